import type { Pausable } from "../../support/pauses.js";
import { ownWork } from "../../support/work.js";
import type { Analysis } from "./analysis.js";
import { GARBAGE, GLUE, LIVES, MIDDLE_GLUE, VIVIFIED } from "./clauses.js";
import { not } from "./literals.js";
import { FALSE, NONE, TRUE, type Trail } from "./trail.js";

const CLAUSES_BETWEEN_PAUSES = 64;

/**
 * Vivification: shortens the better learnt clauses, newest first, for about so much work. The trail must be on level 0
 * and propagated, and is so again in each pause. A clause that was replaced is marked as garbage.
 */
export function* vivify(trail: Trail, analysis: Analysis, work: number): Pausable {
  const { clauses } = trail;
  const { arena } = clauses;
  const end = ownWork() + work;
  const untried = clauses
    .learnt()
    .filter((clause) => arena.items[clause + GLUE] <= MIDDLE_GLUE && arena.items[clause + VIVIFIED] === 0)
    .reverse();
  for (const [i, clause] of untried.entries()) {
    if (ownWork() > end || trail.isRefuted) return;
    if (i % CLAUSES_BETWEEN_PAUSES === 0) yield;
    arena.items[clause + VIVIFIED] = 1;
    const literals = Array.from(clauses.literalsOf(clause));
    if (literals.some((literal) => trail.values[literal] === TRUE)) continue;
    const needed = neededOf(literals, trail, analysis);
    trail.backtrack(0);
    if (needed.length === literals.length) continue;

    trail.proof?.add(needed);
    const shorter = trail.add(needed, Math.min(arena.items[clause + GLUE], needed.length - 1));
    if (needed.length > 2) arena.items[shorter + VIVIFIED] = 1;
    arena.items[clause + LIVES] = GARBAGE;
    trail.propagate();
  }
}

/** Makes a clause's literals false one by one, until that is absurd. Those that were to blame are a true clause too. */
function neededOf(literals: readonly number[], trail: Trail, analysis: Analysis): readonly number[] {
  for (const literal of literals) {
    if (trail.values[literal] === FALSE) continue;
    if (trail.values[literal] === TRUE) return [literal, ...analysis.decisionsBehind([literal]).map(not)];
    trail.decide(not(literal));
    const conflict = trail.propagate();
    if (conflict !== NONE) return analysis.decisionsBehind(trail.clauses.literalsOf(conflict)).map(not);
  }
  return literals;
}
