import type { Point } from "./point.js";

/** The area inside a ring in doubles, negative if it runs clockwise. For reports and choices, never for deciding. */
export function ringArea(ring: readonly Point[]): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    const [a, b, c] = [ring[0], ring[i - 1], ring[i]];
    twice += (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  }
  return twice / 2;
}
