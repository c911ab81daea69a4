import type { Segment } from "./constructions.js";
import type { Point } from "./point.js";
import { compareX } from "./predicates.js";
import { Rational } from "./rational.js";

/** A fraction with the smallest denominator within `radius` of a value, found by continued fractions. */
export function simplestNear(value: Rational, radius: Rational): Rational {
  const [low, high] = [value.subtract(radius), value.add(radius)];
  let [a, b, c, d] = [low.numerator, low.denominator, high.numerator, high.denominator];
  let [num, den, lastNum, lastDen] = [1n, 0n, 0n, 1n];
  for (let whole = low.floor(); ; whole = a / b) {
    const ceiling = whole * b === a ? whole : whole + 1n;
    if (ceiling * d <= c) return new Rational(ceiling * num + lastNum, ceiling * den + lastDen);
    [num, den, lastNum, lastDen] = [whole * num + lastNum, whole * den + lastDen, num, den];
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
  }
}

/** How far along a segment a point of its line lies: 0 at its start, and 1 at its end. */
export function shareAlong({ from, to }: Segment, point: Point): Rational {
  const coordinate = (p: Point): Rational => (compareX(from, to) === 0 ? p.exactY : p.exactX);
  return coordinate(point)
    .subtract(coordinate(from))
    .divide(coordinate(to).subtract(coordinate(from)));
}
