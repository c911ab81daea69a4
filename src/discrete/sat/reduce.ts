import { COST, countWork } from "../../support/work.js";
import { GARBAGE, GLUE, LIVES, SIZE } from "./clauses.js";
import { TRUE, type Trail } from "./trail.js";

/** Learnt clauses up to this glue are kept for good. */
const CORE_GLUE = 2;
const SHARE_TO_FORGET = 0.75;

/** Forgets the worst of the learnt clauses that were not used lately. The trail must be on level 0, and propagated. */
export function reduce(trail: Trail): void {
  const arena = trail.clauses.arena.items;
  const unused: number[] = [];
  for (const clause of trail.clauses.learnt()) {
    if (arena[clause + LIVES] > 0) arena[clause + LIVES]--;
    else if (arena[clause + GLUE] > CORE_GLUE) unused.push(clause);
  }
  unused.sort((a, b) => arena[b + GLUE] - arena[a + GLUE] || arena[b + SIZE] - arena[a + SIZE]);
  for (const clause of unused.slice(0, Math.floor(SHARE_TO_FORGET * unused.length))) arena[clause + LIVES] = GARBAGE;
  collectGarbage(trail);
}

/** Removes the clauses that are marked as garbage, or true for good. The trail must be on level 0, and propagated. */
export function collectGarbage({ clauses, values, proof }: Trail): void {
  const arena = clauses.arena.items;
  countWork(COST.satCause * clauses.arena.length);
  clauses.compact((clause) => {
    const literals = clauses.literalsOf(clause);
    const isKept = arena[clause + LIVES] !== GARBAGE && literals.every((literal) => values[literal] !== TRUE);
    if (!isKept && arena[clause + GLUE] > 0) proof?.delete(literals);
    return isKept;
  });
}
