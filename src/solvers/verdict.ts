import { boundingCover } from "../discrete/set-cover/cover-bound.js";
import type { CoverMatrix } from "../discrete/set-cover/matrix.js";
import type { CoverOptions } from "../discrete/set-cover/minimum-cover.js";
import type { Point } from "../geometry/exact/point.js";
import type { SolvedProblem } from "../problem/problem.js";
import { atOnce } from "../support/pauses.js";
import { TooLarge, unlessTooLarge } from "../support/too-large.js";
import type { Claim } from "./claim.js";
import type { Run } from "./run.js";
import { untilOutOfTime } from "./solve.js";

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
  /** For a valid claim with weights: what was checked and how, and what was not. One sentence for each. */
  readonly notes?: readonly string[];
}

export function isWeighted({ weights, exactWeights, witnessWeights, problem }: Claim): boolean {
  return Boolean(weights ?? exactWeights ?? witnessWeights ?? problem?.fading);
}

export function countFaults(claim: Claim): string[] {
  const { guards, weights, status, lowerBound } = claim;
  const { upperBound = weights?.reduce((sum, weight) => sum + weight, 0) ?? guards.length } = claim;
  const faults: string[] = [];
  if (!isWeighted(claim) && upperBound !== guards.length)
    faults.push(`the upper bound is ${upperBound}, but there are ${guards.length} guards`);
  if (lowerBound !== undefined && !(lowerBound <= upperBound))
    faults.push(`the lower bound ${lowerBound} is above the upper bound ${upperBound}`);
  if (status !== undefined && (status === "optimal") !== (lowerBound === upperBound)) {
    faults.push(`the status is ${status}, but the bounds are ${lowerBound ?? "unknown"} and ${upperBound}`);
  }
  return faults;
}

/** Why a set cover does not prove a bound. It is solved only as far as that takes. */
export async function coverFaults(
  run: Run,
  matrix: CoverMatrix,
  claimed: number,
  options: CoverOptions = {},
): Promise<string[]> {
  const { budget } = run;
  if (atOnce(boundingCover(matrix, { budget, upperBound: claimed })).lowerBound >= claimed) return [];
  for (let effort = 1; ; effort *= 8) {
    const { columns, lowerBound, gaveUp } = await run.minimumCover(matrix, { ...options, effort });
    if (lowerBound >= claimed) return [];
    if (columns.length < claimed)
      return [`${columns.length} guards see all the witnesses, so these do not prove a lower bound of ${claimed}`];
    if (gaveUp) throw new TooLarge(gaveUp);
    budget.check();
  }
}

/** The faults that a check of a bound finds. If time or memory runs out, the fault is that the bound is not confirmed. */
export async function unlessCutShort(claimed: number, check: () => Promise<string[]>): Promise<string[]> {
  const found = await unlessTooLarge(() => untilOutOfTime(check));
  if (found instanceof TooLarge) return [`the lower bound of ${claimed} is not confirmed: ${found.message}`];
  return found ?? [`the check was stopped before the lower bound of ${claimed} was confirmed`];
}
