import { quotientToNumber } from "../exact/bigint.js";
import { type Point, point } from "../exact/point.js";
import { compareX, compareY } from "../exact/predicates.js";
import type { Rational } from "../exact/rational.js";
import { metresPerDegree, yScaleOf } from "../polygon/axes.js";
import type { Polygon } from "../polygon/polygon.js";

export interface Bounds {
  readonly left: Rational;
  readonly right: Rational;
  readonly bottom: Rational;
  readonly top: Rational;
}

export function boundsOf(points: readonly Point[]): Bounds {
  const least = (compare: (a: Point, b: Point) => number, sign: number): Point =>
    points.reduce((best, p) => (sign * compare(p, best) < 0 ? p : best));
  return {
    left: least(compareX, 1).exactX,
    right: least(compareX, -1).exactX,
    bottom: least(compareY, 1).exactY,
    top: least(compareY, -1).exactY,
  };
}

/** The box round some points, grown by so much in x and in y. It runs anticlockwise. */
export function boxRound(points: readonly Point[], growX: Rational, growY: Rational): Point[] {
  const { left, right, bottom, top } = boundsOf(points);
  const [x0, x1] = [left.subtract(growX), right.add(growX)];
  const [y0, y1] = [bottom.subtract(growY), top.add(growY)];
  return [point(x0, y0), point(x1, y0), point(x1, y1), point(x0, y1)];
}

/** (value / w − origin) / unit, worked out exactly and rounded once. */
function share(value: bigint, w: bigint, origin: Rational, unit: Rational): number {
  const offset = value * origin.denominator - origin.numerator * w;
  return quotientToNumber(offset * unit.denominator, w * origin.denominator * unit.numerator);
}

/** Fits rooms on a page with y up. It moves and scales exactly, so 1e200 and 1e17 + 1/8 draw as well as 1. */
export class Page {
  readonly width: number;
  readonly height: number;
  /** How long one unit of the page is: in metres for longitude and latitude, else in the gallery's units. */
  readonly unitLength: number;
  readonly unitName: "" | " m";
  private readonly bounds: Bounds;
  private readonly unit: Rational;
  private readonly xScale: number;
  private readonly yScale: number;

  /** `size` is the length of the longer side. */
  constructor(rooms: readonly Pick<Polygon, "outline" | "axes">[], size: number) {
    this.bounds = boundsOf(rooms.flatMap((room) => room.outline));
    const { left, right, bottom, top } = this.bounds;
    const [wide, high] = [right.subtract(left), top.subtract(bottom)];
    this.unit = wide.compare(high) > 0 ? wide : high;
    const stretch = yScaleOf(rooms[0]);
    const [width, height] = [wide.divide(this.unit).toNumber(), high.divide(this.unit).toNumber() * Math.abs(stretch)];
    this.xScale = size / Math.max(width, height);
    this.yScale = this.xScale * stretch;
    this.width = width * this.xScale;
    this.height = height * this.xScale;
    const isMap = rooms[0].axes === "lon-lat";
    this.unitLength = (this.unit.toNumber() / this.xScale) * (isMap ? metresPerDegree(rooms[0].outline[0].y)[0] : 1);
    this.unitName = isMap ? " m" : "";
  }

  /** The length of the longer side: in metres for longitude and latitude, else in the gallery's units. */
  get extent(): number {
    return Math.max(this.width, this.height) * this.unitLength;
  }

  place(p: Point): [number, number] {
    const { x, y, w } = p.exact();
    const { left, bottom, top } = this.bounds;
    const foot = this.yScale > 0 ? bottom : top;
    return [share(x, w, left, this.unit) * this.xScale, share(y, w, foot, this.unit) * this.yScale];
  }
}
