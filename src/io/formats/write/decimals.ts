import { bitLength, floorDivide } from "../../../geometry/exact/bigint.js";
import { type Point, point } from "../../../geometry/exact/point.js";
import type { Rational } from "../../../geometry/exact/rational.js";
import { boundsOf } from "../../../geometry/floor/page.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { finiteDecimal, withPoint } from "../text/spelling.js";

/** A fraction that has no finite decimal is rounded to this many digits of the plan's size. */
const DIGITS = 17;

/** Writes coordinates as decimals: in full where one is finite, else rounded, which it counts. */
export class Decimals {
  readonly places: number;
  rounded: number = 0;

  constructor(rooms: readonly Polygon[]) {
    const { left, right, bottom, top } = boundsOf(rooms.flatMap((room) => room.outline));
    const bits = [right.subtract(left), top.subtract(bottom)].map(
      (side) => bitLength(side.numerator) - bitLength(side.denominator),
    );
    this.places = Math.max(0, DIGITS - Math.floor(Math.min(...bits) * Math.log10(2)));
  }

  pair(p: Point): [string, string] {
    return [this.number(p.exactX), this.number(p.exactY)];
  }

  /** The point that a reader of the file gets. */
  reread(p: Point): Point {
    return point(...this.pair(p));
  }

  private number(value: Rational): string {
    const finite = finiteDecimal(value);
    if (finite !== undefined) return finite;
    const { numerator, denominator } = value;
    this.rounded++;
    return withPoint(
      floorDivide(2n * numerator * 10n ** BigInt(this.places) + denominator, 2n * denominator),
      this.places,
    );
  }
}
