import type { Budget } from "../../support/budget.js";
import { checkOptions } from "../../support/option-spec.js";
import { TooLarge, unlessTooLarge } from "../../support/too-large.js";
import { COST, countWork } from "../../support/work.js";
import { type CoverLimits, LIMIT_SPECS, withinLimits } from "./limits.js";
import { LinearProgram, type LinearSolution } from "./linear-program.js";
import { type CoverMatrix, columnCount, entryCount, rowsOf } from "./matrix.js";
import { PRICE_SPECS, type PriceOptions, type Prices, pricesOf, usefulCopies } from "./prices.js";

/**
 * The linear relaxation of a set cover, solved.
 * @example
 * const { cost, duals }: FractionalCover = await fractionalCover(coverMatrix([[0, 1], [1, 2], [0, 2]], 3));
 * console.log(cost, duals); // 1.5, and 0.5 for each row
 */
export interface FractionalCover {
  /** Whether the program was solved to the end. If not, the values need not cover, and only `lowerBound` holds. */
  readonly isOptimal: boolean;
  /** How much of each column is taken. Like the duals and the cost, they hold within HiGHS's tolerance of 1e-7. */
  readonly values: Float64Array;
  /** For each row: what one more unit of its demand would cost. */
  readonly duals: Float64Array;
  readonly cost: number;
  /** No cover, whole or fractional, costs less. It is worked out from the duals in exact arithmetic. */
  readonly lowerBound: number;
  /** Why the program was not solved, if HiGHS ran out of memory. */
  readonly gaveUp?: string;
}

/** The exact bound counts in steps of this share of the prices' unit. */
const GRID = 2 ** -40;

/**
 * Any multipliers y ≥ 0 give the bound Σ demand · y − Σ copies · max(0, the y of a column's rows − its cost), where a
 * cheapest cover needs no more copies of a column than are useful. Costs are rounded down, and all sums are exact.
 */
function dualBound(matrix: CoverMatrix, prices: Prices, duals: Float64Array): number {
  const step = GRID * prices.unit;
  const steps = Array.from(duals, (dual) => (Number.isFinite(dual / step) ? BigInt(Math.round(dual / step)) : 0n));
  let bound = steps.reduce((sum, dual, row) => sum + dual * BigInt(prices.demands[row]), 0n);
  for (let column = 0; column < columnCount(matrix); column++) {
    let excess = -BigInt(Math.floor(prices.costs[column] / step));
    for (const row of rowsOf(matrix, column)) excess += steps[row];
    if (excess > 0n) bound -= excess * BigInt(prices.repeats ? usefulCopies(matrix, prices, column) : 1);
  }
  countWork(COST.exactDualEntry * entryCount(matrix));
  if (bound <= 0n) return 0;
  const nearest = Number(bound);
  return (BigInt(nearest) > bound ? nearest * (1 - 2 ** -52) : nearest) * step;
}

/** Nothing if there is no time for it. */
async function solveProgram(matrix: CoverMatrix, prices: Prices, budget: Budget): Promise<LinearSolution | undefined> {
  if (budget.expired) return undefined;
  const program = await LinearProgram.create();
  try {
    program.load(matrix, prices);
    return await program.solve(budget);
  } finally {
    program.dispose();
  }
}

export async function relaxation(matrix: CoverMatrix, prices: Prices, budget: Budget): Promise<FractionalCover> {
  const outcome = await unlessTooLarge(() => solveProgram(matrix, prices, budget));
  const solution = outcome instanceof TooLarge ? undefined : outcome;
  const most = prices.repeats ? Number.POSITIVE_INFINITY : 1;
  const values = Float64Array.from(prices.costs, (_, c) => Math.min(most, Math.max(0, solution?.values[c] ?? 0)));
  const duals = Float64Array.from(prices.demands, (_, row) => (solution?.duals[row] ?? 0) * prices.unit);
  const cost = values.reduce((sum, value, c) => sum + value * prices.costs[c], 0);
  return {
    isOptimal: solution?.status === "optimal",
    values,
    duals,
    cost,
    lowerBound: dualBound(matrix, prices, duals),
    ...(outcome instanceof TooLarge && { gaveUp: outcome.message }),
  };
}

/**
 * The cheapest cover by fractions of columns, with its duals. However early it is stopped, its lower bound is true.
 * @example
 * const { values, lowerBound } = await fractionalCover(coverMatrix([[0, 1], [1, 2], [0, 2]], 3), { costs: [2, 2, 2] });
 * console.log(values, lowerBound); // half of each column, and 3
 */
export async function fractionalCover(
  matrix: CoverMatrix,
  options: PriceOptions & CoverLimits = {},
): Promise<FractionalCover> {
  checkOptions(options, { ...PRICE_SPECS, ...LIMIT_SPECS });
  const prices = pricesOf(matrix, options);
  return withinLimits(options, (budget) => relaxation(matrix, prices, budget));
}
