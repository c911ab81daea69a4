import { InputError } from "../../support/input-error.js";
import { Line } from "../exact/line.js";
import { inLowestTerms, Point, type PointLike, toPoint } from "../exact/point.js";
import { comparePoints, orientation, samePoint } from "../exact/predicates.js";
import { type SegmentLike, toSegment } from "../exact/segments.js";
import { placeName } from "../polygon/faults.js";
import { clipPiece, pieceOfRing } from "./convex-piece.js";

/**
 * A point, a segment, or a convex piece as the list of its corners, either way round. It is closed.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * const shapes: ConvexShape[] = [[2, 1], room.edges[1], room.triangles[0]];
 * shapes.map((shape) => seenFrom(room, shape).area);
 */
export type ConvexShape = PointLike | SegmentLike;

function pointsOf(shape: ConvexShape): Point[] {
  if (Array.isArray(shape) && (shape[0] instanceof Point || Array.isArray(shape[0]))) return shape.map(toPoint);
  if (!Object.hasOwn(Object(shape), "from")) return [toPoint(shape as PointLike)];
  const { from, to } = toSegment(shape as SegmentLike);
  return [from, to];
}

/** The distinct corners of a shape: one, two, or a ring that runs anticlockwise. */
export function cornersOf(shape: ConvexShape): Point[] {
  const given = pointsOf(shape);
  const ring = given.filter((corner, i) => !samePoint(corner, given[(i + 1) % given.length]));
  if (ring.length <= 2) return ring.length === 0 ? [given[0]] : ring;
  const turns = ring.map((corner, i) => orientation(ring.at(i - 1) as Point, corner, ring[(i + 1) % ring.length]));
  const headings = ring.map((corner, i) => comparePoints(corner, ring[(i + 1) % ring.length]));
  const reversesAt = (i: number): boolean => headings[i] !== headings.at(i - 1);
  // A ring that turns one way is convex if it goes round once: out to the right and back, and never straight back.
  const reversals = [...ring.keys()].filter(reversesAt);
  if ((turns.includes(1) && turns.includes(-1)) || reversals.length !== 2 || reversals.some((i) => turns[i] === 0))
    throw new InputError(`the piece that starts at ${placeName(given[0])} must be convex, and have an area`);
  return turns.includes(1) ? ring : ring.reverse();
}

/**
 * Cuts a convex piece along the whole line through two points, exactly. It gives the part on the line's left and then the
 * one on its right, each anticlockwise, or the piece alone if the line does not pass through its inside.
 * @example
 * cutPiece([[0, 0], [3, 0], [0, 3]], [[1, 0], [1, 1]]).map((part) => part.length); // [4, 3]
 */
export function cutPiece(piece: readonly PointLike[], line: SegmentLike): Point[][] {
  const corners = cornersOf(piece);
  if (corners.length < 3) throw new InputError("a piece to cut needs at least 3 distinct corners");
  const { from, to } = toSegment(line);
  if (samePoint(from, to)) throw new InputError(`a line needs two distinct points, but both are ${placeName(from)}`);
  const whole = pieceOfRing(corners);
  const knife = new Line(from, to);
  return [clipPiece(whole, knife, 1), clipPiece(whole, knife, -1)]
    .filter((part) => part !== undefined)
    .map((part) => part.corners.map((corner) => (corners.includes(corner) ? corner : inLowestTerms(corner))));
}
