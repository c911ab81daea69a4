import { pointAlong } from "../../../geometry/exact/constructions.js";
import { type Point, pointOfDoubles } from "../../../geometry/exact/point.js";
import { Rational } from "../../../geometry/exact/rational.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import type { Spot } from "./spot-finder.js";

/** The mean of a spot's corners, on a grid that is fine next to its width. Nothing if rounding has left the floor. */
export function middleOf(gallery: Polygon, { corners }: Spot): Point | undefined {
  const count = corners.length / 2;
  let x = 0;
  let y = 0;
  let twiceArea = 0;
  let reach = 0;
  for (let i = 2; i < corners.length; i += 2) {
    const dx = corners[i] - corners[0];
    const dy = corners[i + 1] - corners[1];
    x += dx / count;
    y += dy / count;
    twiceArea += (corners[i - 2] - corners[0]) * dy - (corners[i - 1] - corners[1]) * dx;
    reach = Math.max(reach, Math.abs(dx) + Math.abs(dy));
  }
  const grid = 2 ** (Math.floor(Math.log2(Math.abs(twiceArea) / reach)) - 6);
  const nearX = Math.round((corners[0] + x) / grid) * grid;
  const nearY = Math.round((corners[1] + y) / grid) * grid;
  if (!Number.isFinite(nearX + nearY)) return undefined;
  const point = pointOfDoubles(nearX, nearY);
  return gallery.contains(point) ? point : undefined;
}

/** A spot's corners are doubles, and may lie just outside it. They are drawn in by this share of the way to its middle. */
const INSET = 2 ** -16;

export function cornersOf({ corners }: Spot, middle: Point): Point[] {
  return Array.from({ length: corners.length / 2 }, (_, i) => {
    const x = corners[2 * i];
    const y = corners[2 * i + 1];
    return pointOfDoubles(x + INSET * (middle.x - x), y + INSET * (middle.y - y));
  });
}

/** A corner this near to a wall, as a share of the wall's length, counts as on it. */
const ON_THE_WALL = 1e-7;

/** A point near the middle of a side that the spot has on a wall, if it has one. */
export function wallPointOf({ mesh }: Polygon, { triangle, corners }: Spot): Point | undefined {
  for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
    if (mesh.twin[half] >= 0) continue;
    const { from, to } = mesh.walls[~mesh.twin[half]];
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const squared = dx * dx + dy * dy;
    const shares: number[] = [];
    for (let i = 0; i < corners.length; i += 2) {
      const x = corners[i] - from.x;
      const y = corners[i + 1] - from.y;
      if (Math.abs(dx * y - dy * x) <= ON_THE_WALL * squared) shares.push((dx * x + dy * y) / squared);
    }
    const first = Math.min(...shares);
    const last = Math.max(...shares);
    const hasSideOnWall = last - first > ON_THE_WALL;
    if (!hasSideOnWall) continue;
    const parts = 2 ** (3 - Math.floor(Math.log2(last - first)));
    const part = Math.round(((first + last) / 2) * parts);
    if (part > 0 && part < parts) return pointAlong(from, to, new Rational(BigInt(part), BigInt(parts)));
  }
  return undefined;
}
