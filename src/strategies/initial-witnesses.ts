import { Arrangement } from "../geometry/arrangement/arrangement.js";
import { midpoint } from "../geometry/exact/constructions.js";
import type { Point, PointLike } from "../geometry/exact/point.js";
import { distinctPoints } from "../geometry/exact/predicates.js";
import { checkGallery, type Polygon } from "../geometry/polygon/polygon.js";
import { PointIndex } from "../geometry/visibility/point-index.js";
import { mapped, type Pausable } from "../support/pauses.js";
import { pointsAtOnce, type Workbench, workbench } from "./workbench.js";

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
  return [checkGallery(gallery).vertices[0]];
}

/**
 * The first, third, fifth and so on of each ring's vertices, so that every edge has an end among them.
 * @example
 * everyOtherVertex(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).length; // 3
 */
export function everyOtherVertex(gallery: Polygon): Point[] {
  return checkGallery(gallery).rings.flatMap((ring) => ring.filter((_, i) => i % 2 === 0));
}

/**
 * Every vertex.
 * @example
 * allVertices(polygon([[0, 0], [3, 0], [0, 1]])).length; // 3
 */
export function allVertices(gallery: Polygon): Point[] {
  return [...checkGallery(gallery).vertices];
}

/**
 * The vertices where the floor's angle is below 180°.
 * @example
 * convexVertices(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).length; // 5
 */
export function convexVertices(gallery: Polygon): Point[] {
  return checkGallery(gallery).convexVertices;
}

/**
 * The middle of each edge between two reflex vertices, and the convex end of each edge with one. A 180° vertex counts
 * as reflex. A convex polygon has no such points, and gets one vertex.
 * @example
 * chwaPoints(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).join(); // "(2, 1),(1, 2)"
 */
export function chwaPoints(gallery: Polygon): Point[] {
  const { points: vertices, next, sibling } = checkGallery(gallery).sweep;
  const points = gallery.edges.flatMap((edge, i) => {
    if (edge.fromAngle === "convex" && edge.toAngle === "convex") return [];
    const convexEnd = edge.fromAngle === "convex" ? i : edge.toAngle === "convex" ? next[i] : -1;
    // A point where rings touch can be seen from the far side, so it vouches for nothing on this one.
    return [convexEnd >= 0 && sibling[convexEnd] === convexEnd ? vertices[convexEnd] : midpoint(edge)];
  });
  return points.length > 0 ? distinctPoints(points) : singleVertex(gallery);
}

/**
 * The Chwa points and the reflex vertices, 180° ones too.
 * @example
 * extendedChwaPoints(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).join(); // "(2, 1),(1, 2),(1, 1)"
 */
export function extendedChwaPoints(gallery: Polygon): Point[] {
  const reflex = checkGallery(gallery)
    .edges.filter((edge) => edge.fromAngle !== "convex")
    .map((edge) => edge.from);
  return distinctPoints(chwaPoints(gallery).concat(reflex));
}

/**
 * The middle of each edge that has a reflex end. A convex polygon has none, and gets one vertex.
 * @example
 * reflexEdges(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).join(); // "(3/2, 1),(1, 3/2)"
 */
export function reflexEdges(gallery: Polygon): Point[] {
  const edges = checkGallery(gallery).edges.filter((edge) => edge.fromAngle === "reflex" || edge.toAngle === "reflex");
  return edges.length > 0 ? edges.map(midpoint) : singleVertex(gallery);
}

export function* findHiddenCorners(gallery: Polygon, { view }: Workbench): Pausable<Point[]> {
  const corners = gallery.convexVertices;
  const views = yield* mapped(corners, (corner) => view(gallery, corner), 1);
  const areas = yield* mapped(views, (one) => one.area, 16);
  const index = new PointIndex(gallery.mesh, corners);
  const seen = new Set<number>();
  const hidden: Point[] = [];
  for (const corner of [...corners.keys()].sort((a, b) => areas[a] - areas[b])) {
    if (seen.has(corner)) continue;
    hidden.push(corners[corner]);
    for (const other of index.seenBy(views[corner])) seen.add(other);
    yield;
  }
  return hidden;
}

/**
 * Convex vertices of which none sees another, taken greedily from the smallest view up. A small view leaves a guard little
 * choice, and is cheap to overlay.
 * @example
 * hiddenCorners(comb(3)).length; // 3
 */
export function hiddenCorners(gallery: Polygon): Point[] {
  return pointsAtOnce(gallery, findHiddenCorners(checkGallery(gallery), workbench()));
}

export function* pointsInAvps(gallery: Polygon, kind: "faces" | "shadow", { view }: Workbench): Pausable<Point[]> {
  const views = yield* mapped(gallery.vertices, (vertex) => view(gallery, vertex), 1);
  const overlay = yield* Arrangement.of(gallery, views);
  return yield* mapped(yield* overlay.list(kind), (avp) => avp.point, 256);
}

/**
 * A point in each face of the vertices' arrangement.
 * @example
 * completeAvps(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).length; // 5
 */
export function completeAvps(gallery: Polygon): Point[] {
  return pointsAtOnce(gallery, pointsInAvps(checkGallery(gallery), "faces", workbench()));
}

/**
 * A point in each shadow AVP of the vertices' arrangement. Vertex guards that see these see everything.
 * @example
 * shadowAvps(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).length; // 2
 */
export function shadowAvps(gallery: Polygon): Point[] {
  return pointsAtOnce(gallery, pointsInAvps(checkGallery(gallery), "shadow", workbench()));
}
