import { gcd, quotientToNumber } from "../../geometry/exact/bigint.js";
import { EPSILON } from "../../geometry/exact/filter.js";
import { Rational, rational, rationalOfDouble } from "../../geometry/exact/rational.js";

/** Weights over one denominator, so that their sums are exact and cheap. */
export interface Weights {
  readonly parts: readonly bigint[];
  readonly unit: bigint;
}

const FIXED_POINT = 2 ** 40;

/** A value of the LP below this is taken for 0. */
export const NEGLIGIBLE = 1e-9;

/** The positions of the values that count. */
export function supportOf(values: ArrayLike<number>): number[] {
  return Array.from(values, (_, i) => i).filter((i) => values[i] > NEGLIGIBLE);
}

/** Weights near these doubles. */
export function roundedWeights(values: readonly number[]): Weights {
  return { parts: values.map((value) => BigInt(Math.round(value * FIXED_POINT))), unit: BigInt(FIXED_POINT) };
}

export function commonWeights(fractions: readonly Rational[]): Weights {
  const unit = fractions.reduce((lcm, { denominator }) => (lcm / gcd(lcm, denominator)) * denominator, 1n);
  return { parts: fractions.map(({ numerator, denominator }) => numerator * (unit / denominator)), unit };
}

/** The sum of the listed parts. */
export function sumAt({ parts }: Weights, positions: ArrayLike<number>): bigint {
  let sum = 0n;
  for (let i = 0; i < positions.length; i++) sum += parts[positions[i]];
  return sum;
}

export function smaller(a: bigint, b: bigint): bigint {
  return a - b < 0n ? a : b;
}

export function larger(a: bigint, b: bigint): bigint {
  return a - b > 0n ? a : b;
}

/** What a sum of parts is worth, in doubles. */
export function worth(sum: bigint, { unit }: Weights): number {
  return quotientToNumber(sum, unit);
}

export function total(fractions: readonly Rational[]): Rational {
  const { parts, unit } = commonWeights(fractions);
  return new Rational(
    parts.reduce((sum, part) => sum + part, 0n),
    unit,
  );
}

/** A double just above (1) or below (-1) a fraction that is not negative, or at it. Its shortest decimal is so too. */
export function roundedTowards(side: 1 | -1, exact: Rational): number {
  const holds = (near: number): boolean =>
    side * rationalOfDouble(near).compare(exact) >= 0 && side * rational(near).compare(exact) >= 0;
  let near = exact.toNumber();
  while (!holds(near)) near += side * Math.max(Number.MIN_VALUE, near * EPSILON);
  return near;
}
