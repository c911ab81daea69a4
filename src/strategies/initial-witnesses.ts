import { Arrangement } from "../arrangement/arrangement.js";
import type { Avp } from "../arrangement/avp.js";
import { midpoint } from "../exact/constructions.js";
import type { Point, PointLike } from "../exact/point.js";
import { distinctPoints } from "../exact/predicates.js";
import type { Polygon } from "../polygon/polygon.js";
import { workbench } from "./workbench.js";

/**
 * Chooses the first witnesses. Any function of this shape will do, a closure too.
 * @example
 * const longEdges: WitnessStrategy = (p) => p.edges.filter((edge) => edge.length > 1).map(midpoint);
 * await solve(polygon([[0, 0], [3, 0], [0, 1]]), { witnesses: longEdges });
 */
export type WitnessStrategy = (gallery: Polygon) => readonly PointLike[];

/**
 * The first vertex alone.
 * @example
 * singleVertex(polygon([[0, 0], [3, 0], [0, 1]])).join(); // "(0, 0)"
 */
export function singleVertex(gallery: Polygon): Point[] {
  return [gallery.vertices[0]];
}

/**
 * The first, third, fifth and so on of each ring's vertices, so that every edge has an end among them.
 * @example
 * everyOtherVertex(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).length; // 3
 */
export function everyOtherVertex(gallery: Polygon): Point[] {
  return gallery.rings.flatMap((ring) => ring.filter((_, i) => i % 2 === 0));
}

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
  const { next, sibling } = gallery.sweep;
  const points = gallery.edges.flatMap((edge, i) => {
    if (edge.fromAngle === "convex" && edge.toAngle === "convex") return [];
    const convexEnd = edge.fromAngle === "convex" ? i : edge.toAngle === "convex" ? next[i] : -1;
    // A point where rings touch can be seen from the far side, so it vouches for nothing on this one.
    return [convexEnd >= 0 && sibling[convexEnd] === convexEnd ? gallery.vertices[convexEnd] : midpoint(edge)];
  });
  return points.length > 0 ? distinctPoints(points) : singleVertex(gallery);
}

/**
 * The Chwa points and the reflex vertices, 180° ones too.
 * @example
 * extendedChwaPoints(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).join(); // "(2, 1),(1, 2),(1, 1)"
 */
export function extendedChwaPoints(gallery: Polygon): Point[] {
  const reflex = gallery.edges.filter((edge) => edge.fromAngle !== "convex").map((edge) => edge.from);
  return distinctPoints(chwaPoints(gallery).concat(reflex));
}

/**
 * The middle of each edge that has a reflex end. A convex polygon has none, and gets one vertex.
 * @example
 * reflexEdges(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).join(); // "(3/2, 1),(1, 3/2)"
 */
export function reflexEdges(gallery: Polygon): Point[] {
  const edges = gallery.edges.filter((edge) => edge.fromAngle === "reflex" || edge.toAngle === "reflex");
  return edges.length > 0 ? edges.map(midpoint) : singleVertex(gallery);
}

function pointsInAvps(gallery: Polygon, choose: (overlay: Arrangement) => readonly Avp[]): Point[] {
  const { view, check } = workbench();
  const views = gallery.vertices.map((vertex) => {
    check();
    return view(gallery, vertex);
  });
  return choose(new Arrangement(gallery, views, { check })).map((avp) => {
    check();
    return avp.point;
  });
}

/**
 * A point in each face of the vertices' arrangement.
 * @example
 * completeAvps(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).length; // 5
 */
export function completeAvps(gallery: Polygon): Point[] {
  return pointsInAvps(gallery, (overlay) => overlay.faces);
}

/**
 * A point in each shadow AVP of the vertices' arrangement. Vertex guards that see these see everything.
 * @example
 * shadowAvps(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).length; // 2
 */
export function shadowAvps(gallery: Polygon): Point[] {
  return pointsInAvps(gallery, (overlay) => overlay.shadow);
}
