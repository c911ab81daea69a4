import { type Point, pointOfDoubles } from "../../../geometry/exact/point.js";
import { type Box, boxOf, type Spot } from "../../../geometry/polygon/doubles.js";
import type { Random } from "../../../support/random.js";

// The generators decide everything on integers below EXTENT, where a cross product in doubles is exact. They use only
// + - * / and sqrt, which IEEE 754 rounds the same way everywhere, so a seed gives the same polygon on every machine.

export const EXTENT = 2 ** 25;

/** A point of the integer lattice. */
export type { Spot };

export type Ring = readonly Spot[];

/** Positive if a, b, c turn left. */
export function cross(a: Spot, b: Spot, c: Spot): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

export function boxesMeet(a: Box, b: Box): boolean {
  return a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;
}

/** How the closed segments ab and cd meet. They `cross` when they share one point, inside both. */
export function contact(a: Spot, b: Spot, c: Spot, d: Spot): "apart" | "touch" | "cross" {
  const first = Math.sign(cross(a, b, c)) * Math.sign(cross(a, b, d));
  if (first > 0) return "apart";
  const second = Math.sign(cross(c, d, a)) * Math.sign(cross(c, d, b));
  if (second > 0) return "apart";
  if (first < 0 && second < 0) return "cross";
  return boxesMeet(boxOf([a, b]), boxOf([c, d])) ? "touch" : "apart";
}

export function randomBelow(limit: number, random: Random): number {
  return Math.floor(random() * limit);
}

export function randomBetween(low: number, high: number, random: Random): number {
  return low + (high - low) * random();
}

/** The largest power of two by which a length can be multiplied and still fit the lattice. */
export function finestScale(length: number): number {
  let scale = 1;
  while (2 * scale * length < EXTENT) scale *= 2;
  return scale;
}

/** A ring divided by a power of two, which is exact. */
export function scaledDown(ring: Ring, scale: number): Point[] {
  return ring.map(({ x, y }) => pointOfDoubles(x / scale, y / scale));
}
