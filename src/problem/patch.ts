import { type ConvexPiece, clipPiece } from "../geometry/arrangement/convex-piece.js";
import { ringArea } from "../geometry/exact/area.js";
import { distance, intersection } from "../geometry/exact/constructions.js";
import { Line } from "../geometry/exact/line.js";
import { type Point, pointOfDoubles } from "../geometry/exact/point.js";
import { onSegment, orientation } from "../geometry/exact/predicates.js";
import { boxOf } from "../geometry/polygon/doubles.js";
import { interiorPoint, pointOnPiece } from "../geometry/polygon/interior-point.js";

/** A closed convex part of one triangle: a piece of floor, or with two corners a stretch of wall. */
export interface Patch extends ConvexPiece {
  /** As `Site` numbers them. */
  readonly triangle: number;
}

/** How a patch lies to a region: all in it, none of it but for its edge, or else a line along which to cut it. */
export type Overlap = "all" | "none" | Line;

/** The wall under a stretch, with the floor on its left. A piece of floor has none. */
export function wallOf({ corners, lines }: Patch): Line | undefined {
  return corners.length === 2 ? lines[0] : undefined;
}

/** How a patch lies to the closed half-plane on the left (1) or the right (-1) of a line. */
export function beside({ corners }: Patch, line: Line, side: 1 | -1 = 1): Overlap {
  let inside = false;
  let outside = false;
  for (const corner of corners) {
    const found = side * line.side(corner);
    if (found > 0) inside = true;
    else if (found < 0) outside = true;
  }
  return !outside ? "all" : inside ? line : "none";
}

/** How a patch lies to what two regions share. */
export function inBoth(first: Overlap, second: Overlap): Overlap {
  return first === "all" || second === "none" ? second : first;
}

/** How a patch lies to two regions together. */
export function inEither(first: Overlap, second: Overlap): Overlap {
  return first === "none" || second === "all" ? second : first;
}

/** The parts on the left and on the right of a line that crosses a patch. */
export function split(patch: Patch, line: Line): Patch[] {
  const { triangle, corners, lines, halves } = patch;
  if (corners.length > 2) {
    return ([1, -1] as const).map((side) => ({ triangle, ...(clipPiece(patch, line, side) as ConvexPiece) }));
  }
  const middle = intersection(line, lines[0]);
  const parts = [
    { triangle, corners: [corners[0], middle], lines, halves },
    { triangle, corners: [middle, corners[1]], lines, halves },
  ];
  return line.side(corners[0]) > 0 ? parts : parts.reverse();
}

/** The line that halves the longer side of a patch's box. Nothing if that side is shorter than `least`. */
export function lineAcross(patch: Patch, least: number): Line | undefined {
  const { left, bottom, right, top } = boxOf(patch.corners);
  const size = Math.max(right - left, top - bottom);
  if (size < least) return undefined;
  const x = (left + right) / 2;
  const y = (bottom + top) / 2;
  const to = size === right - left ? pointOfDoubles(x, y + size) : pointOfDoubles(x + size, y);
  const line = new Line(pointOfDoubles(x, y), to);
  return beside(patch, line) === line ? line : undefined;
}

/** The area of a piece or the length of a stretch, in doubles. */
export function sizeOf({ corners }: Patch): number {
  return corners.length === 2 ? distance(corners[0], corners[1]) : Math.abs(ringArea(corners));
}

/** A point with short coordinates inside a patch. */
export function pointIn({ corners, lines }: Patch): Point {
  return corners.length === 2 ? pointOnPiece(lines[0], corners[0], corners[1]) : interiorPoint(corners);
}

export function holds({ corners }: Patch, point: Point): boolean {
  if (corners.length === 2) return onSegment(corners[0], corners[1], point);
  return corners.every((corner, i) => orientation(corner, corners[(i + 1) % corners.length], point) >= 0);
}
