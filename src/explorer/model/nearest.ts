import { pointAlong } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { Rational } from "../../geometry/exact/rational.js";
import type { Spot } from "../../io/formats/write/scene.js";
import type { Scene } from "./scene.js";

/* What lies near a spot of the sheet. This is aiming, so doubles will do; the points that come of it are exact. */

export function gap(a: Spot, b: Spot): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** The position of the spot that is nearest, or -1 if none is within reach. */
export function nearestSpot(spots: readonly Spot[], to: Spot, reach: number): number {
  let best = -1;
  let least = reach;
  spots.forEach((spot, i) => {
    const distance = gap(spot, to);
    if (distance <= least) [best, least] = [i, distance];
  });
  return best;
}

export interface WallHit {
  readonly wall: number;
  readonly distance: number;
  /** Exactly on the wall, within about a pixel of the nearest place. */
  readonly point: Point;
}

export function nearestWall({ gallery, frame }: Pick<Scene, "gallery" | "frame">, to: Spot, pixel: number): WallHit {
  const { vertices } = gallery;
  const { next } = gallery.sweep;
  const spots = vertices.map(frame.place);
  let best = { wall: 0, distance: Number.POSITIVE_INFINITY, share: 0, length: 0 };
  spots.forEach(([x, y], wall) => {
    const [dx, dy] = [spots[next[wall]][0] - x, spots[next[wall]][1] - y];
    const squared = dx * dx + dy * dy;
    const share = Math.min(1, Math.max(0, ((to[0] - x) * dx + (to[1] - y) * dy) / squared || 0));
    const distance = gap([x + share * dx, y + share * dy], to);
    if (distance < best.distance) best = { wall, distance, share, length: Math.sqrt(squared) };
  });
  const { wall, distance, share, length } = best;
  const parts = 10 ** Math.max(1, Math.ceil(Math.log10(length / pixel)));
  const along = new Rational(BigInt(Math.round(share * parts)), BigInt(parts));
  return { wall, distance, point: pointAlong(vertices[wall], vertices[next[wall]], along) };
}
