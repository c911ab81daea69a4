import { ringArea } from "../../../../geometry/exact/area.js";
import { type Point, point } from "../../../../geometry/exact/point.js";
import type { Rings } from "../../../../geometry/floor/overlay.js";
import type { Shape } from "../../../floor-plan/shapes.js";
import { apply, IDENTITY, linearPart, type Matrix } from "../drawing/matrix.js";
import { type Flattening, Pen, plus, rounded } from "../drawing/pen.js";
import { traceVertices, verticesOf } from "./entities.js";
import type { DxfRecord, Tags } from "./records.js";

/** One segment of a polyline, with its widths at its start and at its end. */
interface Span {
  readonly ends: readonly Tags[];
  readonly widths: readonly number[];
}

/** A cut across a wide line. */
type Rung = readonly [right: Point, middle: Point, left: Point];

function spansOf(entity: DxfRecord): Span[] {
  const { type, tags } = entity;
  const vertices = verticesOf(entity);
  const stops = tags.has(1) ? vertices.concat(vertices.slice(0, 1)) : vertices;
  const usual = (code: number): number => tags.number(type === "POLYLINE" ? code : 43, 0);
  return stops.slice(1).map((to, i) => ({
    ends: [stops[i], to],
    widths: [40, 41].map((code) => Math.max(0, stops[i].number(code, 0) || usual(code))),
  }));
}

/** The rungs at both ends of each straight piece of a span. */
function rungsOf({ ends, widths: [first, last] }: Span, transform: Matrix, flattening: Flattening): Rung[] {
  const pen = new Pen(IDENTITY, flattening);
  traceVertices(pen, ends, false);
  const { points } = pen.subpaths[0];
  return points.slice(1).flatMap((to, i) => {
    const [dx, dy] = [to.x - points[i].x, to.y - points[i].y];
    const length = Math.hypot(dx, dy);
    if (length === 0) return [];
    return [i, i + 1].map((stop): Rung => {
      const half = (first + ((last - first) * stop) / (points.length - 1)) / 2;
      function beside(left: number): Point {
        const step = rounded([(-dy / length) * left, (dx / length) * left], half || 1);
        return point(...apply(transform, plus([points[stop].exactX, points[stop].exactY], step)));
      }
      return [beside(-half), beside(0), beside(half)];
    });
  });
}

/** What lies between each rung and the next: the pieces themselves, and the bevels at their joints. */
function bandOf(rungs: readonly Rung[]): Rings {
  return rungs
    .slice(1)
    .flatMap((to, i) => [0, 2].map((side) => [rungs[i][1], rungs[i][side], to[side], to[1]]))
    .map((ring) => (ringArea(ring) < 0 ? ring.reverse() : ring));
}

/** How a polyline is drawn: with a stroke of its least width, and a band where it is wider. */
export function widthsOf(entity: DxfRecord, transform: Matrix, flattening: Flattening): Pick<Shape, "stroke" | "band"> {
  const spans = entity.type.endsWith("POLYLINE") ? spansOf(entity) : [];
  const widths = spans.flatMap((span) => span.widths);
  const width = widths.reduce((least, other) => Math.min(least, other), widths[0] ?? 0);
  const isEven = widths.every((other) => other === width);
  return {
    stroke:
      width > 0 ? { width, cap: "butt", join: "miter", miterLimit: 10, transform: linearPart(transform) } : undefined,
    band: isEven ? undefined : bandOf(spans.flatMap((span) => rungsOf(span, transform, flattening))),
  };
}
