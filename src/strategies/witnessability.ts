import { splitPiece, wholeTriangle } from "../geometry/arrangement/convex-piece.js";
import type { PointLike } from "../geometry/exact/point.js";
import { sidesOfRing } from "../geometry/polygon/convex-set.js";
import { checkGallery, type Polygon } from "../geometry/polygon/polygon.js";
import { view } from "../geometry/visibility/triangular-expansion.js";
import { listArgument } from "../support/arguments.js";
import { chwaPoints } from "./initial-witnesses.js";
import { workbench } from "./workbench.js";

/**
 * Whether any guards that see these points see the whole gallery. Whoever sees a point sees the kernel of its view, and
 * is sure to see no more, so this asks whether those kernels cover the floor (Chwa et al.).
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * isWitnessSet(room, [[2, 1], [1, 2]]); // true
 */
export function isWitnessSet(gallery: Polygon, witnesses: readonly PointLike[]): boolean {
  const { mesh } = checkGallery(gallery);
  const unsure = Array.from({ length: mesh.triangleCount }, (_, triangle) => [wholeTriangle(mesh, triangle)]);
  for (const witness of listArgument("the witnesses", "points", witnesses)) {
    workbench().check();
    const { boundary, cones } = view(gallery, witness);
    const sides = sidesOfRing(boundary);
    for (const triangle of new Set(cones.filter((_, i) => i % 3 === 0)))
      unsure[triangle] = unsure[triangle].flatMap((piece) => splitPiece(piece, sides).outside);
  }
  return unsure.every((pieces) => pieces.length === 0);
}

/**
 * Chwa's test: whether the gallery has a finite witness set. If it has, its Chwa points are one.
 * @example
 * isWitnessable(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])); // true
 */
export function isWitnessable(gallery: Polygon): boolean {
  return isWitnessSet(gallery, chwaPoints(gallery));
}
