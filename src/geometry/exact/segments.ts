import { refuseArgument } from "../../support/arguments.js";
import { intersection, type Segment } from "./constructions.js";
import { Line } from "./line.js";
import { inLowestTerms, type Point, type PointLike, toPoint } from "./point.js";
import { comparePoints, distinctPoints, onSegment, segmentsCross } from "./predicates.js";

/**
 * A segment, such as an edge, or its two ends.
 * @example
 * const wall: SegmentLike = [[0, 0], [4, 0]];
 * crossings(wall, { from: point(1, -1), to: point(1, 1) }).join(); // "(1, 0)"
 */
export type SegmentLike = Segment | readonly PointLike[];

export function toSegment(value: SegmentLike): Segment {
  const { from, to } = Array.isArray(value) && value.length === 2 ? { from: value[0], to: value[1] } : Object(value);
  if (from === undefined || to === undefined)
    refuseArgument("a segment", "{ from, to } or a list of its two ends", value);
  return { from: toPoint(from), to: toPoint(to) };
}

/**
 * What two closed segments share, exactly: no point, the one where they cross or touch, or the two ends of their overlap.
 * @example
 * crossings([[0, 0], [3, 1]], [[1, 0], [1, 1]]).join(); // "(1, 1/3)"
 */
export function crossings(first: SegmentLike, second: SegmentLike): Point[] {
  const { from: a, to: b } = toSegment(first);
  const { from: c, to: d } = toSegment(second);
  if (segmentsCross(a, b, c, d)) return [inLowestTerms(intersection(new Line(a, b), new Line(c, d)))];
  const ends = [...[a, b].filter((end) => onSegment(c, d, end)), ...[c, d].filter((end) => onSegment(a, b, end))];
  return distinctPoints(ends).sort(comparePoints);
}
