import { intersection, midpoint } from "../../../../geometry/exact/constructions.js";
import { Line } from "../../../../geometry/exact/line.js";
import { type Point, point } from "../../../../geometry/exact/point.js";
import {
  comparePoints,
  onSegment,
  orientation,
  samePoint,
  segmentsCross,
} from "../../../../geometry/exact/predicates.js";
import { rational } from "../../../../geometry/exact/rational.js";
import type { Rings } from "../../../../geometry/floor/overlay.js";
import { overlay } from "../../../../geometry/floor/overlay.js";
import { isInsideRing } from "../../../../geometry/polygon/interior-point.js";
import { segmentsOf } from "../../../floor-plan/segments.js";
import { closed, outlineFirst, pathsOf, type Shape } from "../../../floor-plan/shapes.js";
import { apply, type Matrix, type Pair } from "./matrix.js";

/** The corners of a viewport in the drawing. */
export function windowOf(transform: Matrix, [width, height]: Pair): Point[] {
  const zero = rational(0);
  const corners: Pair[] = [
    [zero, zero],
    [width, zero],
    [width, height],
    [zero, height],
  ];
  return corners.map((corner) => point(...apply(transform, corner)));
}

function shows(window: readonly Point[], p: Point): boolean {
  return isInsideRing(window, p) || segmentsOf([closed(window)]).some(({ from, to }) => onSegment(from, to, p));
}

/** The points after `from` at which a segment may enter or leave a window, in order, and then its end. */
function stopsOn(from: Point, to: Point, window: readonly Point[]): Point[] {
  const crossings = segmentsOf([closed(window)])
    .filter((edge) => segmentsCross(edge.from, edge.to, from, to))
    .map((edge) => intersection(new Line(edge.from, edge.to), new Line(from, to)));
  const corners = window.filter((p) => onSegment(from, to, p) && !samePoint(p, from) && !samePoint(p, to));
  const sense = comparePoints(to, from);
  return [...crossings, ...corners].sort((a, b) => sense * comparePoints(a, b)).concat(to);
}

/** The parts of a line that lie in a window, and whether they are all of it. */
function partsIn(line: readonly Point[], window: readonly Point[]): { parts: Rings; isWhole: boolean } {
  const parts = [line.slice(0, 1)];
  let from = line[0];
  for (const to of segmentsOf([line]).flatMap((segment) => stopsOn(segment.from, segment.to, window))) {
    if (shows(window, midpoint({ from, to }))) parts[parts.length - 1].push(to);
    else parts.push([to]);
    from = to;
  }
  return { parts: parts.filter((part) => part.length > 1), isWhole: parts.length === 1 };
}

/** What a window shows of a shape. The window may be any polygon. */
export function clipped(shape: Shape, window: readonly Point[]): Shape {
  const spots = shape.spots?.filter((spot) => shows(window, spot));
  if (window.every((p) => orientation(window[0], window[1], p) === 0)) return { ...shape, rings: [], lines: [] };
  if (pathsOf(shape).every((path) => partsIn(path, window).isWhole)) return { ...shape, spots };
  const shown = (rings: Rings, isNonzero: boolean): Rings =>
    overlay(
      [rings, [window]],
      ([winding, inWindow]) => inWindow !== 0 && (isNonzero ? winding : winding % 2) !== 0,
    ).flat();
  return {
    ...shape,
    rings: outlineFirst(shown(shape.rings, shape.fillRule === "nonzero")),
    lines: shape.lines?.flatMap((line) => partsIn(line, window).parts),
    band: shape.band && shown(shape.band, true),
    spots,
  };
}
