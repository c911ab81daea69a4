import type { Pausable } from "../../support/pauses.js";
import { byColumn, type Constraint, type Lines, totalLength } from "./constraint.js";

/** A weight for each column, and a price for each constraint. Neither need be quite feasible. */
export interface Estimate {
  readonly weights: Float64Array;
  readonly prices: Float64Array;
}

const RESTARTS = 3;
const STEPS_PER_RESTART = 60;
/** These passes are plain, so a number takes about half as long as in the simplex method. */
const COST_OF_A_VISIT = 0.5;

function byConstraint(constraints: readonly Constraint[]): Lines {
  const start = new Int32Array(constraints.length + 1);
  const places = new Int32Array(totalLength(constraints));
  const factors = new Uint16Array(places.length);
  constraints.forEach(({ columns, values }, k) => {
    places.set(columns, start[k]);
    factors.set(values, start[k]);
    start[k + 1] = start[k] + columns.length;
  });
  return { start, places, factors };
}

/** The sum of the lines, each times its amount. Most amounts are 0. Returns how many numbers it visited. */
function combine({ start, places, factors }: Lines, amounts: Float64Array, sums: Float64Array): number {
  let visits = 4 * amounts.length;
  sums.fill(0);
  for (let line = 0; line < amounts.length; line++) {
    const amount = amounts[line];
    if (amount === 0) continue;
    for (let i = start[line], end = start[line + 1]; i < end; i++) sums[places[i]] += amount * factors[i];
    visits += start[line + 1] - start[line];
  }
  return visits;
}

/**
 * Solves a covering linear program roughly, by the primal-dual hybrid gradient method. It has Pock and Chambolle's step sizes,
 * and Halpern's pull towards the last restart. A step costs one pass over the matrix, so it serves where the simplex method's
 * basis would be too large. Nothing here is trusted: a bound is worked out from the prices in exact arithmetic.
 */
export class FirstOrderMethod {
  private readonly rows: Lines;
  private readonly columns: Lines;
  private readonly atLeast: Float64Array;
  private readonly rowStep: Float64Array;
  private readonly columnStep: Float64Array;

  constructor(constraints: readonly Constraint[], columnCount: number) {
    this.rows = byConstraint(constraints);
    this.columns = byColumn(constraints, columnCount);
    this.atLeast = Float64Array.from(constraints, (constraint) => constraint.atLeast);
    // A step is the inverse of its line's sum, with every constraint scaled to a right side of 1.
    const scales = this.atLeast.map((rightSide) => 1 / rightSide);
    const columnSums = new Float64Array(columnCount);
    const rowSums = new Float64Array(constraints.length);
    combine(this.rows, scales, columnSums);
    combine(this.columns, new Float64Array(columnCount).fill(1), rowSums);
    this.columnStep = columnSums.map((sum) => 1 / Math.max(1, sum));
    this.rowStep = rowSums.map((sum, row) => scales[row] / Math.max(1, sum));
  }

  /** Brings an estimate nearer to the optimum, in place. */
  *improve(estimate: Estimate): Pausable {
    for (let restart = 0; restart < RESTARTS; restart++) yield COST_OF_A_VISIT * this.iterate(estimate);
  }

  /** By how much these weights exceed each constraint. */
  slacks(weights: Float64Array): Float64Array {
    const light = new Float64Array(this.atLeast.length);
    combine(this.columns, weights, light);
    return light.map((sum, row) => Math.max(0, sum - this.atLeast[row]));
  }

  private iterate({ weights, prices }: Estimate): number {
    const { rows, columns, columnStep, rowStep, atLeast } = this;
    const startX = weights.slice();
    const startY = prices.slice();
    const x = weights.slice();
    const y = prices.slice();
    const mirroredX = new Float64Array(x.length);
    const loads = new Float64Array(x.length);
    const light = new Float64Array(y.length);
    let visits = 0;
    for (let step = 0; step < STEPS_PER_RESTART; step++) {
      const pull = 1 / (step + 2);
      // A column gains weight if its constraints pay more than its cost of 1.
      visits += combine(rows, y, loads);
      for (let c = 0; c < x.length; c++) {
        weights[c] = Math.max(0, x[c] + columnStep[c] * (loads[c] - 1));
        mirroredX[c] = 2 * weights[c] - x[c];
        x[c] = (1 - pull) * mirroredX[c] + pull * startX[c];
      }
      // A constraint's price rises if it is not met.
      visits += combine(columns, mirroredX, light);
      for (let row = 0; row < y.length; row++) {
        prices[row] = Math.max(0, y[row] + rowStep[row] * (atLeast[row] - light[row]));
        y[row] = (1 - pull) * (2 * prices[row] - y[row]) + pull * startY[row];
      }
    }
    return visits;
  }
}
