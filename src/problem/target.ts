import type { ConvexPiece } from "../geometry/arrangement/convex-piece.js";
import { type DarkRegion, touchesWall } from "../geometry/arrangement/dark-regions.js";
import { midpoint } from "../geometry/exact/constructions.js";
import type { Point } from "../geometry/exact/point.js";
import { interiorPoint } from "../geometry/polygon/interior-point.js";
import type { Mesh } from "../geometry/polygon/mesh.js";
import type { Polygon } from "../geometry/polygon/polygon.js";

/** The floor or the walls, before zones take anything away. A piece is one of the first room, unless a mesh is given. */
export interface Target {
  /** Whether that is every point of the floor, so that every dark place matters. */
  readonly isWholeFloor: boolean;
  /** Completes "the witness is not". */
  readonly place: string;
  holds(point: Point): boolean;
  /** Whether some of a convex piece must be seen. */
  meets(piece: ConvexPiece, mesh?: Mesh): boolean;
  /** What must be seen of a piece, as convex rings or as segments. */
  partsOf(piece: ConvexPiece, mesh?: Mesh): (readonly Point[])[];
  /** An unseen point that must be seen, in a region that has one. */
  pointIn(region: DarkRegion): Point;
  /** Points in general position, spread over all of it. */
  typicalPoints(): Point[];
}

export function wholeFloor(rooms: readonly Polygon[]): Target {
  return {
    isWholeFloor: true,
    place: "in the polygon",
    holds: (point) => rooms.some((room) => room.contains(point)),
    meets: () => true,
    partsOf: (piece) => [piece.corners],
    pointIn: (region) => region.point,
    typicalPoints: () => rooms.flatMap((room) => room.triangles).map(interiorPoint),
  };
}

export function allWalls(rooms: readonly Polygon[]): Target {
  return {
    isWholeFloor: false,
    place: "on a wall",
    holds: (point) => rooms.some(({ mesh }) => mesh.isOnBoundary(point)),
    meets: (piece, mesh = rooms[0].mesh) => touchesWall(mesh, piece),
    partsOf: ({ corners, halves }, mesh = rooms[0].mesh) =>
      halves.flatMap((half, i) =>
        half >= 0 && mesh.twin[half] < 0 ? [[corners[i], corners[(i + 1) % corners.length]]] : [],
      ),
    pointIn: (region) => region.walls[0].point,
    typicalPoints: () => rooms.flatMap((room) => room.edges).map(midpoint),
  };
}
