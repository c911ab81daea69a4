import { type Sign, signOf } from "./bigint.js";
import { EPSILON, SLACK, UNDERFLOW } from "./filter.js";
import { Line } from "./line.js";
import { type Point, pointOfDoubles, pointOfHomogeneous } from "./point.js";
import { rational } from "./rational.js";

/** Bounds how far a point's doubles are off, also if it opts out of filtering: they are then rounded from the truth. */
export function errorOf({ x, y, error }: Point): number {
  return Number.isFinite(error) ? error : EPSILON * Math.max(Math.abs(x), Math.abs(y)) + UNDERFLOW;
}

/** 1 if two points are farther apart than a length, -1 if nearer, and 0 if just so far. The length means its decimals. */
export function compareDistance(a: Point, b: Point, length: number): Sign {
  const apart = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
  // The points' errors move the distance by under twice their sum, and squares that underflow by under 2^-500.
  const bound = (2 * (a.error + b.error) + 8 * EPSILON * (apart + length)) * SLACK + 2 ** -500;
  if (apart - length > bound) return 1;
  if (length - apart > bound) return -1;
  const p = a.exact();
  const q = b.exact();
  const { numerator, denominator } = rational(length);
  const square = (p.x * q.w - q.x * p.w) ** 2n + (p.y * q.w - q.y * p.w) ** 2n;
  return signOf(square * denominator ** 2n - (numerator * p.w * q.w) ** 2n);
}

/** Whether a + b needs no rounding. Taking the larger one away again is exact, and so shows any loss. */
function addsExactly(a: number, b: number): boolean {
  return a + b - a === b && a + b - b === a;
}

/** A point moved by exactly these doubles. */
export function moved(from: Point, dx: number, dy: number): Point {
  if (from.error === 0 && addsExactly(from.x, dx) && addsExactly(from.y, dy))
    return pointOfDoubles(from.x + dx, from.y + dy);
  const p = from.exact();
  const q = pointOfDoubles(dx, dy).exact();
  return pointOfHomogeneous({ x: p.x * q.w + q.x * p.w, y: p.y * q.w + q.y * p.w, w: p.w * q.w });
}

/** The points as far from a as from b, which must differ. Those nearer to a are on its left. */
export function bisector(a: Point, b: Point): Line {
  const p = a.exact();
  const q = b.exact();
  const [ax, ay, bx, by] = [p.x * q.w, p.y * q.w, q.x * p.w, q.y * p.w];
  const w = 2n * p.w * q.w;
  const middle = pointOfHomogeneous({ x: ax + bx, y: ay + by, w });
  return new Line(middle, pointOfHomogeneous({ x: ax + bx - (by - ay), y: ay + by + (bx - ax), w }));
}
