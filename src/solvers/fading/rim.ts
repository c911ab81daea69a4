import { type Sign, signOf } from "../../geometry/exact/bigint.js";
import { type Point, point } from "../../geometry/exact/point.js";
import { Rational, rational } from "../../geometry/exact/rational.js";
import type { Fading } from "../../problem/problem.js";

/* A light's rim is the circle of the radius, on which it gives nothing. On grids, rims meet corners and each other. */

const LARGEST_DENOMINATOR = 60;

/** -1, 0 or 1 as a point is inside, on or outside a light's rim. Exact. */
export function rimSide({ radius }: Fading, light: Point, other: Point): Sign {
  if (radius === undefined) return -1;
  const { numerator, denominator } = rational(radius);
  const p = light.exact();
  const q = other.exact();
  const square = (q.x * p.w - p.x * q.w) ** 2n + (q.y * p.w - p.y * q.w) ** 2n;
  return signOf(square * denominator ** 2n - (numerator * p.w * q.w) ** 2n);
}

/** The point with the smallest denominator within some distance of another, if there is a small one. */
export function simplePointNear({ x, y }: Point, distance: number): Point | undefined {
  for (let parts = 1; parts <= LARGEST_DENOMINATOR; parts++) {
    const [i, j] = [Math.round(x * parts), Math.round(y * parts)];
    if (Math.hypot(i / parts - x, j / parts - y) < distance)
      return point(new Rational(BigInt(i), BigInt(parts)), new Rational(BigInt(j), BigInt(parts)));
  }
  return undefined;
}
