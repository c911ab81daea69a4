import { InputError } from "../../support/input-error.js";
import { listed } from "../../support/messages.js";
import { atOnce } from "../../support/pauses.js";
import { ringArea } from "../exact/area.js";
import { inLowestTerms, type Point } from "../exact/point.js";
import { placeName } from "../polygon/faults.js";
import type { Mesh } from "../polygon/mesh.js";
import { checkGallery, type Polygon } from "../polygon/polygon.js";
import { view } from "../visibility/triangular-expansion.js";
import { splitPiece, wholeTriangle } from "./convex-piece.js";
import { type ConvexShape, cornersOf } from "./convex-shape.js";
import { type Beams, FloorShape } from "./floor-shape.js";
import { WeakVisibility } from "./weak-visibility.js";

/**
 * The closed part of the floor that a shape sees. Make one with `seenFrom`.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * const sight: Sight = seenFrom(room, [[2, 0.5], [2, 1]]);
 * [sight.contains([0, 1.5]), sight.contains(room.edges[5]), sight.meets(room.edges[5])]; // [true, false, true]
 */
export interface Sight {
  /** Convex rings that tile it exactly. */
  readonly pieces: readonly (readonly Point[])[];
  /** In doubles. */
  readonly area: number;
  /** Whether it holds all of a shape. Exact. */
  contains(shape: ConvexShape): boolean;
  /** Whether it holds some point of a shape. Exact. */
  meets(shape: ConvexShape): boolean;
}

class SightOfBeams implements Sight {
  constructor(
    private readonly mesh: Mesh,
    private readonly beams: Beams,
  ) {}

  get pieces(): Point[][] {
    const pieces: Point[][] = [];
    for (const [triangle, beams] of this.beams) {
      let dark = [wholeTriangle(this.mesh, triangle)];
      for (const beam of beams) {
        const splits = dark.map((piece) => splitPiece(piece, beam));
        for (const { inside } of splits) if (inside) pieces.push(inside.corners.map(inLowestTerms));
        dark = splits.flatMap(({ outside }) => outside);
      }
    }
    return pieces;
  }

  get area(): number {
    return this.pieces.reduce((sum, piece) => sum + ringArea(piece), 0);
  }

  contains(shape: ConvexShape): boolean {
    return new FloorShape(this.mesh, cornersOf(shape)).liesIn(this.beams);
  }

  meets(shape: ConvexShape): boolean {
    return new FloorShape(this.mesh, cornersOf(shape)).meets(this.beams);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Sight { area: ${this.area} }`;
  }
}

/** Refuses a shape that leaves the gallery. `role` names it in the message. */
export function onFloor(gallery: Polygon, corners: readonly Point[], role: string): FloorShape {
  const shape = new FloorShape(gallery.mesh, corners);
  if (shape.isOnFloor) return shape;
  const place = listed(
    corners.map((corner) => placeName(corner)),
    4,
  );
  throw new InputError(`the ${role} ${place} lies ${corners.length > 1 ? "at least partly " : ""}outside the polygon`);
}

/**
 * All that is seen from some point of a segment or a convex piece: its weak visibility polygon, exactly.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * seenFrom(room, [[2, 0.5], [2, 1]]).area; // 2.25
 */
export function seenFrom(gallery: Polygon, shape: ConvexShape): Sight {
  const source = onFloor(checkGallery(gallery), cornersOf(shape), "shape");
  const visibility = new WeakVisibility(gallery, (point) => view(gallery, point));
  return new SightOfBeams(gallery.mesh, atOnce(visibility.beamsFrom(source)));
}
