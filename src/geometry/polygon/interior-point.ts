import { COST, countWork } from "../../support/work.js";
import { ringArea } from "../exact/area.js";
import { floorDivide } from "../exact/bigint.js";
import { distance, midpoint, pointAlong, type Segment } from "../exact/constructions.js";
import { type Point, pointOfDoubles, pointOfHomogeneous, unfiltered } from "../exact/point.js";
import { comparePoints, compareY, onSegment, orientation } from "../exact/predicates.js";
import { Rational } from "../exact/rational.js";
import { shareAlong, simplestNear } from "../exact/simplest.js";

/** Whether a point is inside a ring and not on it. The ring may touch itself. */
export function isInsideRing(ring: readonly Point[], point: Point): boolean {
  let inside = false;
  let from = ring[ring.length - 1];
  let fromLevel = compareY(from, point);
  for (const to of ring) {
    const toLevel = compareY(to, point);
    if (fromLevel * toLevel <= 0) {
      const side = orientation(from, to, point);
      if (side === 0 && onSegment(from, to, point)) return false;
      const endsAbove = toLevel > 0;
      const passesLevel = endsAbove ? fromLevel <= 0 : fromLevel > 0;
      const passesOnRight = endsAbove ? side > 0 : side <= 0;
      if (passesLevel && passesOnRight) inside = !inside;
    }
    from = to;
    fromLevel = toLevel;
  }
  return inside;
}

/** The mean of the corners, on a grid that is fine next to the ring's width. */
function middleInDoubles(ring: readonly Point[]): Point | undefined {
  let x = 0;
  let y = 0;
  let reach = 0;
  for (const corner of ring) {
    x += corner.x / ring.length;
    y += corner.y / ring.length;
    reach = Math.max(reach, distance(corner, ring[0]));
  }
  const grid = 2 ** (Math.floor(Math.log2(Math.abs(ringArea(ring)) / reach)) - 4);
  const [nearX, nearY] = [Math.round(x / grid) * grid, Math.round(y / grid) * grid];
  return Number.isFinite(nearX + nearY) ? pointOfDoubles(nearX, nearY) : undefined;
}

/** An exact point in the angle at the leftmost corner, which is convex, moved towards that corner until it is inside. */
function nearLeftmostCorner(ring: readonly Point[]): Point {
  const at = ring.reduce((best, corner, i) => (comparePoints(corner, ring[best]) < 0 ? i : best), 0);
  const across = midpoint({ from: ring[(at + 1) % ring.length], to: ring[(at + ring.length - 1) % ring.length] });
  for (let share = 2n; share < 1n << 100_000n; share *= share < 64n ? 2n : share) {
    const point = pointAlong(ring[at], across, new Rational(1n, share));
    if (isInsideRing(ring, point)) return point;
  }
  throw new RangeError("a ring without area has no interior point");
}

/** A nearby point with short coordinates that passes a test, or the point itself. Long ones would compound. */
function shortened(point: Point, passes: (near: Point) => boolean): Point {
  const { x, y, w } = point.exact();
  for (let bits = 0n; 1n << bits < w; bits += 4n + bits / 4n) {
    const round = (value: bigint): bigint => floorDivide((value << (bits + 1n)) + w, 2n * w);
    const near = pointOfHomogeneous({ x: round(x), y: round(y), w: 1n << bits });
    if (passes(near)) return near;
  }
  return point;
}

/** A point with short coordinates strictly inside a ring, near its middle if the ring is convex. */
export function interiorPoint(ring: readonly Point[]): Point {
  countWork(COST.interiorPointCorner * ring.length);
  const isInside = (point: Point): boolean => isInsideRing(ring, point);
  const middle = middleInDoubles(ring);
  const point = middle && isInside(middle) ? middle : shortened(nearLeftmostCorner(ring), isInside);
  return ring[0].error === Number.POSITIVE_INFINITY ? unfiltered(point) : point;
}

/** A point near the middle of a piece of the segment `whole`, at a short fraction of the way along `whole`. */
export function pointOnPiece(whole: Segment, from: Point, to: Point): Point {
  const share = (point: Point): number => distance(whole.from, point) / distance(whole.from, whole.to);
  const parts = 2 ** (3 - Math.floor(Math.log2(Math.abs(share(to) - share(from)))));
  const part = Math.round(((share(from) + share(to)) / 2) * parts);
  if (Number.isFinite(part + parts) && parts >= 1) {
    const point = pointAlong(whole.from, whole.to, new Rational(BigInt(part), BigInt(parts)));
    const axis = Math.abs(to.y - from.y) > Math.abs(to.x - from.x) ? compareY : comparePoints;
    if (axis(from, point) * axis(point, to) > 0) return point;
  }
  const [start, end] = [shareAlong(whole, from), shareAlong(whole, to)];
  const middle = start.add(end).divide(new Rational(2n));
  return pointAlong(whole.from, whole.to, simplestNear(middle, end.subtract(start).abs().divide(new Rational(8n))));
}
