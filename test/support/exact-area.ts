import type { Point } from "../../src/geometry/exact/point.js";
import { Rational } from "../../src/geometry/exact/rational.js";

/** The exact area inside a ring, negative if it runs clockwise. */
export function exactRingArea(ring: readonly Point[]): Rational {
  return ring.reduce((sum, corner, i) => {
    const p = corner.exact();
    const q = ring[(i + 1) % ring.length].exact();
    return sum.add(new Rational(p.x * q.y - p.y * q.x, 2n * p.w * q.w));
  }, new Rational(0n));
}
