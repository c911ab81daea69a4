/*
 * The floating-point filter. A point is a pair of doubles, each within `error` of the true coordinate. A filter
 * accepts a value only through `value > bound` or `value < -bound`, so overflow (an infinite bound, or NaN) always
 * falls through to exact arithmetic.
 */

/** Twice the unit roundoff: one operation on doubles is off by less than EPSILON / 2 of its result. */
export const EPSILON = 2 ** -52;

/** Covers all that a handful of operations can lose to underflow, which is at most 2^-1074 each. */
export const UNDERFLOW = 2 ** -1000;

/** Covers the rounding of a bound's own arithmetic: sums and products of a few dozen non-negative terms. */
export const SLACK = 1 + 2 ** -40;

/**
 * Bounds the error of `ux * vy - uy * vx`, where each component is one rounded subtraction, and the operands of those
 * subtractions are together off by at most `uError` (for u) and `vError` (for v).
 *
 * With u = 2^-53, each product carries three roundings and the difference one more: under 4.1u of the products' sizes.
 * The inputs' errors move each product by at most |u| vError + |v| uError + uError vError.
 */
export function crossError(ux: number, uy: number, uError: number, vx: number, vy: number, vError: number): number {
  const ax = Math.abs(ux);
  const ay = Math.abs(uy);
  const bx = Math.abs(vx);
  const by = Math.abs(vy);
  const rounding = 3 * EPSILON * (ax * by + ay * bx);
  return (rounding + uError * (bx + by + 2 * vError) + vError * (ax + ay)) * SLACK + UNDERFLOW;
}
