import type { Budget } from "../../support/budget.js";
import { breathing, type Pausable } from "../../support/pauses.js";
import { relaxation } from "./fractional-cover.js";
import { type Bounds, type CoverMatrix, coverCounts, rowsOf, transpose } from "./matrix.js";
import { columnsOfValues, costOf, type Prices } from "./prices.js";
import { Proof } from "./proof.js";
import { runProofs } from "./schedule.js";

/** A value of the relaxation this close below a whole number counts as that number. It only steers the rounding. */
const FUZZ = 1e-6;

/**
 * Completes some columns until every demand is met. Each row that is short takes the column that helps the most rows for
 * its cost, or once the budget has ended, the first that is left. Then the needless go, the dearest first.
 */
function* completed(matrix: CoverMatrix, prices: Prices, start: readonly number[], budget: Budget): Pausable<number[]> {
  const { costs, demands, repeats } = prices;
  const byRow = transpose(matrix);
  const columns = repeats ? [...start] : [...new Set(start)];
  const taken = new Set(columns);
  const counts = coverCounts(matrix, columns);
  const worth = (column: number): number =>
    rowsOf(matrix, column).reduce((helped, row) => helped + Number(counts[row] < demands[row]), 0) / costs[column];
  const bestOf = (choices: Int32Array): number => {
    const worths = Float64Array.from(choices, worth);
    return choices[worths.reduce((best, value, i) => (value > worths[best] ? i : best), 0)];
  };
  for (let row = 0; row < matrix.rowCount; row++) {
    while (counts[row] < demands[row]) {
      const choices = rowsOf(byRow, row).filter((column) => repeats || !taken.has(column));
      const column = budget.expired ? choices[0] : bestOf(choices);
      yield;
      columns.push(column);
      taken.add(column);
      for (const covered of rowsOf(matrix, column)) counts[covered]++;
    }
  }
  const needed: number[] = [];
  for (const column of columns.reverse().sort((a, b) => costs[b] - costs[a])) {
    const rows = rowsOf(matrix, column);
    if (rows.some((row) => counts[row] <= demands[row])) needed.push(column);
    else for (const row of rows) counts[row]--;
  }
  return needed.sort((a, b) => a - b);
}

interface Task {
  readonly initial: readonly number[];
  /** The search ends at a cover this cheap. */
  readonly enough: number;
  readonly effort: number;
  readonly budget: Budget;
}

/** The cheapest cover under costs and demands: the relaxation gives an exact bound and a start, and HiGHS closes the gap. */
export async function pricedCover(
  matrix: CoverMatrix,
  prices: Prices,
  { initial, enough, effort, budget }: Task,
): Promise<Bounds & { gaveUp?: string }> {
  const relaxed = await relaxation(matrix, prices, budget);
  const rounded = relaxed.isOptimal ? columnsOfValues(relaxed.values.map((value) => value + FUZZ)) : [];
  const old = await breathing(completed(matrix, prices, initial, budget), budget);
  const fresh = await breathing(completed(matrix, prices, rounded, budget), budget);
  const columns = costOf(fresh, prices) < costOf(old, prices) ? fresh : old;
  const bound = prices.isWhole ? Math.ceil(relaxed.lowerBound) : relaxed.lowerBound;
  const start = { columns, lowerBound: Math.min(bound, costOf(columns, prices)) };
  const proof = new Proof({ engine: "highs", matrix, prices, start, seed: 1, effort });
  const isEnough = (): boolean => costOf(proof.known.columns, prices) <= Math.max(enough, start.lowerBound);
  if (effort > 0 && !relaxed.gaveUp) await runProofs([proof], 1, budget, isEnough);
  return { ...proof.known, gaveUp: relaxed.gaveUp ?? proof.failure };
}
