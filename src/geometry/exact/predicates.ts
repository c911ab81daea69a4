import { COST, countWork } from "../../support/work.js";
import { type Sign, signOf } from "./bigint.js";
import { crossError, SLACK } from "./filter.js";
import { exactSide, lineCoefficients } from "./line.js";
import { Point, type PointLike, toPoint } from "./point.js";

/**
 * 1 if a, b, c turn left, -1 if they turn right, 0 if they lie on one line. Exact.
 * @example
 * orientation(point(0, 0), point("1/3", "1/3"), point(0.1, 0.1)); // 0
 */
export function orientation(a: Point, b: Point, c: Point): Sign {
  if (!(a instanceof Point && b instanceof Point && c instanceof Point)) return orientationOfPairs(a, b, c);
  const ux = b.x - a.x;
  const uy = b.y - a.y;
  const vx = c.x - a.x;
  const vy = c.y - a.y;
  const cross = ux * vy - uy * vx;
  const bound = crossError(ux, uy, a.error + b.error, vx, vy, a.error + c.error);
  if (cross > bound) return 1;
  if (cross < -bound) return -1;
  return exactOrientation(a, b, c);
}

function orientationOfPairs(a: PointLike, b: PointLike, c: PointLike): Sign {
  return orientation(toPoint(a), toPoint(b), toPoint(c));
}

const SMALL = 2 ** 25;

function isSmallInteger(p: Point): boolean {
  return p.error === 0 && (p.x | 0) === p.x && (p.y | 0) === p.y && Math.abs(p.x) + Math.abs(p.y) < SMALL;
}

export function exactOrientation(a: Point, b: Point, c: Point): Sign {
  if (a === b || b === c || a === c) return 0;
  if (isSmallInteger(a) && isSmallInteger(b) && isSmallInteger(c)) {
    // Differences stay below 2^26 and products below 2^52, so doubles are exact here.
    const cross = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    return cross > 0 ? 1 : cross < 0 ? -1 : 0;
  }
  countWork(COST.exactLine);
  return exactSide(lineCoefficients(a, b), c);
}

export function compareX(a: Point, b: Point): Sign {
  const bound = (a.error + b.error) * SLACK;
  if (a.x - b.x > bound) return 1;
  if (b.x - a.x > bound) return -1;
  if (bound === 0 || a === b) return 0;
  countWork(COST.exactComparison);
  const p = a.exact();
  const q = b.exact();
  return signOf(p.x * q.w - q.x * p.w);
}

export function compareY(a: Point, b: Point): Sign {
  const bound = (a.error + b.error) * SLACK;
  if (a.y - b.y > bound) return 1;
  if (b.y - a.y > bound) return -1;
  if (bound === 0 || a === b) return 0;
  countWork(COST.exactComparison);
  const p = a.exact();
  const q = b.exact();
  return signOf(p.y * q.w - q.y * p.w);
}

/** Orders points by x, then y. Points on one line come out in their order along it. */
export function comparePoints(a: Point, b: Point): Sign {
  return compareX(a, b) || compareY(a, b);
}

/**
 * Whether two points are exactly the same.
 * @example
 * samePoint(point("2/4", 1), point(0.5, 1)); // true
 */
export function samePoint(a: Point, b: Point): boolean {
  if (!(a instanceof Point && b instanceof Point)) return samePoint(toPoint(a), toPoint(b));
  return !(Math.abs(a.y - b.y) > (a.error + b.error) * SLACK) && comparePoints(a, b) === 0;
}

/** The points in their order, without repeats. */
export function distinctPoints(points: readonly Point[]): Point[] {
  const order = points.map((_, i) => i).sort((i, j) => comparePoints(points[i], points[j]) || i - j);
  const repeated = new Set(order.filter((i, k) => k > 0 && samePoint(points[i], points[order[k - 1]])));
  return points.filter((_, i) => !repeated.has(i));
}

/** Whether p lies on the closed segment ab. */
export function onSegment(a: Point, b: Point, p: Point): boolean {
  return orientation(a, b, p) === 0 && comparePoints(a, p) * comparePoints(p, b) >= 0;
}

/** Whether segments ab and cd cross at one point that is inside both. */
export function segmentsCross(a: Point, b: Point, c: Point, d: Point): boolean {
  return orientation(a, b, c) * orientation(a, b, d) < 0 && orientation(c, d, a) * orientation(c, d, b) < 0;
}
