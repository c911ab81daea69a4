import { type Floor, roomsOf } from "../../geometry/floor/floor.js";
import type { Claim } from "../../problem/verdict.js";
import { countFaults } from "../../solvers/claim-faults.js";
import { DEFAULT_TIME_LIMIT } from "../../solvers/run-options.js";
import { Budget, OutOfTime } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { interruptible } from "../../support/interrupt.js";
import { quoted } from "../../support/messages.js";
import { checkOptions, type OptionSpecs } from "../../support/option-spec.js";
import { TooLarge } from "../../support/too-large.js";
import { beyondCertificates } from "../checker/bundle-problem.js";
import type { Certificate } from "./certificate.js";
import { checkCertificate } from "./check-result.js";
import { draftCertificate, Unproven } from "./draft.js";

export const CERTIFY_SPECS: OptionSpecs = { timeLimit: { kind: "number", least: 0 }, signal: { kind: "object" } };

const isObject = (value: unknown): boolean => typeof value === "object" && !Array.isArray(value);
const CLAIM_SPECS: OptionSpecs = {
  problem: { kind: "custom", expected: "an object", holds: (value) => value !== null && isObject(value) },
  witnesses: { kind: "custom", expected: "a list of points", holds: Array.isArray },
  lowerBound: { kind: "number", least: 0 },
};
const PROBLEM_SPECS: OptionSpecs = {
  guards: { kind: "choice", choices: ["point", "vertex"] },
  cover: { kind: "choice", choices: ["area", "walls"] },
};

/** What a solution may have and a certificate has no place for. */
const UNSTATED = ["weights", "exactWeights", "witnessWeights", "headings", "value", "valueBound", "colours"] as const;

function checkClaim(claim: Claim): void {
  if (!Array.isArray(claim?.guards))
    throw new InputError("certify takes a gallery and then a solution, with its guards");
  const { problem, witnesses, lowerBound } = claim;
  checkOptions({ problem, witnesses, lowerBound }, CLAIM_SPECS);
  const { guards, cover, variant } = problem ?? {};
  if (variant) {
    throw new InputError(
      `cannot certify a solution of the problem ${variant.name}: a certificate is for the fewest guards. verify rechecks it, and --dimacs or formatDimacs writes its bound for another solver`,
    );
  }
  const detail = UNSTATED.find((name) => claim[name] !== undefined);
  const beyond = beyondCertificates({ ...problem }) ?? (detail && quoted(detail));
  if (beyond) {
    throw new InputError(
      `cannot certify a solution with ${beyond}: a certificate is for whole guards with unlimited sight, anywhere or at vertices`,
    );
  }
  checkOptions({ guards, cover }, PROBLEM_SPECS);
  const [fault] = countFaults(claim);
  if (fault) throw new Unproven(`the claim is false: ${fault}`);
}

/**
 * Turns a solution into a proof of its two claims, which `checkCertificate` confirms with no search. It proves the lower
 * bound anew, within `timeLimit` seconds, and checks the result. If a claim is false or stays unproven, it throws an
 * `InputError` that says why.
 * @example
 * const gallery = generate("ortho", { vertices: 40, seed: 1 });
 * const certificate = await certify(gallery, await solve(gallery));
 * certificate.lowerBound === certificate.guards.length; // true
 */
export async function certify(
  gallery: Floor,
  solution: Claim,
  options: { readonly timeLimit?: number; readonly signal?: AbortSignal } = {},
): Promise<Certificate> {
  const rooms = roomsOf(gallery);
  checkOptions(options, CERTIFY_SPECS);
  checkClaim(solution);
  const certificate = await interruptible(options.signal, (signal) =>
    draftCertificate(rooms, solution, new Budget(options.timeLimit ?? DEFAULT_TIME_LIMIT, signal)),
  ).catch((error) => {
    if (error instanceof TooLarge) throw new Unproven(`the lower bound is not proven: ${error.message}`);
    if (!(error instanceof OutOfTime)) throw error;
    throw new Unproven(`it was stopped before the lower bound of ${solution.lowerBound} was proven`);
  });
  const { fault } = checkCertificate(JSON.stringify(certificate));
  if (fault) throw new Unproven(`the checker rejects the claim, in the step ${fault}`);
  return certificate;
}
