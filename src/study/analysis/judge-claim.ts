import { refuseArgument, textArgument } from "../../support/arguments.js";
import { type Bound, widened } from "./bound.js";
import { FEWEST_INSTANCES } from "./cautions.js";
import type { SpeedupRow } from "./log-average-speedup.js";

/** A claim with its evidence, as a row for `show` or `saveTable`. */
export interface JudgedClaim {
  claim: string;
  galleries: number;
  bound: Bound | null;
  speedup: number | null;
  low: number | null;
  high: number | null;
  verdict: "holds" | "does not hold" | "too close to call";
}

/**
 * Holds a claim, that a speedup is above or below some factor, against a row of `logAverageSpeedup`. The claim holds if
 * the whole 95% interval is on its side, and does not if it is on the other. Fewer than six galleries decide nothing.
 * A speedup that is `at most` so high cannot show that a solver is above a factor, nor one that is `at least` that it is below.
 * @example
 * const row = { instances: 12, speedup: 1.4, low: 1.2, high: 1.7 };
 * judgeClaim("mine is faster", row, { above: 1 }).verdict; // "holds"
 * judgeClaim("mine is twice as fast", row, { above: 2 }).verdict; // "does not hold"
 */
export function judgeClaim(
  claim: string,
  row: Partial<Pick<SpeedupRow, "instances" | "bound" | "speedup" | "low" | "high">> | undefined,
  side: { readonly above: number } | { readonly below: number },
): JudgedClaim {
  textArgument("the claim", claim);
  const { above, below } = Object(side);
  if (Number.isFinite(above) === Number.isFinite(below))
    refuseArgument("the side", "{ above: factor } or { below: factor }", side);
  const { instances: galleries = 0, bound = null, speedup = null, low = null, high = null } = row ?? {};
  const factor: number = above ?? below;
  const evidence = { claim, galleries, bound, speedup, low, high };
  const { low: least, high: most } = widened({ low, high }, bound);
  if (least === null || most === null || galleries < FEWEST_INSTANCES || (least <= factor && factor <= most))
    return { ...evidence, verdict: "too close to call" };
  const isAbove = least > factor;
  return { ...evidence, verdict: isAbove === Number.isFinite(above) ? "holds" : "does not hold" };
}
