import type { Point, PointLike } from "../geometry/exact/point.js";
import type { RationalLike } from "../geometry/exact/rational.js";
import type { SolvedProblem } from "./problem.js";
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
      | "problem"
      | "status"
      | "lowerBound"
      | "upperBound"
      | "weights"
      | "headings"
      | "share"
      | "shareBound"
      | "tiles"
      | "value"
      | "valueBound"
      | "exactValue"
      | "exactValueBound"
      | "colours"
      | "data"
    >
  > {
  readonly guards: readonly PointLike[];
  readonly witnesses?: readonly PointLike[];
  readonly exactWeights?: readonly RationalLike[];
  readonly witnessWeights?: readonly RationalLike[];
}

/**
 * What `verify` found.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * const { valid, unseen }: Verdict = await verify(room, { guards: [[2, 1]] }); // false, and a point in the other arm
 */
export interface Verdict {
  readonly valid: boolean;
  /** One sentence for each. */
  readonly faults: readonly string[];
  /** The question that it answers: the claim's problem, with any conditions among the options in place of its own. */
  readonly problem?: SolvedProblem;
  /** A point that no guard sees, or that gets too little light, if there is one. */
  readonly unseen?: Point;
  /** For a problem with conditions: the share that is certainly covered. */
  readonly share?: number;
  /** For a defined problem: what acceptable guards are worth. */
  readonly value?: number;
  /** For a valid claim with weights, or for a defined problem: what was checked and how, and what was not. One sentence for each. */
  readonly notes?: readonly string[];
}

export function isWeighted({ weights, exactWeights, witnessWeights, problem }: Claim): boolean {
  return Boolean(weights ?? exactWeights ?? witnessWeights ?? problem?.fading);
}
