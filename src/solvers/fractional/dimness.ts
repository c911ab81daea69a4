import { Rational } from "../../geometry/exact/rational.js";
import type { View } from "../../geometry/visibility/view.js";
import type { Discretization } from "./discretization.js";
import { LEAST_VIOLATION } from "./pricing.js";
import type { Violation } from "./separators.js";
import { type Shadow, shadowsOf } from "./shadows.js";
import { roundedWeights, smaller, sumAt, supportOf, type Weights, worth } from "./weights.js";

/** A fractional solution, held against every point that must be covered. */
export class Dimness {
  readonly values: readonly number[];

  private constructor(
    /** The columns with a positive value, those values, and their guards. */
    readonly columns: readonly number[],
    values: Float64Array,
    readonly guards: readonly View[],
    private readonly shadows: readonly Shadow[],
  ) {
    this.values = columns.map((column) => values[column]);
  }

  static async of(sets: Discretization, values: Float64Array): Promise<Dimness> {
    const columns = supportOf(values);
    const guards = columns.map((column) => sets.guards.views[column]);
    return new Dimness(columns, values, guards, await shadowsOf(sets.run, guards));
  }

  /** The AVPs that get too little light. */
  violations(): Violation<Shadow>[] {
    const weights = roundedWeights(this.values);
    return this.shadows
      .map((place) => ({ place, amount: 1 - worth(sumAt(weights, place.seenBy), weights), seenBy: place.seenBy }))
      .filter(({ amount }) => amount > LEAST_VIOLATION);
  }

  /** Any weights of the guards, divided by the light at their darkest point, are a cover, if that has any. It is exact. */
  cover(weights: Weights = roundedWeights(this.values)): Rational[] | undefined {
    const darkest = this.shadows.map(({ seenBy }) => sumAt(weights, seenBy)).reduce(smaller);
    if (darkest === 0n) return undefined;
    return weights.parts.map((part) => new Rational(smaller(part, darkest), darkest));
  }
}
