import { Line } from "../exact/line.js";
import type { Point } from "../exact/point.js";
import { comparePoints } from "../exact/predicates.js";
import { type ConvexSet, convexSet, keepLeft, sidesOfRing } from "../polygon/convex-set.js";
import type { Mesh } from "../polygon/mesh.js";
import { NONE, type View } from "../visibility/view.js";
import { type ConvexPiece, pieceOfRing, splitPiece } from "./convex-piece.js";

/** The closed part of a triangle on the left of some lines. It has an area. */
export type Beam = readonly Line[];

/** A part of the floor, as the beams in each triangle. They may overlap. */
export type Beams = ReadonlyMap<number, readonly Beam[]>;

export function beamOfCone(view: View, cone: number): Line[] {
  const { cones, origin, mesh } = view;
  const right = cones[cone + 1] === NONE ? [] : [new Line(origin, mesh.points[cones[cone + 1]])];
  return cones[cone + 2] === NONE ? right : [...right, new Line(mesh.points[cones[cone + 2]], origin)];
}

function sidesOfTriangle({ points, corner }: Mesh, triangle: number): Line[] {
  return sidesOfRing([0, 1, 2].map((k) => points[corner[3 * triangle + k]]));
}

/** Whether some parts of a point or a segment make up all of it. */
function makeUp(ends: readonly Point[], parts: readonly ConvexSet[]): boolean {
  const spans = parts.filter((part) => part.length > 0).map((part) => part.map(({ at }) => at).sort(comparePoints));
  const [first, last = first] = ends.toSorted(comparePoints);
  let reached = first;
  for (const span of spans.sort((a, b) => comparePoints(a[0], b[0]))) {
    if (comparePoints(span[0], reached) > 0) return false;
    if (comparePoints(span[span.length - 1], reached) > 0) reached = span[span.length - 1];
  }
  return spans.length > 0 && comparePoints(reached, last) >= 0;
}

/** A point, a segment or a convex piece, cut up by a gallery's triangles. */
export class FloorShape {
  readonly corners: readonly Point[];
  /** What each triangle that touches the shape holds of it. */
  readonly parts: Map<number, ConvexSet> = new Map();
  /** Those of the parts that have an area. */
  readonly pieces: Map<number, ConvexPiece> = new Map();
  /** Whether all of it lies in the gallery. */
  readonly isOnFloor: boolean;

  /** The corners are distinct, and run anticlockwise. */
  constructor(mesh: Mesh, corners: readonly Point[]) {
    this.corners = corners;
    const set = convexSet(corners);
    const whole = corners.length > 2 ? [pieceOfRing(corners)] : [];
    let offFloor = whole;
    for (const triangle of mesh.trianglesNear(corners)) {
      const sides = sidesOfTriangle(mesh, triangle);
      const part = sides.reduce(keepLeft, set);
      if (part.length === 0) continue;
      this.parts.set(triangle, part);
      const piece = whole.length > 0 && splitPiece(whole[0], sides).inside;
      if (!piece) continue;
      this.pieces.set(triangle, piece);
      offFloor = offFloor.flatMap((rest) => splitPiece(rest, sides).outside);
    }
    this.isOnFloor = whole.length > 0 ? offFloor.length === 0 : makeUp(corners, [...this.parts.values()]);
  }

  /** Whether the beams hold some point of it. */
  meets(beams: Beams): boolean {
    return [...this.parts].some(([triangle, part]) =>
      beams.get(triangle)?.some((beam) => beam.reduce(keepLeft, part).length > 0),
    );
  }

  /** Whether the beams hold all of it. */
  liesIn(beams: Beams): boolean {
    if (!this.isOnFloor) return false;
    const beamsIn = (triangle: number): readonly Beam[] => beams.get(triangle) ?? [];
    if (this.corners.length <= 2) {
      const lit = [...this.parts].flatMap(([triangle, part]) =>
        beamsIn(triangle).map((beam) => beam.reduce(keepLeft, part)),
      );
      return makeUp(this.corners, lit);
    }
    const without = (dark: ConvexPiece[], beam: Beam): ConvexPiece[] =>
      dark.flatMap((piece) => splitPiece(piece, beam).outside);
    return [...this.pieces].every(([triangle, piece]) => beamsIn(triangle).reduce(without, [piece]).length === 0);
  }
}
