/*
 * Elementary functions that give the same double in Node and in every browser. `Math.exp` and its like do not, and one
 * last bit changes the course of a search, and so its count of work. These use only + − × ÷ and square roots, which
 * IEEE 754 fixes. Each reduces its argument and sums a Taylor series.
 */

const HALF_PI = Math.PI / 2;

const factorial = (n: number): number => (n === 0 ? 1 : n * factorial(n - 1));
const terms = (count: number, term: (k: number) => number): number[] =>
  Array.from({ length: count }, (_, k) => term(k));

// Each series has enough terms that the first one left out is below 2^-56 of the sum.
const EXP_TERMS = terms(14, (k) => 1 / factorial(k));
const SINE_TERMS = terms(9, (k) => 1 / factorial(2 * k + 1));
const COSINE_TERMS = terms(9, (k) => 1 / factorial(2 * k));
const LOG_TERMS = terms(11, (k) => 1 / (2 * k + 1));
const ARC_TANGENT_TERMS = terms(21, (k) => 1 / (2 * k + 1));

function polynomial(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) sum = sum * x + coefficients[k];
  return sum;
}

/** Off by less than (2 + |x|) · 2^-52 of its result, for |x| up to 700. Beyond that it is 0 or infinite. */
export function exp(x: number): number {
  if (Math.abs(x) > 700) return x > 0 ? Infinity : 0;
  const doublings = Math.round(x / Math.LN2);
  return polynomial(EXP_TERMS, x - doublings * Math.LN2) * 2 ** doublings;
}

/** For a finite x of at least 1. Off by less than 2^-50 of its result. */
export function log(x: number): number {
  let rest = x;
  let doublings = 0;
  for (; rest > Math.SQRT2 && rest < Infinity; doublings++) rest /= 2;
  const ratio = (rest - 1) / (rest + 1);
  return doublings * Math.LN2 + 2 * ratio * polynomial(LOG_TERMS, ratio * ratio);
}

/** The sine of an angle and so many quarter turns more. */
function turnedSine(angle: number, quarters: number): number {
  const nearest = Math.round(angle / HALF_PI);
  const rest = angle - nearest * HALF_PI;
  const quadrant = (nearest + quarters) & 3;
  const square = -rest * rest;
  const size = quadrant % 2 === 0 ? rest * polynomial(SINE_TERMS, square) : polynomial(COSINE_TERMS, square);
  return quadrant < 2 ? size : -size;
}

/** Like `cos`, it is off by less than (1 + |angle|) · 2^-52. */
export const sin = (angle: number): number => turnedSine(angle, 0);

export const cos = (angle: number): number => turnedSine(angle, 1);

/** For a slope from 0 to 1. */
function arcTangent(slope: number): number {
  const isSteep = slope > Math.SQRT2 - 1;
  const rest = isSteep ? (slope - 1) / (slope + 1) : slope;
  return (isSteep ? Math.PI / 4 : 0) + rest * polynomial(ARC_TANGENT_TERMS, -rest * rest);
}

/** The angle of the vector (x, y). Off by less than 2^-50 of its result, and the nearest double at multiples of 45°. */
export function atan2(y: number, x: number): number {
  const width = Math.abs(x);
  const height = Math.abs(y);
  if (height === 0) return x < 0 ? Math.PI : 0;
  const acute = height <= width ? arcTangent(height / width) : HALF_PI - arcTangent(width / height);
  return Math.sign(y) * (x < 0 ? Math.PI - acute : acute);
}

export const asin = (sine: number): number => atan2(sine, Math.sqrt((1 - sine) * (1 + sine)));

export const acos = (cosine: number): number => atan2(Math.sqrt((1 - cosine) * (1 + cosine)), cosine);
