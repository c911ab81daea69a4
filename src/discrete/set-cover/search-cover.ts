import type { Budget } from "../../support/budget.js";
import type { Pausable } from "../../support/pauses.js";
import type { Random } from "../../support/random.js";
import { greedyCover, independentRows } from "./greedy.js";
import { keepStill } from "./keep-still.js";
import { type CoverMatrix, checkProblem, entryCount, transpose } from "./matrix.js";
import { joinCovers, reducing, standIns } from "./reduce.js";
import { RowWeighting } from "./row-weighting.js";

const VISITS_BETWEEN_PAUSES = 2e7;

export interface SearchOptions {
  readonly random: Random;
  readonly budget?: Budget;
  /** Columns to start from, which need not cover. They stay wherever they do as well as others. */
  readonly initial?: readonly number[];
  /** The search stops at a cover this small. */
  readonly target?: number;
  /** Scales the work, which is counted in entries visited and never by the clock. Default 1. */
  readonly effort?: number;
}

/** A small cover, in ascending order: reductions, then local search on each component. */
export function* searchingCover(matrix: CoverMatrix, options: SearchOptions): Pausable<number[]> {
  const { budget, initial = [], target = 0 } = options;
  checkProblem(matrix, initial);
  const reduction = yield* reducing(matrix, budget);
  const { forced, parts } = reduction;
  const olds = standIns(reduction, initial);
  const covers = parts.map((part, p) => greedyCover(part.matrix, olds[p]));
  let excess = covers.reduce((sum, cover) => sum + cover.length, forced.length) - target;
  // Small parts first: they give up their spare columns for the least work.
  for (const p of [...parts.keys()].sort((a, b) => entryCount(parts[a].matrix) - entryCount(parts[b].matrix))) {
    const before = covers[p].length;
    if (excess <= 0) break;
    const found = yield* improveCover(parts[p].matrix, covers[p], { ...options, target: before - excess });
    covers[p] = keepStill(parts[p].matrix, found, olds[p]);
    excess -= before - covers[p].length;
  }
  return keepStill(matrix, joinCovers(reduction, covers), initial).sort((a, b) => a - b);
}

/** Local search from a cover, on the matrix as it is. */
export function* improveCover(matrix: CoverMatrix, cover: number[], options: SearchOptions): Pausable<number[]> {
  const { random, budget, target = 0, effort = 1 } = options;
  if (cover.length <= Math.max(1, target)) return cover;
  const byRow = transpose(matrix);
  const goal = Math.max(target, independentRows(matrix, byRow).length);
  if (cover.length <= goal) return cover;
  const patience = effort * entryCount(matrix) * Math.min(300, 10 * cover.length);
  const search = new RowWeighting(matrix, byRow, cover, random);
  let best = cover;
  for (let idle = 0; idle < patience && best.length > Math.max(1, goal) && !budget?.expired; ) {
    const stretch = Math.min(VISITS_BETWEEN_PAUSES, patience - idle);
    const found = search.run(goal, stretch, budget);
    // A run ends when its last `stretch` visits have brought nothing.
    idle = found.length < best.length ? stretch : idle + stretch;
    best = found;
    yield;
  }
  return best;
}
