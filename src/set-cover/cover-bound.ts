import type { Budget } from "./budget.js";
import { greedyCover, independentRows } from "./greedy.js";
import { relax } from "./lagrangian.js";
import { type CoverMatrix, checkProblem, transpose } from "./matrix.js";
import { reduce } from "./reduce.js";

export interface CoverBound {
  readonly lowerBound: number;
  /** The multiplier of each row in its component's bound; 0 for the rows that reductions settled. */
  readonly duals: Float64Array;
}

/** A quick, true lower bound: the forced columns, and each component's Lagrangian bound rounded up. */
export function coverBound(matrix: CoverMatrix, options: { budget?: Budget; upperBound?: number } = {}): CoverBound {
  const { budget, upperBound = Number.POSITIVE_INFINITY } = options;
  checkProblem(matrix);
  const { forced, parts } = reduce(matrix, budget);
  const duals = new Float64Array(matrix.rowCount);
  let lowerBound = forced.length;
  for (const part of parts) {
    const size = Math.min(greedyCover(part.matrix).length, upperBound - lowerBound);
    const bound = quickBound(part.matrix, size, budget);
    lowerBound += bound.lowerBound;
    for (let row = 0; row < part.rows.length; row++) duals[part.rows[row]] = bound.duals[row];
  }
  return { lowerBound, duals };
}

/** The better of independent rows and the Lagrangian bound, on the matrix as it is. */
export function quickBound(matrix: CoverMatrix, upperBound: number, budget?: Budget): CoverBound {
  const independent = independentRows(matrix, transpose(matrix));
  if (independent.length < upperBound) {
    const { value, multipliers } = relax(matrix, { upperBound, steps: 400, budget });
    if (value > independent.length) return { lowerBound: Math.ceil(value), duals: multipliers };
  }
  const duals = new Float64Array(matrix.rowCount);
  for (const row of independent) duals[row] = 1;
  return { lowerBound: independent.length, duals };
}
