import { DisjointSets } from "../../support/disjoint-sets.js";
import { append } from "../../support/lists.js";
import { COST, countWork } from "../../support/work.js";
import { ringArea } from "../exact/area.js";
import type { Segment } from "../exact/constructions.js";
import type { Point, PointLike } from "../exact/point.js";
import { comparePoints } from "../exact/predicates.js";
import { interiorPoint, pointOnPiece } from "../polygon/interior-point.js";
import type { Mesh } from "../polygon/mesh.js";
import { checkGallery, type Polygon } from "../polygon/polygon.js";
import type { View } from "../visibility/view.js";
import { viewsOf } from "./arrangement.js";
import type { ConvexPiece } from "./convex-piece.js";
import { Coverage } from "./coverage.js";

/**
 * A stretch of wall that no guard sees, but perhaps for its ends.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * const [wall]: readonly DarkWall[] = darkRegions(room, [[2, 1]])[0].walls;
 * sees(room, [2, 1], wall.point); // false
 */
export interface DarkWall extends Segment {
  /** An unseen point with short coordinates near its middle. */
  readonly point: Point;
}

/**
 * A connected part of the floor that no guard sees.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * const [region]: DarkRegion[] = darkRegions(room, [[2, 1]]);
 * region.walls.length; // 3
 */
export interface DarkRegion {
  /** An unseen point with short coordinates inside it. */
  readonly point: Point;
  /** Convex rings that tile it exactly. */
  readonly pieces: readonly (readonly Point[])[];
  readonly walls: readonly DarkWall[];
  /** In doubles. */
  readonly area: number;
}

function sideOf({ corners }: ConvexPiece, side: number): Segment {
  return { from: corners[side], to: corners[(side + 1) % corners.length] };
}

export function touchesWall(mesh: Mesh, piece: ConvexPiece): boolean {
  return piece.halves.some((half) => half >= 0 && mesh.twin[half] < 0);
}

class Region implements DarkRegion {
  constructor(
    private readonly mesh: Mesh,
    private readonly parts: readonly ConvexPiece[],
  ) {}

  get point(): Point {
    return interiorPoint(this.pieces.reduce((best, piece) => (ringArea(piece) > ringArea(best) ? piece : best)));
  }

  get pieces(): (readonly Point[])[] {
    return this.parts.map((part) => part.corners.slice());
  }

  get walls(): DarkWall[] {
    return this.parts.flatMap((part) =>
      part.halves.flatMap((half, side) => {
        if (half < 0 || this.mesh.twin[half] >= 0) return [];
        const { from, to } = sideOf(part, side);
        const wall = part.lines[side];
        const lazily = {
          from,
          to,
          get point(): Point {
            return pointOnPiece(wall, from, to);
          },
        };
        return [lazily];
      }),
    );
  }

  get area(): number {
    return this.pieces.reduce((sum, piece) => sum + ringArea(piece), 0);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `DarkRegion { point: ${this.point}, area: ${this.area} }`;
  }
}

/** Whether two segments that run opposite ways along one line share more than a point. */
function overlap(a: Segment, b: Segment): boolean {
  const forward = comparePoints(a.from, a.to);
  return comparePoints(a.from, b.from) === forward && comparePoints(b.to, a.to) === forward;
}

/** Joins dark pieces into regions. Those of one triangle never share a side, so only the diagonals need a look. */
export function regionsOf(mesh: Mesh, pieces: readonly ConvexPiece[]): DarkRegion[] {
  countWork(COST.darkPiece * pieces.length);
  const sets = new DisjointSets(pieces.length);
  const onHalf = new Map<number, { piece: number; segment: Segment }[]>();
  pieces.forEach((part, piece) => {
    part.halves.forEach((half, side) => {
      if (half < 0 || mesh.twin[half] < 0) return;
      const segment = sideOf(part, side);
      for (const other of onHalf.get(mesh.twin[half]) ?? [])
        if (overlap(segment, other.segment)) sets.join(piece, other.piece);
      append(onHalf, half, { piece, segment });
    });
  });
  const regions: ConvexPiece[][] = pieces.map(() => []);
  for (let piece = 0; piece < pieces.length; piece++) regions[sets.find(piece)].push(pieces[piece]);
  return regions.filter((parts) => parts.length > 0).map((parts) => new Region(mesh, parts));
}

/**
 * Exactly what some guards leave unseen. They cover the polygon if there is no region, and its walls if none has `walls`.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * darkRegions(room, [[2, 1]]).map((region) => region.area); // [1]
 */
export function darkRegions(gallery: Polygon, guards: readonly (PointLike | View)[]): DarkRegion[] {
  const coverage = new Coverage(checkGallery(gallery).mesh);
  coverage.replace(viewsOf(gallery, guards));
  return regionsOf(gallery.mesh, coverage.darkPieces());
}
