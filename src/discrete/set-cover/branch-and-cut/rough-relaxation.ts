import type { Pausable } from "../../../support/pauses.js";
import { addTo, type Constraint, totalLength } from "../constraint.js";
import { FirstOrderMethod } from "../first-order.js";
import { type CoverMatrix, columnCount } from "../matrix.js";
import type { Subproblem } from "./subproblem.js";

/** A column works if it has weight, or is among the most loaded of some row and above this. */
const NEAR = 0.93;
/** Until then the prices are too far off to tell which columns will matter. */
const UNSETTLED_ROUNDS = 5;

/** The most rounds in which the proven bound may catch up with the rough solution. */
const POLISHING_ROUNDS = 3;
/** The rough objective may be this much above the true one. */
const ROUGHNESS = 0.03;

/** Whether a matrix has so many rows, and so many columns for each, that the simplex method is slow to start on it. */
export function isLargeAndWide(matrix: CoverMatrix): boolean {
  const { rowCount } = matrix;
  const width = columnCount(matrix) / rowCount;
  return (rowCount >= 300 && width >= 5) || (rowCount >= 800 && width >= 3);
}

/** Solves a subproblem's relaxation by the first-order method, a little better in each round, from where the last one ended. */
export class RoughRelaxation {
  private readonly rowCount: number;
  /** By column. */
  private readonly weights: Float64Array;
  private prices: Map<Constraint, number> = new Map();
  /** By column, under the prices as the method left them. */
  private loads: Float64Array;
  private rounds: number = 0;

  /** The subproblem must have no cuts yet. */
  constructor(private readonly problem: Subproblem) {
    this.rowCount = problem.rows.length;
    this.loads = problem.loads;
    this.weights = new Float64Array(problem.loads.length);
  }

  /** Whether the solution is good enough to be cut. */
  private get isSettled(): boolean {
    return this.rounds > UNSETTLED_ROUNDS;
  }

  /** Does at least two rounds, and some more while that may prove more than the `proven` number of columns. */
  *solve(limit: number, proven: () => number): Pausable {
    do yield* this.round(limit);
    while (!this.isSettled);
    for (let round = 0; round < POLISHING_ROUNDS; round++) {
      yield* this.round(limit);
      if (Math.ceil(this.problem.objective - ROUGHNESS) <= proven()) return;
    }
  }

  private *round(limit: number): Pausable {
    const { problem } = this;
    problem.setWorking(this.workingColumns());
    const { rows, working } = problem;
    const constraints = rows.map((row) => row.whole);
    const method = new FirstOrderMethod(
      rows.map((row) => row.working),
      working.length,
    );
    const weights = Float64Array.from(working, (column) => this.weights[column]);
    const prices = Float64Array.from(constraints, (constraint) => this.prices.get(constraint) ?? 0);
    yield 4 * totalLength(constraints);
    yield* method.improve({ weights, prices });

    this.weights.fill(0);
    for (let place = 0; place < working.length; place++) this.weights[working[place]] = weights[place];
    this.prices = new Map(constraints.map((constraint, i) => [constraint, prices[i]]));
    this.loads = new Float64Array(this.weights.length);
    for (let i = 0; i < prices.length; i++) if (prices[i] > 0) addTo(this.loads, constraints[i], prices[i]);
    this.rounds++;
    // Dividing each price by the largest load in its own constraint leaves no load above 1, and loses only where one was.
    const duals = prices.map((price, i) => price && price / this.largestLoadIn(constraints[i]));
    const slacks = method.slacks(weights).map((slack, i) => (prices[i] > 0 ? 0 : slack));
    yield* problem.adopt({ values: weights, slacks, duals }, limit);
  }

  private workingColumns(): number[] {
    const { loads, weights, isSettled } = this;
    const works = new Uint8Array(loads.length);
    for (let c = 0; c < loads.length; c++) works[c] = Number(weights[c] > 0 || (isSettled && loads[c] > 1));
    for (const { whole } of this.problem.rows.slice(0, this.rowCount)) {
      let best = -1;
      let bestIdle = -1;
      for (const c of whole.columns) {
        if (best < 0 || loads[c] > loads[best]) best = c;
        if (!works[c] && (bestIdle < 0 || loads[c] > loads[bestIdle])) bestIdle = c;
      }
      works[best] = 1;
      if (bestIdle >= 0 && this.prices.get(whole) && loads[bestIdle] > NEAR) works[bestIdle] = 1;
    }
    return [...works.keys()].filter((c) => works[c]);
  }

  private largestLoadIn({ columns }: Constraint): number {
    const { loads } = this;
    let largest = 0;
    for (let i = 0; i < columns.length; i++) if (loads[columns[i]] > largest) largest = loads[columns[i]];
    return largest;
  }
}
