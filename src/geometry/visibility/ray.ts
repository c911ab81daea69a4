import { InputError } from "../../support/input-error.js";
import { intersection } from "../exact/constructions.js";
import { Line } from "../exact/line.js";
import { inLowestTerms, type Point, type PointLike, toPoint } from "../exact/point.js";
import { comparePoints, orientation, samePoint } from "../exact/predicates.js";
import { placeName } from "../polygon/faults.js";
import type { Polygon } from "../polygon/polygon.js";
import { view } from "./triangular-expansion.js";
import { NONE } from "./view.js";

/**
 * The farthest point that `from` sees on the ray through `towards`, exactly. Like any line of sight, the ray may graze
 * walls on one side, but not on both. One that points into a wall on which it starts ends at once.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * shootRay(room, [2, 0.5], [1, 1]).toString(); // "(0, 3/2)"
 */
export function shootRay(gallery: Polygon, from: PointLike, towards: PointLike): Point {
  const { origin, pieces, mesh } = view(gallery, from);
  const aim = toPoint(towards);
  if (samePoint(origin, aim)) throw new InputError(`a ray needs two distinct points, but both are ${placeName(aim)}`);
  const outwards = comparePoints(origin, aim);
  let end = origin;
  for (let i = 0; i < pieces.length; i += 3) {
    const [wall, right, left] = pieces.subarray(i, i + 3);
    if (right === NONE || left === NONE) continue;
    if (orientation(origin, mesh.points[right], aim) < 0 || orientation(origin, mesh.points[left], aim) > 0) continue;
    const hit = intersection(new Line(origin, aim), mesh.walls[wall]);
    if (comparePoints(end, hit) === outwards) end = hit;
  }
  return inLowestTerms(end);
}
