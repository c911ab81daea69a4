import { type Point, point } from "../exact/point.js";
import { compareX, compareY, distinctPoints } from "../exact/predicates.js";
import { convexSet, keepLeft, sidesOfRing } from "./convex-set.js";
import { checkGallery, type Polygon } from "./polygon.js";

/** The corners of the smallest upright box round some points, anticlockwise from the lower left. */
export function boundingBox(points: readonly Point[]): Point[] {
  const extreme = (compare: typeof compareX, sign: number): Point =>
    points.reduce((best, other) => (compare(other, best) === sign ? other : best));
  const [left, right] = [extreme(compareX, -1).exactX, extreme(compareX, 1).exactX];
  const [low, high] = [extreme(compareY, -1).exactY, extreme(compareY, 1).exactY];
  return [point(left, low), point(right, low), point(right, high), point(left, high)];
}

/**
 * The corners of the kernel, anticlockwise: the convex set of points that see the whole gallery. A segment has two
 * corners, a point one, and an empty kernel none.
 * @example
 * kernel(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).join(); // "(0, 0),(1, 0),(1, 1),(0, 1)"
 */
export function kernel(gallery: Polygon): Point[] {
  const box = convexSet(boundingBox(checkGallery(gallery).outline));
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
