import type { Point } from "./point.js";
import { Rational } from "./rational.js";

/** The area inside a ring in doubles, negative if it runs clockwise. For reports and choices, never for deciding. */
export function ringArea(ring: readonly Point[]): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    const [a, b, c] = [ring[0], ring[i - 1], ring[i]];
    twice += (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  }
  return twice / 2;
}

/** The exact area inside a ring, negative if it runs clockwise. */
export function exactRingArea(ring: readonly Point[]): Rational {
  return ring.reduce((sum, corner, i) => {
    const p = corner.exact();
    const q = ring[(i + 1) % ring.length].exact();
    return sum.add(new Rational(p.x * q.y - p.y * q.x, 2n * p.w * q.w));
  }, new Rational(0n));
}
