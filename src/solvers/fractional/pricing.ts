import { halvedCounts, type OddSet, rightSide } from "../../discrete/set-cover/cuts/odd-set.js";
import type { Avp } from "../../geometry/arrangement/avp.js";
import { Rational } from "../../geometry/exact/rational.js";
import type { View } from "../../geometry/visibility/view.js";
import { append } from "../../support/lists.js";
import type { Discretization } from "./discretization.js";
import type { Violation } from "./separators.js";
import { larger, roundedWeights, supportOf, type Weights, worth } from "./weights.js";

/** The LP's own tolerance is a tenth of this, so what is in it already never counts as violated. */
export const LEAST_VIOLATION = 1e-6;

/** An AVP, with the coefficients that a guard in it would have in the sets. */
interface Place {
  readonly avp: Avp;
  readonly column: ReadonlyMap<number, number>;
}

/**
 * A dual solution, held against every place where a guard may stand. The load there is the weight of the witnesses in
 * sight, and of the cuts by their coefficients. It grows with what a place sees, so it peaks on a light AVP.
 */
export class Pricing {
  private constructor(
    /** The constraints with a positive dual, those duals, and the witnesses in them. */
    readonly sets: readonly OddSet[],
    readonly values: readonly number[],
    readonly witnesses: readonly View[],
    private readonly places: readonly Place[],
  ) {}

  static async of({ program, witnesses, candidates, run }: Discretization, duals: Float64Array): Promise<Pricing> {
    const support = supportOf(duals);
    const sets = support.map((i) => program.sets[i]);
    const setsOf = new Map<number, number[]>();
    sets.forEach((set, i) => {
      for (const row of set) append(setsOf, row, i);
    });
    const memberships = [...setsOf.values()];
    const views = [...setsOf.keys()].map((row) => witnesses.views[row]);
    const avps = await candidates(views);
    const placeOf = (avp: Avp): Place => ({
      avp,
      column: halvedCounts(Array.from(avp.seenBy, (witness) => memberships[witness])),
    });
    const places = await run.timeAsync("matrix", () => run.each(avps, placeOf, 256));
    return new Pricing(
      sets,
      support.map((i) => duals[i]),
      views,
      places,
    );
  }

  /** The AVPs where a new guard would pay. */
  violations(): Violation<Avp>[] {
    const weights = roundedWeights(this.values);
    return this.loads(weights)
      .map((load, i) => ({
        place: this.places[i].avp,
        amount: worth(load, weights) - 1,
        seenBy: this.places[i].avp.seenBy,
      }))
      .filter(({ amount }) => amount > LEAST_VIOLATION);
  }

  /** Any weights of the sets, divided by their peak load, are a dual solution for all allowed guards. It is exact. */
  feasibleDual(weights: Weights = roundedWeights(this.values)): { weights: Rational[]; bound: Rational } {
    const peak = this.loads(weights).reduce(larger, 1n);
    const objective = weights.parts.reduce((sum, part, i) => sum + part * BigInt(rightSide(this.sets[i])), 0n);
    return { weights: weights.parts.map((part) => new Rational(part, peak)), bound: new Rational(objective, peak) };
  }

  private loads({ parts }: Weights): bigint[] {
    return this.places.map(({ column }) => {
      let load = 0n;
      for (const [set, coefficient] of column)
        load += coefficient === 1 ? parts[set] : BigInt(coefficient) * parts[set];
      return load;
    });
  }
}
