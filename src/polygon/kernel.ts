import { intersection } from "../exact/constructions.js";
import { Line } from "../exact/line.js";
import { type Point, point } from "../exact/point.js";
import { compareX, compareY, distinctPoints, samePoint } from "../exact/predicates.js";
import type { Polygon } from "./polygon.js";

/** A corner of a closed convex set, which may have no area, and a line under the side that leaves it. */
interface Corner {
  readonly at: Point;
  readonly line: Line;
}

/** The lines under a ring's sides. What a ring encloses lies on their left. */
export function sidesOfRing(ring: readonly Point[]): Line[] {
  return ring.flatMap((from, i) => {
    const to = ring[(i + 1) % ring.length];
    return samePoint(from, to) ? [] : [new Line(from, to)];
  });
}

/** The corners of the smallest upright box round some points, anticlockwise from the lower left. */
export function boundingBox(points: readonly Point[]): Point[] {
  const extreme = (compare: typeof compareX, sign: number): Point =>
    points.reduce((best, other) => (compare(other, best) === sign ? other : best));
  const [left, right] = [extreme(compareX, -1).exactX, extreme(compareX, 1).exactX];
  const [low, high] = [extreme(compareY, -1).exactY, extreme(compareY, 1).exactY];
  return [point(left, low), point(right, low), point(right, high), point(left, high)];
}

/** What lies on a line or to its left. Unlike a piece of floor, a segment or a point is kept. */
function keepLeft(corners: readonly Corner[], line: Line): readonly Corner[] {
  const sides = corners.map(({ at }) => line.side(at));
  if (!sides.includes(-1)) return corners;
  return corners.flatMap((corner, i) => {
    const after = sides[(i + 1) % sides.length];
    const kept = sides[i] < 0 ? [] : [sides[i] === 0 && after < 0 ? { at: corner.at, line } : corner];
    if (sides[i] * after < 0) kept.push({ at: intersection(line, corner.line), line: after < 0 ? line : corner.line });
    return kept;
  });
}

/**
 * The corners of the kernel, anticlockwise: the convex set of points that see the whole gallery. A segment has two
 * corners, a point one, and an empty kernel none.
 * @example
 * kernel(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).join(); // "(0, 0),(1, 0),(1, 1),(0, 1)"
 */
export function kernel(gallery: Polygon): Point[] {
  const box: readonly Corner[] = sidesOfRing(boundingBox(gallery.outline)).map((line) => ({ at: line.from, line }));
  const corners = gallery.rings.flatMap(sidesOfRing).reduce(keepLeft, box);
  return distinctPoints(corners.map(({ at }) => at));
}

/**
 * Whether one guard can see the whole gallery.
 * @example
 * isStarShaped(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])); // true
 */
export function isStarShaped(gallery: Polygon): boolean {
  return kernel(gallery).length > 0;
}
