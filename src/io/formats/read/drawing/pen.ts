import { type Point, point } from "../../../../geometry/exact/point.js";
import { Rational, rational } from "../../../../geometry/exact/rational.js";
import { checkVertices } from "../../../../geometry/floor/limits.js";
import { InputError } from "../../../../support/input-error.js";
import { boxIndex } from "../../../floor-plan/segments.js";
import { type Geometry, geometryOfLine, outlineFirst, type Shape } from "../../../floor-plan/shapes.js";
import { apply, IDENTITY, linearPart, type Matrix, type Pair } from "./matrix.js";

/** What the pens of one drawing share. */
export interface Flattening {
  /** No chord is farther than this from its curve. */
  readonly tolerance: number;
  vertices: number;
  curves: number;
}

export interface Arc {
  readonly rx: number;
  readonly ry: number;
  readonly degrees: number;
  readonly large: boolean;
  readonly sweep: boolean;
}

export const plus = (a: Pair, b: Pair): Pair => [a[0].add(b[0]), a[1].add(b[1])];
export const minus = (a: Pair, b: Pair): Pair => [a[0].subtract(b[0]), a[1].subtract(b[1])];

export type Vector = readonly [number, number];

export const vectorOf = ([x, y]: Pair): Vector => [x.toNumber(), y.toNumber()];

/** A step along a curve, rounded to 12 digits of the curve's size. */
export function rounded([x, y]: Vector, size: number): Pair {
  if (!Number.isFinite(x + y + size)) throw new InputError("a curve is too large or too small to flatten");
  const places = Math.min(100, Math.max(0, 12 - Math.ceil(Math.log10(size))));
  return [rational(x.toFixed(places)), rational(y.toFixed(places))];
}

/** The points `centre + u cos t + v sin t`. */
export interface Ellipse {
  readonly centre: Pair;
  readonly u: Vector;
  readonly v: Vector;
}

export function onEllipse({ centre, u, v }: Ellipse, t: number): Pair {
  const [cos, sin] = [Math.cos(t), Math.sin(t)];
  return plus(centre, rounded([u[0] * cos + v[0] * sin, u[1] * cos + v[1] * sin], Math.hypot(...u, ...v)));
}

/** De Casteljau's algorithm. */
function bezierAt(controls: readonly Pair[], t: Rational): Pair {
  if (controls.length === 1) return controls[0];
  const between = (from: Pair, to: Pair): Pair =>
    plus(from, [to[0].subtract(from[0]).multiply(t), to[1].subtract(from[1]).multiply(t)]);
  return bezierAt(
    controls.slice(1).map((to, i) => between(controls[i], to)),
    t,
  );
}

/** The most by which a linear map lengthens anything. */
function stretchOf([a, b, c, d]: readonly number[]): number {
  return (Math.hypot(a + d, b - c) + Math.hypot(a - d, b + c)) / 2;
}

/** Traces subpaths through a transform. Straight edges and the ends of curves stay exact. */
export class Pen {
  readonly subpaths: { readonly points: Point[]; closed: boolean }[] = [];
  at: Pair = [IDENTITY[4], IDENTITY[5]];
  private start: Pair = this.at;
  /** At least the factor by which the transform lengthens anything. */
  private readonly stretch: number;

  constructor(
    private readonly transform: Matrix,
    private readonly flattening: Flattening,
  ) {
    this.stretch = stretchOf(linearPart(transform));
  }

  move(to: Pair): void {
    this.subpaths.push({ points: [], closed: false });
    this.start = to;
    this.line(to);
  }

  line(to: Pair): void {
    if (this.subpaths.at(-1)?.closed !== false) this.move(this.at);
    checkVertices(++this.flattening.vertices);
    this.subpaths[this.subpaths.length - 1].points.push(point(...apply(this.transform, to)));
    this.at = to;
  }

  close(): void {
    const last = this.subpaths.at(-1);
    if (last) last.closed = true;
    this.at = this.start;
  }

  /** Makes one ring of the subpaths from `first` on. They may come in any order, and run either way. */
  joinFrom(first: number): void {
    const [ring, ...others] = this.subpaths.splice(first).map(({ points }) => points);
    if (!ring) return;
    const near = boxIndex(others, (part) => [part[0], part[part.length - 1]]);
    const left = new Set(others);
    while (left.size > 0) {
      const end = ring[ring.length - 1];
      const gap = (p: Point): number => Math.hypot(p.x - end.x, p.y - end.y);
      const gapTo = (part: Point[]): number => Math.min(gap(part[0]), gap(part[part.length - 1]));
      const [inOrder] = left;
      const next = near([end], gapTo(inOrder), gapTo(inOrder))
        .filter((part) => left.has(part))
        .reduce((best, part) => (gapTo(part) < gapTo(best) ? part : best), inOrder);
      left.delete(next);
      for (const p of gap(next[0]) === gapTo(next) ? next : next.toReversed()) ring.push(p);
    }
    this.subpaths.push({ points: ring, closed: true });
  }

