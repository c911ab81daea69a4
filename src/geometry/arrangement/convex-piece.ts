import { COST, countWork } from "../../support/work.js";
import { intersection } from "../exact/constructions.js";
import { Line } from "../exact/line.js";
import type { Point } from "../exact/point.js";
import { sidesOfRing } from "../polygon/convex-set.js";
import { nextHalf } from "../polygon/half-edges.js";
import type { Mesh } from "../polygon/mesh.js";

/** A convex part of one triangle, with area. Side i leaves corner i, anticlockwise. */
export interface ConvexPiece {
  readonly corners: readonly Point[];
  /** A line under each side, in either direction. */
  readonly lines: readonly Line[];
  /** The half-edge of the mesh under each side, or -1. */
  readonly halves: readonly number[];
}

export function wholeTriangle(mesh: Mesh, triangle: number): ConvexPiece {
  countWork(COST.wholeTriangle);
  const halves = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
  const at = (half: number): Point => mesh.points[mesh.corner[half]];
  const lines = halves.map((half) =>
    mesh.twin[half] < 0 ? mesh.walls[~mesh.twin[half]] : new Line(at(half), at(nextHalf(half))),
  );
  return { corners: halves.map(at), lines, halves };
}

/** The part of a piece on the left (1) or the right (-1) of a line, if that has area. */
export function clipPiece(piece: ConvexPiece, line: Line, keep: 1 | -1): ConvexPiece | undefined {
  const count = piece.corners.length;
  countWork(COST.clip);
  const sides: number[] = [];
  let kept = 0;
  let lost = 0;
  for (let i = 0; i < count; i++) {
    const side = keep * line.side(piece.corners[i]);
    sides.push(side);
    if (side > 0) kept++;
    else if (side < 0) lost++;
  }
  if (kept === 0) return undefined;
  if (lost === 0) return piece;
  const corners: Point[] = [];
  const lines: Line[] = [];
  const halves: number[] = [];
  const add = (corner: Point, side: number): void => {
    corners.push(corner);
    lines.push(side < 0 ? line : piece.lines[side]);
    halves.push(side < 0 ? -1 : piece.halves[side]);
  };
  for (let i = 0; i < count; i++) {
    const after = sides[i + 1 === count ? 0 : i + 1];
    if (sides[i] >= 0) add(piece.corners[i], sides[i] === 0 && after < 0 ? -1 : i);
    if (sides[i] * after < 0) add(intersection(line, piece.lines[i]), after < 0 ? -1 : i);
  }
  return { corners, lines, halves };
}

/** The part of a piece that is on the left of all the lines, if that has area, and the parts that are not. */
export function splitPiece(
  piece: ConvexPiece,
  lines: readonly Line[],
): { inside?: ConvexPiece; outside: ConvexPiece[] } {
  const outside: ConvexPiece[] = [];
  let inside: ConvexPiece | undefined = piece;
  for (const line of lines) {
    const rest: ConvexPiece = inside;
    inside = clipPiece(rest, line, 1);
    if (!inside) return { outside: [piece] };
    if (inside !== rest) outside.push(clipPiece(rest, line, -1) as ConvexPiece);
  }
  return { inside, outside };
}

/** A convex ring as a piece that belongs to no triangle. It must run anticlockwise. */
export function pieceOfRing(corners: readonly Point[]): ConvexPiece {
  return { corners, lines: sidesOfRing(corners), halves: corners.map(() => -1) };
}
