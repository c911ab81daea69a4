import { inWords, provenClaims } from "../checker/check.js";
import { Rejection } from "../checker/limits.js";

/**
 * What the checker found.
 * @example
 * const { valid, fault }: CheckResult = checkCertificate("{}"); // false, and "format: the format must be …"
 */
export interface CheckResult {
  readonly valid: boolean;
  /** If it is not valid: the name of the first step that failed, a colon, and why. */
  readonly fault?: string;
  /** If it is valid: what is proven, one sentence for each certificate. */
  readonly proven: readonly string[];
  /** The runs of a bundle whose kind of problem no certificate can state. */
  readonly unchecked: readonly string[];
}

/** The result of a check that throws if it fails. */
export function resultOf(check: () => Pick<CheckResult, "proven" | "unchecked">): CheckResult {
  try {
    return { valid: true, ...check() };
  } catch (error) {
    if (error instanceof Rejection) return { valid: false, fault: error.message, proven: [], unchecked: [] };
    throw error;
  }
}

/**
 * Checks a certificate, or its JSON text, in whole numbers and with none of the solvers' code. Whatever it is given, it
 * returns a result.
 * @example
 * const certificate = await certify(comb(3), await solve(comb(3)));
 * checkCertificate(certificate).valid; // true
 * const { fault } = checkCertificate({ ...certificate, lowerBound: 4 });
 * fault; // "bound: the lower bound is 4, but the parts' bounds add up to 3"
 */
export function checkCertificate(certificate: unknown): CheckResult {
  return resultOf(() => ({ proven: [inWords(provenClaims(certificate))], unchecked: [] }));
}
