import { type Point, point } from "../../geometry/exact/point.js";
import { Rational, rational, rationalOfDouble } from "../../geometry/exact/rational.js";
import { boundsOf } from "../../geometry/floor/page.js";
import type { Spot } from "../../io/formats/write/scene.js";

/** The length on the sheet of a frame's longer side. */
export const SHEET = 1000;
/** A gallery that is thinner than this on the sheet is stretched. That changes nothing about who sees what. */
const THINNEST = rational(SHEET / 1000);
/** Doubles place a point if they are off by less than this on the sheet, which no zoom makes visible. */
const TOLERANCE = 1e-5;

/** Maps one exact coordinate to the sheet and back. */
export class Axis {
  private readonly nearOrigin: number;
  private readonly scale: number;

  constructor(
    private readonly origin: Rational,
    /** One unit of the sheet in the gallery's units. Negative where the two run against each other. */
    private readonly unit: Rational,
  ) {
    this.nearOrigin = origin.toNumber();
    this.scale = 1 / unit.toNumber();
  }

  /** Where a double with this error lies, or NaN if only the exact value can tell. */
  placeNear(value: number, error: number): number {
    const doubt = (error + Number.EPSILON * Math.abs(this.nearOrigin)) * Math.abs(this.scale);
    return doubt < TOLERANCE && this.scale !== 0 ? (value - this.nearOrigin) * this.scale : Number.NaN;
  }

  place(value: Rational): number {
    return value.subtract(this.origin).divide(this.unit).toNumber();
  }

  /** The least of 1, 2 and 5 times a power of ten that is at least this long on the sheet. It runs as the sheet does. */
  step(length: number): Rational {
    const least = this.unit.abs().multiply(rationalOfDouble(length));
    const power = `${least.numerator}`.length - `${least.denominator}`.length - 1;
    const ten = 10n ** BigInt(Math.abs(power));
    const steps = [1n, 2n, 5n, 10n, 20n, 50n, 100n].map((k) => (power < 0 ? new Rational(k, ten) : rational(k * ten)));
    const step = steps.find((one) => one.compare(least) >= 0) as Rational;
    return this.unit.sign() < 0 ? step.negate() : step;
  }

  /** The multiple of a step that is nearest to a place on the sheet. */
  valueAt(place: number, step: Rational): Rational {
    const value = this.origin.add(this.unit.multiply(rationalOfDouble(place)));
    return step.multiply(rational(value.divide(step).add(rational("1/2")).floor()));
  }
}

/**
 * Lays exact points on a sheet with y down, and reads short exact points off it. Coordinates such as 1e200 and
 * 1e17 + 1/8 work as well as 1.
 */
export class Frame {
  /** Two opposite corners and the length of a unit of y, which is all that a frame is made from. */
  readonly corners: readonly Point[];
  readonly yScale: number;
  readonly x: Axis;
  readonly y: Axis;
  readonly isStretched: boolean;

  constructor(points: readonly Point[], yScale: number) {
    const { left, right, bottom, top } = boundsOf(points);
    const stretch = rationalOfDouble(yScale);
    const [wide, high] = [right.subtract(left), top.subtract(bottom).multiply(stretch.abs())];
    const unit = (wide.compare(high) > 0 ? wide : high).divide(rational(SHEET));
    const unitFor = (side: Rational): Rational =>
      side.divide(unit).compare(THINNEST) < 0 ? side.divide(rational(SHEET / 2)) : unit;
    this.corners = [point(left, bottom), point(right, top)];
    this.yScale = yScale;
    this.x = new Axis(left, unitFor(wide));
    this.y = new Axis(yScale > 0 ? top : bottom, unitFor(high).divide(stretch).negate());
    this.isStretched = unitFor(wide) !== unitFor(high);
  }

  readonly place = (p: Point): Spot => {
    const [x, y] = [this.x.placeNear(p.x, p.error), this.y.placeNear(p.y, p.error)];
    return [Number.isFinite(x) ? x : this.x.place(p.exactX), Number.isFinite(y) ? y : this.y.place(p.exactY)];
  };

  /** The point nearest to a spot on a round grid whose lines are at least `spacing` apart on the sheet. */
  pointAt([x, y]: Spot, spacing: number): Point {
    return point(this.x.valueAt(x, this.x.step(spacing)), this.y.valueAt(y, this.y.step(spacing)));
  }

  /** A point moved by whole steps of that grid, to the right and down. */
  stepped(from: Point, [across, down]: Spot, spacing: number): Point {
    return point(
      from.exactX.add(this.x.step(spacing).multiply(rational(across))),
      from.exactY.add(this.y.step(spacing).multiply(rational(down))),
    );
  }

  /** Points on the sheet as x, y, x, y and so on. */
  trace(points: readonly Point[]): number[] {
    const trace: number[] = [];
    for (const p of points) trace.push(...this.place(p));
    return trace;
  }
}
