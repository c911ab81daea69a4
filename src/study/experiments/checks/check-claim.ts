import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { readSolution } from "../../../io/formats/read-solution.js";
import type { Claim } from "../../../problem/verdict.js";
import { countFaults } from "../../../solvers/claim-faults.js";
import { PROBLEM_NAMES } from "../../../solvers/named-problems.js";
import type { SolveOptions } from "../../../solvers/options.js";
import { verify } from "../../../solvers/verify.js";
import { InputError } from "../../../support/input-error.js";

/** What is checked in one go. */
export type Part = "cover" | "bound";

/** `open` if the check could not be finished. */
export type Finding = { readonly kind: "sound" | "open" } | { readonly kind: "false"; readonly reason: string };

/** How `verify` says that it ran out of time or memory, or has no formula. */
const UNCONFIRMED = /not confirmed|was stopped before/;

function coverOf(claim: Claim): Claim {
  return {
    ...claim,
    status: undefined,
    lowerBound: undefined,
    witnesses: undefined,
    witnessWeights: undefined,
    shareBound: undefined,
    ...(claim.problem?.variant && { upperBound: undefined, valueBound: undefined, exactValueBound: undefined }),
  };
}

function refuted(faults: readonly string[]): Finding {
  return { kind: "false", reason: faults.slice(0, 3).join("; ").slice(0, 2000) };
}

/** Checks a part of a solution, as the store will hold it. `problem` is the option of the solver that made it. */
export async function checkClaim(
  gallery: Polygon,
  solution: string,
  part: Part,
  timeLimit: number,
  problem?: SolveOptions["problem"],
): Promise<Finding> {
  try {
    const claim = readSolution(solution);
    const variant = claim.problem?.variant;
    // A solver that is a function keeps its problem's definition to itself.
    if (variant && !problem && !PROBLEM_NAMES.includes(variant.name)) return { kind: "open" };
    const miscounts = variant ? [] : countFaults(claim);
    if (miscounts.length > 0) return refuted(miscounts);
    const end = performance.now() + 1000 * timeLimit;
    const checked = part === "cover" ? coverOf(claim) : claim;
    const { valid, faults, unseen, notes = [] } = await verify(gallery, checked, { timeLimit, problem });
    if (valid) return { kind: variant && notes.some((note) => UNCONFIRMED.test(note)) ? "open" : "sound" };
    const wasCutShort = performance.now() >= end || faults.every((fault) => UNCONFIRMED.test(fault));
    return wasCutShort && !unseen ? { kind: "open" } : refuted(faults);
  } catch (error) {
    if (error instanceof InputError) return refuted([error.message]);
    return { kind: "open" };
  }
}
