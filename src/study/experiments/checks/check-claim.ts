import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { readSolution } from "../../../io/formats/read-solution.js";
import type { Claim } from "../../../problem/verdict.js";
import { countFaults } from "../../../solvers/claim-faults.js";
import { verify } from "../../../solvers/verify.js";
import { InputError } from "../../../support/input-error.js";

/** What is checked in one go. */
export type Part = "cover" | "bound";

/** `open` if the check could not be finished. */
export type Finding = { readonly kind: "sound" | "open" } | { readonly kind: "false"; readonly reason: string };

/** How `verify` says that it ran out of time or memory. */
const UNCONFIRMED = /not confirmed|was stopped before/;

function coverOf(claim: Claim): Claim {
  return {
    ...claim,
    status: undefined,
    lowerBound: undefined,
    witnesses: undefined,
    witnessWeights: undefined,
    shareBound: undefined,
  };
}

function refuted(faults: readonly string[]): Finding {
  return { kind: "false", reason: faults.slice(0, 3).join("; ").slice(0, 2000) };
}

/** Checks a part of a solution, as the store will hold it. */
export async function checkClaim(gallery: Polygon, solution: string, part: Part, timeLimit: number): Promise<Finding> {
  try {
    const claim = readSolution(solution);
    const miscounts = countFaults(claim);
    if (miscounts.length > 0) return refuted(miscounts);
    const end = performance.now() + 1000 * timeLimit;
    const { valid, faults, unseen } = await verify(gallery, part === "cover" ? coverOf(claim) : claim, { timeLimit });
    if (valid) return { kind: "sound" };
    const wasCutShort = performance.now() >= end || faults.every((fault) => UNCONFIRMED.test(fault));
    return wasCutShort && !unseen ? { kind: "open" } : refuted(faults);
  } catch (error) {
    if (error instanceof InputError) return refuted([error.message]);
    return { kind: "open" };
  }
}
