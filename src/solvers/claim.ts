import type { PointLike } from "../geometry/exact/point.js";
import type { RationalLike } from "../geometry/exact/rational.js";
import type { Solution } from "./solution.js";

/**
 * What is to be checked: a solution, or just guards. What it leaves out, it does not claim.
 * @example
 * const claim: Claim = { guards: [[1, 1]] };
 * (await verify(polygon([[0, 0], [3, 0], [0, 3]]), claim)).valid; // true
 */
export interface Claim
  extends Partial<
    Pick<
      Solution,
      "problem" | "status" | "lowerBound" | "upperBound" | "weights" | "headings" | "share" | "shareBound" | "tiles"
    >
  > {
  readonly guards: readonly PointLike[];
  readonly witnesses?: readonly PointLike[];
  readonly exactWeights?: readonly RationalLike[];
  readonly witnessWeights?: readonly RationalLike[];
}