  /** A quadratic or cubic Bézier curve, cut by Wang's bound into a power of two of pieces, so that decimals stay decimals. */
  curve(...rest: Pair[]): void {
    const controls = [this.at, ...rest];
    const bends = controls
      .slice(2)
      .map((p, i) => minus(minus(p, controls[i + 1]), minus(controls[i + 1], controls[i])));
    const bend = Math.max(...bends.map(([x, y]) => Math.hypot(x.toNumber(), y.toNumber())));
    const count = BigInt(
      this.pieces((rest.length * (rest.length - 1) * bend) / 8, (least) => 2 ** Math.ceil(Math.log2(least))),
    );
    for (let i = 1n; i <= count; i++) this.line(bezierAt(controls, new Rational(i, count)));
  }

  /** An elliptical arc, by appendix B.2 of SVG 2. Its inner vertices are rounded to 12 digits of the radius. */
  arc({ rx, ry, degrees, large, sweep }: Arc, to: Pair): void {
    const from = this.at;
    const [dx, dy] = minus(to, from).map((value) => value.toNumber());
    if (rx === 0 || ry === 0 || (dx === 0 && dy === 0)) {
      this.line(to);
      return;
    }
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    // Half the chord, where the ellipse is the unit circle. Radii that are too short grow until they reach.
    const [u, v] = [(cos * dx + sin * dy) / (2 * rx), (cos * dy - sin * dx) / (2 * ry)];
    const [a, b] = [rx, ry].map((radius) => radius * Math.max(1, Math.hypot(u, v)));
    const small = 2 * Math.asin(Math.min(1, Math.hypot(u, v)));
    const turn = (large ? 2 * Math.PI - small : small) * (sweep ? 1 : -1);
    const first = Math.atan2(v, u) - turn / 2 - (sweep ? 1 : -1) * (Math.PI / 2);
    const count = this.pieces((Math.max(a, b) * turn ** 2) / 8, Math.ceil);
    for (let i = 1; i < count; i++) {
      const angle = first + (turn * i) / count;
      const [x, y] = [a * (Math.cos(angle) - Math.cos(first)), b * (Math.sin(angle) - Math.sin(first))];
      this.line(plus(from, rounded([cos * x - sin * y, sin * x + cos * y], Math.max(a, b))));
    }
    this.line(to);
  }

  /** Goes along an ellipse from the parameter `start`, where the pen must be, on by `turn`. It ends at `to`, if that is known. */
  ellipse(ellipse: Ellipse, start: number, turn: number, to: Pair = onEllipse(ellipse, start + turn)): void {
    const [[a, b], [c, d]] = [ellipse.u, ellipse.v];
    const quarters = Math.max(1, Math.round(Math.abs(turn) / (Math.PI / 2)));
    const stray = (stretchOf([a, b, c, d]) * turn ** 2) / 8;
    const count = this.pieces(stray, (least) => quarters * Math.ceil(least / quarters));
    for (let i = 1; i < count; i++) this.line(onEllipse(ellipse, start + (turn * i) / count));
    this.line(to);
  }

  /** A whole ellipse, as a subpath of its own. */
  oval(ellipse: Ellipse): void {
    this.move(onEllipse(ellipse, 0));
    this.ellipse(ellipse, 0, 2 * Math.PI, this.at);
    this.close();
  }

  /** Counts a curve that its caller flattens, and says how far a chord may stray from it before the transform. */
  beginCurve(): number {
    this.flattening.curves++;
    return this.flattening.tolerance / this.stretch;
  }

  /** What was traced. If it is filled, each subpath counts as closed. */
  geometry(isFilled: boolean): Required<Pick<Shape, "rings" | "lines" | "unstroked">> {
    const parts = this.subpaths.map(
      ({ points, closed }): Geometry =>
        points.length > 2 && (closed || isFilled) ? { rings: [points] } : geometryOfLine(points),
    );
    return {
      rings: outlineFirst(parts.flatMap((part) => part.rings)),
      lines: parts.flatMap((part) => part.lines ?? []),
      unstroked: isFilled ? this.subpaths.filter(({ closed }) => !closed).map(({ points }) => points) : [],
    };
  }

  /** How many pieces a curve needs, if n pieces stray from it by `stray / n²` at most. */
  private pieces(stray: number, roundUp: (least: number) => number): number {
    const count = roundUp(Math.max(2, Math.sqrt((stray * this.stretch) / this.flattening.tolerance)));
    if (Number.isNaN(count)) throw new InputError("a curve is too large or too small to flatten");
    checkVertices(this.flattening.vertices + count);
    this.flattening.curves++;
    return count;
  }
}
