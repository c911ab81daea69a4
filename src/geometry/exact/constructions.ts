import { refuseArgument } from "../../support/arguments.js";
import { COST, countWork } from "../../support/work.js";
import { crossError, EPSILON, SLACK, UNDERFLOW } from "./filter.js";
import type { Line } from "./line.js";
import { meet, Point, pointOfHomogeneous, toPoint, unfiltered } from "./point.js";
import { Rational, type RationalLike, rational } from "./rational.js";

/** Above this share of the line's length, a lazy point's error would make most filters on it fail. */
const WORST_USEFUL_ERROR = 2 ** -20;

/**
 * Where two lines that are not parallel meet. The exact value is put off until a filter fails on it. The error is
 * smallest when the point lies between the two points of `along`.
 */
export function intersection(line: Line, along: Line): Point {
  countWork(COST.intersection);
  const { from: a, to: b } = line;
  const { from: c, to: d } = along;
  const ux = b.x - a.x;
  const uy = b.y - a.y;
  const vx = d.x - c.x;
  const vy = d.y - c.y;
  const wx = a.x - c.x;
  const wy = a.y - c.y;
  // The point is c + t v, with t = (u × w) / (u × v).
  const below = ux * vy - uy * vx;
  const belowError = crossError(ux, uy, a.error + b.error, vx, vy, c.error + d.error);
  const aboveError = crossError(ux, uy, a.error + b.error, wx, wy, a.error + c.error);
  const t = (ux * wy - uy * wx) / below;
  const size = Math.abs(t);
  const tError = (aboveError + size * belowError) / (Math.abs(below) - belowError) + EPSILON * size + UNDERFLOW;
  if (Math.abs(below) > 2 * belowError && tError < WORST_USEFUL_ERROR) {
    const x = c.x + t * vx;
    const y = c.y + t * vy;
    const length = Math.max(Math.abs(vx), Math.abs(vy));
    const moved = c.error + tError * length + (size + tError) * (c.error + d.error);
    const rounded = 2 * EPSILON * (size * length + Math.max(Math.abs(x), Math.abs(y)));
    return new Point(x, y, (moved + rounded) * SLACK + UNDERFLOW, undefined, line, along);
  }
  return inherit(pointOfHomogeneous(meet(line.exact(), along.exact())), a.error + b.error + c.error + d.error);
}

function inherit(result: Point, errors: number): Point {
  return errors === Number.POSITIVE_INFINITY ? unfiltered(result) : result;
}

/**
 * The point a share `t` of the way from a to b, exactly.
 * @example
 * pointAlong(point(0, 0), point(1, 2), "1/3").toString(); // "(1/3, 2/3)"
 */
export function pointAlong(a: Point, b: Point, t: RationalLike): Point {
  if (!(a instanceof Point && b instanceof Point)) return pointAlong(toPoint(a), toPoint(b), t);
  const { numerator, denominator } = rational(t);
  const p = a.exact();
  const q = b.exact();
  const same = p.w === q.w;
  const pShare = (denominator - numerator) * (same ? 1n : q.w);
  const qShare = numerator * (same ? 1n : p.w);
  const w = denominator * p.w * (same ? 1n : q.w);
  return inherit(
    pointOfHomogeneous({
      x: p.x * pShare + q.x * qShare,
      y: p.y * pShare + q.y * qShare,
      w,
    }),
    a.error + b.error,
  );
}

const HALF = new Rational(1n, 2n);

/**
 * The exact middle of an edge, or of any segment.
 * @example
 * polygon([[0, 0], [3, 0], [0, 3]]).edges.map(midpoint).join(); // "(3/2, 0),(3/2, 3/2),(0, 3/2)"
 */
export function midpoint(segment: Segment): Point {
  if (!segment?.from || !segment.to) refuseArgument("a segment", "an edge, or { from, to }", segment);
  return pointAlong(segment.from, segment.to, HALF);
}

/**
 * A straight piece between two points.
 * @example
 * const diagonal: Segment = { from: point(0, 0), to: point(1, 3) };
 * midpoint(diagonal).toString(); // "(1/2, 3/2)"
 */
export interface Segment {
  readonly from: Point;
  readonly to: Point;
}

/** The distance in doubles: for choosing and drawing, never for deciding. */
export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
