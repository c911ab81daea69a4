import type { Pair } from "../drawing/matrix.js";
import { type Ellipse, minus, onEllipse, type Pen, type Vector, vectorOf } from "../drawing/pen.js";
import { clampedKnots, traceSpline, traceThrough } from "../drawing/spline.js";
import type { DxfRecord, Tags } from "./records.js";

const FULL_TURN = 2 * Math.PI;
const DEGREE = Math.PI / 180;

/** A bulge is the tangent of a quarter of the arc's angle, and positive if the arc runs anticlockwise. */
function bulgeTo(pen: Pen, bulge: number, to: Pair): void {
  if (Math.abs(bulge) < 1e-9) {
    pen.line(to);
    return;
  }
  const radius = (Math.hypot(...vectorOf(minus(to, pen.at))) * (1 + bulge ** 2)) / (4 * Math.abs(bulge));
  pen.arc({ rx: radius, ry: radius, degrees: 0, large: Math.abs(bulge) > 1, sweep: bulge > 0 }, to);
}

/** The vertices of a polyline of either kind. The flag 16 marks the frame of a fitted spline, which is not drawn. */
export function verticesOf({ type, tags, vertices }: DxfRecord): Tags[] {
  return type === "POLYLINE" ? vertices.filter((vertex) => !vertex.has(16)) : tags.split(10);
}

export function traceVertices(pen: Pen, vertices: readonly Tags[], isClosed: boolean): void {
  if (vertices.length === 0) return;
  pen.move(vertices[0].pair(10));
  const stops = isClosed ? vertices.concat(vertices[0]) : vertices;
  for (let i = 1; i < stops.length; i++) bulgeTo(pen, stops[i - 1].number(42, 0), stops[i].pair(10));
  if (isClosed) pen.close();
}

/** The anticlockwise turn from one angle to another. From an angle to itself it is a full one. */
function turnBetween(start: number, end: number): number {
  const turn = (((end - start) % FULL_TURN) + FULL_TURN) % FULL_TURN;
  // Files round 2π, up or down.
  return turn < 1e-6 || turn > FULL_TURN - 1e-6 ? FULL_TURN : turn;
}

function traceArc(pen: Pen, ellipse: Ellipse, start: number, end: number): void {
  const turn = turnBetween(start, end);
  pen.move(onEllipse(ellipse, start));
  pen.ellipse(ellipse, start, turn, turn === FULL_TURN ? pen.at : undefined);
}

/** `sense` is -1 where its angles run clockwise. */
function ellipseOf(tags: Tags, [x, y]: Vector, ratio: number, sense: number): Ellipse {
  return { centre: tags.pair(10), u: [x, y], v: [-y * ratio * sense, x * ratio * sense] };
}

function traceNurbs(pen: Pen, tags: Tags, degree: number, weightCode: number): void {
  const controls = tags.pairs(10);
  if (controls.length > 0) {
    const weights = tags.numbers(weightCode);
    const knots = tags.codes.includes(40) ? tags.numbers(40) : clampedKnots(controls.length, degree);
    traceSpline(pen, { degree, controls, knots, weights: weights.length > 0 ? weights : undefined }, false);
    return;
  }
  const points = tags.pairs(11);
  pen.move(tags.pair(11));
  traceThrough(pen, tags.has(1) ? points.concat([points[0]]) : points);
}

function traceHatchEdge(pen: Pen, edge: Tags): void {
  const kind = edge.number(72);
  if (kind === 1) {
    pen.move(edge.pair(10));
    pen.line(edge.pair(11));
  } else if (kind === 4) traceNurbs(pen, edge, edge.number(94), 42);
  else {
    const sense = edge.number(73, 1) === 0 ? -1 : 1;
    const ratio = kind === 2 ? 1 : edge.number(40);
    const axis: Vector = kind === 2 ? [edge.number(40), 0] : vectorOf(edge.pair(11));
    // These are true angles, which on an ellipse differ from its parameter.
    const [start, end] = [50, 51]
      .map((code) => edge.number(code) * DEGREE)
      .map((a) => Math.atan2(Math.sin(a), ratio * Math.cos(a)));
    traceArc(pen, ellipseOf(edge, axis, ratio, sense), start, end);
  }
}

/** The loops that bound a hatch's fill. Its style may fill over islands, and the boxes that it leaves round text are none. */
function loopsOf(hatch: Tags): Tags[] {
  const [EXTERNAL, TEXT_BOX, OUTERMOST] = [1, 8, 16];
  const loops = hatch
    .before(75)
    .split(92)
    .filter((loop) => !loop.has(TEXT_BOX, 92));
  const heeded = [0, EXTERNAL | OUTERMOST, EXTERNAL][hatch.number(75, 0)];
  return heeded && loops.some((loop) => loop.has(EXTERNAL, 92)) ? loops.filter((loop) => loop.has(heeded, 92)) : loops;
}

function traceHatch(pen: Pen, { tags }: DxfRecord): void {
  for (const loop of loopsOf(tags)) {
    if (loop.has(2, 92)) traceVertices(pen, loop.split(10), true);
    else {
      const first = pen.subpaths.length;
      for (const edge of loop.split(72)) traceHatchEdge(pen, edge);
      pen.joinFrom(first);
    }
  }
}

/** The corners of a SOLID run in a zigzag. */
function traceSolid(pen: Pen, { tags }: DxfRecord): void {
  pen.move(tags.pair(10));
  for (const code of [11, 13, 12]) if (tags.codes.includes(code)) pen.line(tags.pair(code));
  pen.close();
}

export const sideOf = (tags: Tags): number => (tags.number(230, 1) < 0 ? -1 : 1);

/** How to trace each type of entity. */
export const TRACERS: ReadonlyMap<string, (pen: Pen, entity: DxfRecord) => void> = new Map(
  Object.entries<(pen: Pen, entity: DxfRecord) => void>({
    LINE(pen, { tags }) {
      pen.move(tags.pair(10));
      pen.line(tags.pair(11));
    },
    LWPOLYLINE: (pen, entity) => traceVertices(pen, verticesOf(entity), entity.tags.has(1)),
    POLYLINE: (pen, entity) => traceVertices(pen, verticesOf(entity), entity.tags.has(1)),
    CIRCLE: (pen, { tags }) => pen.oval(ellipseOf(tags, [tags.number(40), 0], 1, 1)),
    ARC(pen, { tags }) {
      const [start, end] = [tags.number(50), tags.number(51)];
      if (start !== end) traceArc(pen, ellipseOf(tags, [tags.number(40), 0], 1, 1), start * DEGREE, end * DEGREE);
    },
    ELLIPSE(pen, { tags }) {
      const ellipse = ellipseOf(tags, vectorOf(tags.pair(11)), tags.number(40), sideOf(tags));
      traceArc(pen, ellipse, tags.number(41, 0), tags.number(42, 0));
    },
    SPLINE(pen, { tags }) {
      traceNurbs(pen, tags, tags.number(71, 3), 41);
      if (tags.has(1)) pen.close();
    },
    HATCH: traceHatch,
    SOLID: traceSolid,
    TRACE: traceSolid,
  }),
);
