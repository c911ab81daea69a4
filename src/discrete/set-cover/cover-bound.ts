import type { Budget } from "../../support/budget.js";
import type { Pausable } from "../../support/pauses.js";
import { LARGEST_BASIS } from "./branch-and-cut/branch-and-cut.js";
import { isLargeAndWide, RoughRelaxation } from "./branch-and-cut/rough-relaxation.js";
import { Subproblem } from "./branch-and-cut/subproblem.js";
import { greedyCover, independentRows } from "./greedy.js";
import { relaxing } from "./lagrangian.js";
import { type CoverMatrix, checkProblem, entryCount, transpose } from "./matrix.js";
import { reducing } from "./reduce.js";

/** The linear program may visit each entry this often, and more in a small matrix, before subgradient steps take over. */
const VISITS = 300;
const LEAST_WORK = 3e8;
const SUBGRADIENT_STEPS = 300;
const FAR = 1.5;

interface BoundOptions {
  readonly budget?: Budget;
  readonly upperBound?: number;
}

export interface CoverBound {
  readonly lowerBound: number;
  /** The multiplier of each row in its component's bound; 0 for the rows that reductions settled. */
  readonly duals: Float64Array;
}

/**
 * A quick, true lower bound: the forced columns, and each component's linear relaxation rounded up. `upperBound` is the
 * size of a known cover, at which it can stop.
 */
export function* boundingCover(matrix: CoverMatrix, options: BoundOptions): Pausable<CoverBound> {
  const { budget, upperBound = Number.POSITIVE_INFINITY } = options;
  checkProblem(matrix);
  const { forced, parts } = yield* reducing(matrix, budget);
  const duals = new Float64Array(matrix.rowCount);
  let lowerBound = forced.length;
  const smallFirst = parts.toSorted((a, b) => entryCount(a.matrix) - entryCount(b.matrix));
  const largest = smallFirst.at(-1);
  for (const part of smallFirst) {
    if (lowerBound >= upperBound) break;
    // The largest part comes last, when it is known how much it would have to prove.
    const wanted = part === largest && upperBound < Number.POSITIVE_INFINITY ? upperBound - lowerBound : 0;
    const bound = yield* quickBound(part.matrix, greedyCover(part.matrix), budget, wanted);
    lowerBound += bound.lowerBound;
    for (let row = 0; row < part.rows.length; row++) duals[part.rows[row]] = bound.duals[row];
  }
  return { lowerBound, duals };
}

/** Solves the relaxation by the simplex method, unless a rough solution shows that it would be far below what is `wanted`. */
function* solveRelaxation(matrix: CoverMatrix, problem: Subproblem, proven: number, wanted: number): Pausable {
  // No column is banned under this limit.
  const limit = Number.POSITIVE_INFINITY;
  if (wanted > 0 && isLargeAndWide(matrix)) {
    yield* new RoughRelaxation(problem).solve(limit, () => Math.ceil(problem.bound));
    if (problem.objective < wanted - FAR || problem.bound > wanted - 1) return;
  }
  yield* problem.optimize(limit, proven);
}

/** The best of independent rows, the linear relaxation and, if that is too slow, the Lagrangian one. */
export function* quickBound(
  matrix: CoverMatrix,
  cover: readonly number[],
  budget?: Budget,
  wanted: number = 0,
): Pausable<CoverBound> {
  const independent = independentRows(matrix, transpose(matrix));
  let best: CoverBound = { lowerBound: independent.length, duals: new Float64Array(matrix.rowCount) };
  for (const row of independent) best.duals[row] = 1;
  if (best.lowerBound === cover.length || budget?.expired) return best;
  const offer = (bound: number, duals: Float64Array): void => {
    if (bound > best.lowerBound) best = { lowerBound: Math.ceil(bound), duals };
  };
  const problem = Subproblem.of(matrix, cover);
  let left = LEAST_WORK + VISITS * entryCount(matrix);
  for (const work of solveRelaxation(matrix, problem, best.lowerBound, wanted)) {
    left -= work ?? 0;
    yield work;
    if (problem.size > LARGEST_BASIS || budget?.expired) left = -1;
    if (left < 0) break;
  }
  offer(problem.bound, problem.duals);
  if (left >= 0) return best;
  const { value, multipliers } = yield* relaxing(matrix, {
    upperBound: cover.length,
    steps: SUBGRADIENT_STEPS,
    budget,
  });
  offer(value, multipliers);
  return best;
}
