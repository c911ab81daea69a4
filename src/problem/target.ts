import type { ConvexPiece } from "../geometry/arrangement/convex-piece.js";
import { type DarkRegion, touchesWall } from "../geometry/arrangement/dark-regions.js";
import { midpoint } from "../geometry/exact/constructions.js";
import type { Point } from "../geometry/exact/point.js";
import { interiorPoint } from "../geometry/polygon/interior-point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";

/** What the guards must see. */
export interface Target {
  /** Whether that is every point of the floor, so that every dark place matters. */
  readonly isWholeFloor: boolean;
  /** Completes "the witness is not". */
  readonly place: string;
  /** Whether a point must be seen. Only such a witness proves anything. */
  holds(point: Point): boolean;
  /** Whether some of a convex piece must be seen. */
  meets(piece: ConvexPiece): boolean;
  /** What must be seen of a piece, as convex rings or as segments. */
  partsOf(piece: ConvexPiece): (readonly Point[])[];
  /** An unseen point that must be seen, in a region that has one. */
  pointIn(region: DarkRegion): Point;
  /** Points in general position, spread over all of it. */
  typicalPoints(): Point[];
}

export function wholeFloor(gallery: Polygon): Target {
  return {
    isWholeFloor: true,
    place: "in the polygon",
    holds: (point) => gallery.contains(point),
    meets: () => true,
    partsOf: (piece) => [piece.corners],
    pointIn: (region) => region.point,
    typicalPoints: () => gallery.triangles.map(interiorPoint),
  };
}

export function allWalls(gallery: Polygon): Target {
  const { mesh } = gallery;
  const isWall = (half: number): boolean => half >= 0 && mesh.twin[half] < 0;
  return {
    isWholeFloor: false,
    place: "on a wall",
    holds: (point) => mesh.isOnBoundary(point),
    meets: (piece) => touchesWall(mesh, piece),
    partsOf: ({ corners, halves }) =>
      halves.flatMap((half, i) => (isWall(half) ? [[corners[i], corners[(i + 1) % corners.length]]] : [])),
    pointIn: (region) => region.walls[0].point,
    typicalPoints: () => gallery.edges.map(midpoint),
  };
}
