import { isList } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import type { OptionSpec } from "../../support/option-spec.js";
import { type CoverMatrix, checkMatrix, columnCount, coverCounts, indices, rowsOf } from "./matrix.js";

/** What makes a set cover more general than "the fewest columns". */
export interface PriceOptions {
  /** What each column costs: a number that is not negative. 1 unless given. */
  readonly costs?: ArrayLike<number>;
  /** How often each row must be covered: a whole number for each row, or one for all. 1 unless given. */
  readonly demands?: ArrayLike<number> | number;
  /** Whether a column may be taken more than once, to meet a demand above 1. Not unless given. */
  readonly repeats?: boolean;
}

export const PRICE_SPECS: Readonly<Record<keyof PriceOptions, OptionSpec>> = {
  costs: { kind: "custom", expected: "a list with a number for each column", holds: isList },
  demands: {
    kind: "custom",
    expected: "a whole number, or a list with one for each row",
    holds: (value) => typeof value === "number" || isList(value),
  },
  repeats: { kind: "switch" },
};

/** Checked costs and demands, as plain data. */
export interface Prices {
  readonly costs: Float64Array;
  readonly demands: Int32Array;
  readonly repeats: boolean;
  /** Whether the costs are small whole numbers, so that a bound may be rounded up. */
  readonly isWhole: boolean;
  /** HiGHS's tolerances are absolute, so it gets the costs in this unit, which is a power of two. */
  readonly unit: number;
}

const LARGEST_DEMAND = 1_000_000;
const LARGEST_WHOLE_COST = 2 ** 20;
const LARGEST_COST = 1e100;

function checkEach(
  values: ArrayLike<number>,
  count: number,
  name: string,
  line: string,
  rule: string,
  holds: (value: number) => boolean,
): void {
  if (values.length !== count) throw new InputError(`There are ${values.length} ${name}s for ${count} ${line}s.`);
  for (let i = 0; i < count; i++) {
    if (typeof values[i] !== "number" || !holds(values[i]))
      throw new InputError(`The ${name} of ${line} ${i} must be ${rule}, but is ${String(values[i])}.`);
  }
}

/** Throws an `InputError` unless the matrix and the prices fit together, and the demands can be met. */
export function pricesOf(matrix: CoverMatrix, options: PriceOptions): Prices {
  checkMatrix(matrix);
  const { rowCount } = matrix;
  const { costs = new Float64Array(columnCount(matrix)).fill(1), demands: given = 1, repeats = false } = options;
  const demands = typeof given === "number" ? new Float64Array(rowCount).fill(given) : given;
  checkEach(
    costs,
    columnCount(matrix),
    "cost",
    "column",
    `a number from 0 to ${LARGEST_COST}`,
    (cost) => cost >= 0 && cost <= LARGEST_COST,
  );
  const isDemand = (demand: number): boolean => Number.isInteger(demand) && demand >= 0 && demand <= LARGEST_DEMAND;
  checkEach(demands, rowCount, "demand", "row", `a whole number from 0 to ${LARGEST_DEMAND}`, isDemand);
  coverCounts(matrix, indices(columnCount(matrix))).forEach((count, row) => {
    if (count === 0 && demands[row] > 0) throw new InputError(`No column covers row ${row}, so there is no cover.`);
    if (count < demands[row] && !repeats)
      throw new InputError(
        `Row ${row} demands ${demands[row]} columns, and only ${count} cover it. The option repeats lets a column count more than once.`,
      );
  });
  const own = Float64Array.from(costs);
  const largest = own.reduce((most, cost) => Math.max(most, cost), 0);
  const isWhole = largest <= LARGEST_WHOLE_COST && own.every(Number.isInteger);
  const unit = isWhole ? 1 : 2 ** Math.max(-900, Math.floor(Math.log2(largest)) - 10);
  return { costs: own, demands: Int32Array.from(demands), repeats, isWhole, unit };
}

/** The cost of some columns, summed in their order. Without prices each costs 1. */
export function costOf(columns: readonly number[], prices: Prices | undefined): number {
  return prices ? columns.reduce((sum, column) => sum + prices.costs[column], 0) : columns.length;
}

export function meetsDemands(matrix: CoverMatrix, columns: readonly number[], prices: Prices | undefined): boolean {
  return coverCounts(matrix, columns).every((count, row) => count >= (prices?.demands[row] ?? 1));
}

/** More copies of a column than this help no row. */
export function usefulCopies(matrix: CoverMatrix, { demands }: Prices, column: number): number {
  return rowsOf(matrix, column).reduce((most, row) => Math.max(most, demands[row]), 0);
}

/** The columns in ascending order, each as often as the whole part of its value says. */
export function columnsOfValues(values: Float64Array): number[] {
  const columns: number[] = [];
  values.forEach((value, column) => {
    for (let copy = 1; copy <= value; copy++) columns.push(column);
  });
  return columns;
}
