import { squareGapToSegment } from "../../../../geometry/polygon/doubles.js";
import { InputError } from "../../../../support/input-error.js";
import type { Pair } from "./matrix.js";
import { minus, type Pen, plus, rounded, type Vector, vectorOf } from "./pen.js";

/** A B-spline, rational if it has weights. */
export interface Spline {
  readonly degree: number;
  readonly controls: readonly Pair[];
  readonly knots: readonly number[];
  readonly weights?: readonly number[];
}

/** A control point times its weight, and the weight. */
type Weighted = readonly number[];

const HIGHEST_DEGREE = 15;
const DEEPEST = 24;

const between = (a: Weighted, b: Weighted, t: number): Weighted => a.map((value, i) => value + (b[i] - value) * t);
const placeOf = ([x, y, weight]: Weighted): Vector => [x / weight, y / weight];

/** Evenly spaced knots that stop at a spline's ends, so that it passes through its first and its last control point. */
export function clampedKnots(controls: number, degree: number): number[] {
  const length = controls + Math.min(degree, HIGHEST_DEGREE) + 1;
  return Array.from({ length }, (_, i) => Math.min(Math.max(i, degree), controls));
}

function checkSpline({ degree, controls, knots, weights = [] }: Spline): void {
  if (!Number.isInteger(degree) || degree < 1 || degree > HIGHEST_DEGREE)
    throw new InputError(`a spline's degree must be from 1 to ${HIGHEST_DEGREE}`);
  if (controls.length <= degree || knots.length !== controls.length + degree + 1)
    throw new InputError(
      `a spline of degree ${degree} cannot have ${controls.length} control points and ${knots.length} knots`,
    );
  if (
    knots.some((knot, i) => !Number.isFinite(knot) || knot < knots[i - 1]) ||
    knots[degree] === knots[controls.length]
  )
    throw new InputError("a spline's knots must rise");
  if (!weights.every((weight) => weight > 1e-9 && weight < 1e9))
    throw new InputError("a spline's weights must be positive");
}

/** The Bézier curve between knot `span` and the next, by de Boor's algorithm with a parameter of its own at each level. */
function bezierOf(points: readonly Weighted[], { degree, knots }: Spline, span: number): Weighted[] {
  return Array.from({ length: degree + 1 }, (_, late) => {
    const row = points.slice(span - degree, span + 1);
    for (let level = 1; level <= degree; level++) {
      const t = knots[level <= late ? span + 1 : span];
      for (let i = degree; i >= level; i--) {
        const [from, to] = [knots[span - degree + i], knots[span + 1 + i - level]];
        row[i] = between(row[i - 1], row[i], (t - from) / (to - from));
      }
    }
    return row[degree];
  });
}

/** How far the control points are from the chord. The curve lies in their hull, so it is no farther. */
function strayOf(bezier: readonly Weighted[]): number {
  const places = bezier.map(placeOf);
  const [[ax, ay], [bx, by]] = [places[0], places[places.length - 1]];
  return Math.sqrt(Math.max(...places.map(([x, y]) => squareGapToSegment(ax, ay, bx, by, x, y))));
}

function halves(bezier: readonly Weighted[]): Weighted[][] {
  const rows = [bezier];
  for (let row = bezier; row.length > 1; rows.push(row)) {
    const above = row;
    row = above.slice(1).map((to, i) => between(above[i], to, 0.5));
  }
  return [rows.map((row) => row[0]), rows.map((row) => row[row.length - 1]).reverse()];
}

/** Traces a spline: from where the pen is if `goesOn`, else as a new subpath. An end that is a control point stays exact. */
export function traceSpline(pen: Pen, spline: Spline, goesOn: boolean): void {
  checkSpline(spline);
  const { degree, controls, knots, weights } = spline;
  const steps = controls.map((control) => vectorOf(minus(control, controls[0])));
  const size = steps.reduce((most, step) => Math.max(most, Math.hypot(...step)), 0);
  const points = steps.map((step, i) => [...step, 1].map((value) => value * (weights?.[i] ?? 1)));
  const exact = (point: Weighted): Pair => plus(controls[0], rounded(placeOf(point), size));
  const tolerance = pen.beginCurve();

  function trace(bezier: readonly Weighted[], end: Pair, depth: number): void {
    if (depth === DEEPEST || !(strayOf(bezier) > tolerance)) {
      pen.line(end);
      return;
    }
    const [first, second] = halves(bezier);
    trace(first, exact(second[0]), depth + 1);
    trace(second, end, depth + 1);
  }

  const spans = controls.map((_, span) => span).filter((span) => span >= degree && knots[span] < knots[span + 1]);
  for (const span of spans) {
    const bezier = bezierOf(points, spline, span);
    if (span === spans[0]) pen[goesOn ? "line" : "move"](exact(bezier[0]));
    const endsAtControl = knots[span + 1] === knots[span + degree];
    trace(bezier, endsAtControl ? controls[span] : exact(bezier[degree]), 0);
  }
}

/** The natural cubic spline through some points, with their distances as its parameter, from where the pen is. */
export function traceThrough(pen: Pen, given: readonly Pair[]): void {
  const points = given.filter((p, i) => i === 0 || Math.hypot(...vectorOf(minus(p, given[i - 1]))) > 0);
  const steps = points.slice(1).map((p, i) => vectorOf(minus(p, points[i])));
  const lengths = steps.map((step) => Math.hypot(...step));
  // The tangents solve a tridiagonal system, whose row i ties those at the points i - 1, i and i + 1.
  const inverse = (i: number): number => (i in lengths ? 1 / lengths[i] : 0);
  const diagonal = points.map((_, i) => 2 * (inverse(i - 1) + inverse(i)));
  const tangents = points.map((_, i) =>
    [0, 1].map(
      (axis) => 3 * ((steps[i - 1]?.[axis] ?? 0) * inverse(i - 1) ** 2 + (steps[i]?.[axis] ?? 0) * inverse(i) ** 2),
    ),
  );
  for (let i = 1; i < points.length; i++) {
    const factor = inverse(i - 1) / diagonal[i - 1];
    diagonal[i] -= factor * inverse(i - 1);
    tangents[i] = tangents[i].map((value, axis) => value - factor * tangents[i - 1][axis]);
  }
  for (let i = points.length - 1; i >= 0; i--)
    tangents[i] = tangents[i].map((value, axis) => (value - inverse(i) * (tangents[i + 1]?.[axis] ?? 0)) / diagonal[i]);
  lengths.forEach((length, i) => {
    const [out, back] = [tangents[i], tangents[i + 1]].map(([x, y]) =>
      rounded([(x * length) / 3, (y * length) / 3], length),
    );
    pen.curve(plus(points[i], out), minus(points[i + 1], back), points[i + 1]);
  });
}
