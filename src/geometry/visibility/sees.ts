import { type PointLike, toPoint } from "../exact/point.js";
import { checkGallery, type Polygon } from "../polygon/polygon.js";
import { view } from "./triangular-expansion.js";

/**
 * Whether p sees q; the same as whether q sees p. A line of sight may graze walls on one side, but not on both.
 * A point outside the polygon sees nothing.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * sees(room, [2, 0], [0, 2]); // true
 */
export function sees(gallery: Polygon, p: PointLike, q: PointLike): boolean {
  const from = toPoint(p);
  const to = toPoint(q);
  return checkGallery(gallery).contains(from) && view(gallery, from).contains(to);
}
