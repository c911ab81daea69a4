import { kindOf } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { COST, countWork, uncounted } from "../../support/work.js";
import { gcd, isDouble, quotientToNumber } from "./bigint.js";
import { EPSILON, UNDERFLOW } from "./filter.js";
import { Rational, type RationalLike, rational, rationalOfDouble } from "./rational.js";

/** The point (x / w, y / w), with w > 0 and not in lowest terms. */
export interface Homogeneous {
  readonly x: bigint;
  readonly y: bigint;
  readonly w: bigint;
}

/** The line ax + by + c = 0; the expression is positive on its left. */
export interface Coefficients {
  readonly a: bigint;
  readonly b: bigint;
  readonly c: bigint;
}

interface HasCoefficients {
  exact(): Coefficients;
}

/**
 * A point, or its two coordinates.
 * @example
 * const places: PointLike[] = [point(1, 1), [0.5, "1/3"]];
 * places.every((place) => polygon([[0, 0], [4, 0], [0, 3]]).contains(place)); // true
 */
export type PointLike = Point | readonly RationalLike[];

/**
 * An exact point. `x` and `y` are doubles near it, for drawing and for filters; `exactX` and `exactY` are the truth,
 * worked out when first asked for. Make one with `point`.
 * @example
 * JSON.stringify(point("91/3", 0.5)); // ["91/3","1/2"]
 */
export class Point {
  /** @internal Bounds |x - exactX| and |y - exactY|. Infinite for a point that opts out of filtering. */
  readonly error: number;
  /** The one field that changes after the point is frozen, which only such a private one can. */
  #known: Homogeneous | undefined;

  /** @internal The exact value is `known`, or else where `first` meets `second`, or else (x, y) itself. */
  constructor(
    readonly x: number,
    readonly y: number,
    error: number,
    known?: Homogeneous,
    private readonly first?: HasCoefficients,
    private readonly second?: HasCoefficients,
  ) {
    this.error = error;
    this.#known = known;
    // Users are handed a gallery's own points.
    Object.freeze(this);
  }

  /** @internal */
  exact(): Homogeneous {
    this.#known ??=
      this.first && this.second ? meet(this.first.exact(), this.second.exact()) : homogeneousOfDoubles(this.x, this.y);
    return this.#known;
  }

  /** @internal Whether the point was constructed on this very line, which settles a zero without arithmetic. */
  wasMadeOn(line: HasCoefficients): boolean {
    return this.first === line || this.second === line;
  }

  get exactX(): Rational {
    const { x, w } = this.exact();
    return new Rational(x, w);
  }

  get exactY(): Rational {
    const { y, w } = this.exact();
    return new Rational(y, w);
  }

  /** Equal points give equal strings, so this serves as a key. */
  toString(): string {
    return `(${this.exactX}, ${this.exactY})`;
  }

  toJSON(): [string, string] {
    return [this.exactX.toString(), this.exactY.toString()];
  }

  /** @internal How Node and notebooks print a point. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

function homogeneous(x: Rational, y: Rational): Homogeneous {
  if (x.denominator === y.denominator) return { x: x.numerator, y: y.numerator, w: x.denominator };
  const common = gcd(x.denominator, y.denominator);
  const [xScale, yScale] = [y.denominator / common, x.denominator / common];
  return {
    x: x.numerator * xScale,
    y: y.numerator * yScale,
    w: x.denominator * xScale,
  };
}

function homogeneousOfDoubles(x: number, y: number): Homogeneous {
  return uncounted(() => homogeneous(rationalOfDouble(x), rationalOfDouble(y)));
}

/** Where two lines meet. They must not be parallel. */
export function meet(p: Coefficients, q: Coefficients): Homogeneous {
  const w = p.a * q.b - p.b * q.a;
  if (w === 0n) throw new RangeError("parallel lines do not meet");
  const x = p.b * q.c - p.c * q.b;
  const y = p.c * q.a - p.a * q.c;
  return w > 0n ? { x, y, w } : { x: -x, y: -y, w: -w };
}

function roundingError(x: number, y: number): number {
  return EPSILON * Math.max(Math.abs(x), Math.abs(y)) + UNDERFLOW;
}

export function pointOfHomogeneous(exact: Homogeneous): Point {
  countWork(COST.exactPoint);
  const x = quotientToNumber(exact.x, exact.w);
  const y = quotientToNumber(exact.y, exact.w);
  return new Point(x, y, isDouble(exact.x, exact.w) && isDouble(exact.y, exact.w) ? 0 : roundingError(x, y), exact);
}

/** The point at exactly these finite doubles. */
export function pointOfDoubles(x: number, y: number): Point {
  return new Point(x, y, 0);
}

/** The same point in plain rational arithmetic: no filter decides anything about it, or about what is built from it. */
export function unfiltered(p: Point): Point {
  return new Point(p.x, p.y, Number.POSITIVE_INFINITY, homogeneous(p.exactX, p.exactY));
}

/**
 * An exact point. A decimal means what is written: 0.1 is 1/10.
 * @example
 * point("1/3", 2).toString(); // "(1/3, 2)"
 */
export function point(x: RationalLike, y: RationalLike): Point {
  if (Number.isSafeInteger(x) && Number.isSafeInteger(y)) return pointOfDoubles(Number(x), Number(y));
  const [exactX, exactY] = [rational(x), rational(y)];
  const [nearX, nearY] = [exactX.toNumber(), exactY.toNumber()];
  const isExact = isDouble(exactX.numerator, exactX.denominator) && isDouble(exactY.numerator, exactY.denominator);
  return new Point(nearX, nearY, isExact ? 0 : roundingError(nearX, nearY), homogeneous(exactX, exactY));
}

/** The same point, free of how it was made. Coordinates would else grow with each construction that builds on the last. */
export function inLowestTerms(p: Point): Point {
  return point(p.exactX, p.exactY);
}

function isPlain(value: unknown): boolean {
  return Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === "number");
}

export function toPoint(value: PointLike): Point {
  if (value instanceof Point) return value;
  if (!Array.isArray(value) || value.length !== 2) {
    throw new InputError(
      `expected a point or a pair [x, y], but got ${isPlain(value) ? String(value).slice(0, 40) : kindOf(value)}`,
    );
  }
  return point(value[0], value[1]);
}
