import type { CERTIFICATE_FORMAT } from "../checker/check.js";

/** One line of a proof. docs/certificates.md has the rules. */
export type ProofLine =
  | { readonly rule: "cut"; readonly constraints: readonly number[] }
  | { readonly rule: "split"; readonly columns: readonly number[] }
  | {
      readonly rule: "ban" | "refute";
      readonly unit: number;
      readonly constraints: readonly number[];
      readonly weights: readonly number[];
    };

/** So many of the witnesses, the columns that hold them, and the proof that it takes `bound` columns to hold them all. */
export interface CertificatePart {
  readonly witnesses: number;
  readonly bound: number;
  readonly columns: readonly (readonly number[])[];
  readonly proof: readonly ProofLine[];
}

/**
 * A proof that some guards cover a polygon and that no fewer than `lowerBound` do, as plain data. `JSON.stringify` gives
 * its stored form.
 * @example
 * const certificate: Certificate = await certify(comb(3), await solve(comb(3)));
 * writeWhole("comb.certificate.json", JSON.stringify(certificate));
 */
export interface Certificate {
  readonly format: typeof CERTIFICATE_FORMAT;
  readonly problem: { readonly guards: "point" | "vertex"; readonly cover: "area" | "walls" };
  readonly lowerBound: number;
  readonly guards: readonly (readonly [string, string])[];
  /** The rings of all rooms, each with the floor on its left. */
  readonly polygon: readonly (readonly (readonly [string, string])[])[];
  /** By the numbers of their corners, which count from 0 through all rings. */
  readonly triangles: readonly (readonly number[])[];
  /** Those of the solution's witnesses that the proof uses. */
  readonly witnesses: readonly (readonly [string, string])[];
  readonly parts: readonly CertificatePart[];
}
