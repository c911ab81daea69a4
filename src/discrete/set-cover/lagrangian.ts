import type { Budget } from "../../support/budget.js";
import type { Pausable } from "../../support/pauses.js";
import { COST, countWork } from "../../support/work.js";
import { greedyCover } from "./greedy.js";
import { type CoverMatrix, columnCount, entryCount } from "./matrix.js";

/** Multipliers are multiples of 1 / GRID, at most 1, so that every sum of them here is exact in doubles. */
const GRID = 2 ** 20;

export interface LagrangianBound {
  /** No cover has fewer columns than this, which need not be whole. */
  readonly value: number;
  readonly multipliers: Float64Array;
  /** The smallest cover that repairs found, if they were asked for. */
  readonly cover?: number[];
}

interface LagrangianOptions {
  /** The size of a known cover. */
  readonly upperBound: number;
  readonly steps: number;
  /** Whether to repair each relaxed solution to a cover, as Beasley's heuristic does. */
  readonly repair?: boolean;
  readonly budget?: Budget;
}

/** Subgradient ascent on the row multipliers u of the bound Σ u + Σ min(0, 1 - the u of a column's rows). */
export function* relaxing(matrix: CoverMatrix, options: LagrangianOptions): Pausable<LagrangianBound> {
  const { steps, repair, budget } = options;
  let { upperBound } = options;
  const u = startingMultipliers(matrix);
  const direction = new Float64Array(u.length);
  const multipliers = u.slice();
  const clockEvery = Math.ceil(1e5 / (1 + entryCount(matrix)));
  let cover: number[] | undefined;
  let value = 0;
  let stride = 1;
  let stalled = 0;
  for (let step = 0; step < steps && stride > 0.004; step++) {
    countWork(COST.subgradientEntry * entryCount(matrix));
    const taken: number[] = [];
    const bound = evaluate(matrix, u, taken);
    if (bound > value) {
      value = bound;
      multipliers.set(u);
      stalled = 0;
    } else {
      stalled++;
      if (stalled % 12 === 0) stride /= 2;
    }
    const repaired = repair ? greedyCover(matrix, taken) : undefined;
    if (repaired && repaired.length < upperBound) {
      cover = repaired;
      upperBound = repaired.length;
    }
    if (step % clockEvery === 0) yield;
    if (value > upperBound - 1 || (step % clockEvery === 0 && budget?.expired)) break;
    const norm = deflect(matrix, u, taken, direction);
    if (norm === 0) break;
    const length = (stride * (upperBound - bound)) / norm;
    for (let row = 0; row < u.length; row++) u[row] = onGrid(u[row] + length * direction[row]);
  }
  return { value, multipliers, cover };
}

function onGrid(multiplier: number): number {
  return Math.floor(Math.min(1, Math.max(0, multiplier)) * GRID) / GRID;
}

/** Each row gets its share of its longest column. */
function startingMultipliers({ rowCount, start, rows }: CoverMatrix): Float64Array {
  const u = new Float64Array(rowCount).fill(1);
  for (let c = 0; c + 1 < start.length; c++) {
    const share = onGrid(1 / (start[c + 1] - start[c]));
    for (let i = start[c]; i < start[c + 1]; i++) if (share < u[rows[i]]) u[rows[i]] = share;
  }
  return u;
}

/** The bound at u. The columns of negative reduced cost go to `taken`. */
function evaluate(matrix: CoverMatrix, u: Float64Array, taken: number[]): number {
  const { start, rows } = matrix;
  let bound = 0;
  for (let row = 0; row < u.length; row++) bound += u[row];
  for (let c = 0, count = columnCount(matrix); c < count; c++) {
    let cost = 1;
    for (let i = start[c], end = start[c + 1]; i < end; i++) cost -= u[rows[i]];
    if (cost >= 0) continue;
    bound += cost;
    taken.push(c);
  }
  return bound;
}

/** Mixes the subgradient into the last direction, which damps zigzags. Returns the squared length. */
function deflect({ start, rows }: CoverMatrix, u: Float64Array, taken: number[], direction: Float64Array): number {
  for (let row = 0; row < u.length; row++) direction[row] = 0.7 * direction[row] + 1;
  for (const c of taken) for (let i = start[c]; i < start[c + 1]; i++) direction[rows[i]]--;
  let norm = 0;
  for (let row = 0; row < u.length; row++) {
    if (u[row] === 0 && direction[row] < 0) direction[row] = 0;
    norm += direction[row] * direction[row];
  }
  return norm;
}
