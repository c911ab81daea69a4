import { COST, countWork } from "../../support/work.js";
import { abs, bitLength, quotientToNumber, type Sign, signOf } from "./bigint.js";

/** The number numerator · √radicand / denominator, with a positive denominator. */
export interface Root {
  readonly numerator: bigint;
  readonly radicand: bigint;
  readonly denominator: bigint;
}

/** The largest integer whose square is at most the value, by Newton's method from above. */
function floorSquareRoot(value: bigint): bigint {
  countWork(COST.integerRoot);
  if (value < 2n ** 52n) return BigInt(Math.floor(Math.sqrt(Number(value))));
  let root = 1n << BigInt((bitLength(value) >> 1) + 1);
  for (;;) {
    const next = (root + value / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}

/** The sum as one root, if one of the two is a rational multiple of the other. If ab = m², then √b = m√a / a. */
function joined(a: Root, b: Root): Root | undefined {
  const product = a.radicand * b.radicand;
  const mean = floorSquareRoot(product);
  if (mean * mean !== product) return undefined;
  const otherDenominator = b.denominator * a.radicand;
  return {
    numerator: a.numerator * otherDenominator + b.numerator * mean * a.denominator,
    radicand: a.radicand,
    denominator: a.denominator * otherDenominator,
  };
}

/** The same sum with no root that is 0, or a rational multiple of another. */
function independentRoots(roots: readonly Root[]): Root[] {
  const kept: Root[] = [];
  const joinsOne = (root: Root): boolean => {
    for (let i = 0; i < kept.length; i++) {
      const sum = joined(kept[i], root);
      if (!sum) continue;
      kept[i] = sum;
      return true;
    }
    return false;
  };
  for (const root of roots) {
    if (root.radicand === 0n) continue;
    if (!joinsOne(root)) kept.push(root);
  }
  return kept.filter((root) => root.numerator !== 0n);
}

/** The sum times 2^bits, off by less than the number of roots. */
function scaledSum(roots: readonly Root[], bits: bigint): bigint {
  let sum = 0n;
  for (const { numerator, radicand, denominator } of roots) {
    const size = floorSquareRoot((numerator * numerator * radicand) << (2n * bits)) / denominator;
    sum += numerator < 0n ? -size : size;
  }
  return sum;
}

/**
 * The sign of a sum of square roots. Exact.
 *
 * Roots of which none is a rational multiple of another are linearly independent over the rationals (Besicovitch, 1940).
 * So the sum is 0 only if all its roots cancel. If they do not, enough digits will show its sign.
 */
export function signOfSum(roots: readonly Root[]): Sign {
  const independent = independentRoots(roots);
  if (independent.length === 0) return 0;
  for (let bits = 128n; ; bits *= 2n) {
    const sum = scaledSum(independent, bits);
    if (abs(sum) >= BigInt(independent.length)) return signOf(sum);
  }
}

/** A sum of roots that are not negative, as a double that is off by less than one unit in its last place. */
export function sumToNumber(roots: readonly Root[]): number {
  const independent = independentRoots(roots);
  const bits = BigInt(independent.reduce((most, root) => Math.max(most, bitLength(root.denominator)), 0) + 128);
  return quotientToNumber(scaledSum(independent, bits), 1n << bits);
}
