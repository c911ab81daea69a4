import { arrangement } from "../arrangement/arrangement.js";
import { midpoint } from "../exact/constructions.js";
import type { Point, PointLike } from "../exact/point.js";
import { distinctPoints } from "../exact/predicates.js";
import type { Polygon } from "../polygon/polygon.js";

/**
 * Chooses the first witnesses. Any function of this shape will do, a closure too.
 * @example
 * const longEdges: WitnessStrategy = (p) => p.edges.filter((edge) => edge.length > 1).map(midpoint);
 * await solve(polygon([[0, 0], [3, 0], [0, 1]]), { witnesses: longEdges });
 */
export type WitnessStrategy = (gallery: Polygon) => readonly PointLike[];

/**
 * Every vertex.
 * @example
 * allVertices(polygon([[0, 0], [3, 0], [0, 1]])).length; // 3
 */
export function allVertices(gallery: Polygon): Point[] {
  return [...gallery.vertices];
}

/**
 * The vertices where the floor's angle is below 180°.
 * @example
 * convexVertices(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).length; // 5
 */
export function convexVertices(gallery: Polygon): Point[] {
  return gallery.convexVertices;
}

/**
 * The middle of each edge between two reflex vertices, and the convex end of each edge with one. A 180° vertex counts
 * as reflex. A convex polygon has no such points, and gets one vertex.
 * @example
 * chwaPoints(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).join(); // "(2, 1),(1, 2)"
 */
export function chwaPoints(gallery: Polygon): Point[] {
  const points = gallery.edges.flatMap((edge) => {
    if (edge.fromAngle === "convex") return edge.toAngle === "convex" ? [] : [edge.from];
    return [edge.toAngle === "convex" ? edge.to : midpoint(edge)];
  });
  return points.length > 0 ? distinctPoints(points) : [gallery.vertices[0]];
}

/**
 * A point in each shadow AVP of the vertices' arrangement. Vertex guards that see these see everything.
 * @example
 * shadowAvps(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).length; // 2
 */
export function shadowAvps(gallery: Polygon): Point[] {
  return arrangement(gallery, gallery.vertices).shadow.map((avp) => avp.point);
}
