import type { DarkRegion } from "../geometry/arrangement/dark-regions.js";
import type { Point, PointLike } from "../geometry/exact/point.js";
import { samePoint } from "../geometry/exact/predicates.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { refuseArgument } from "../support/arguments.js";

/**
 * Chooses new witnesses for one region that the current guards leave dark.
 * @example
 * const middle: WitnessUpdate = (dark) => [dark.point];
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), { update: middle });
 */
export type WitnessUpdate = (dark: DarkRegion, gallery: Polygon) => readonly PointLike[];

function checkRegion(dark: DarkRegion): DarkRegion {
  const isRegion = "point" in Object(dark) && "walls" in dark;
  return isRegion ? dark : refuseArgument("an update's argument", "one of the regions that darkRegions gives", dark);
}

/**
 * One point inside the region. Shadows can then creep along a wall for ever.
 * @example
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), { update: darkInterior });
 */
export function darkInterior(dark: DarkRegion): Point[] {
  return [checkRegion(dark).point];
}

/**
 * The middle of each dark stretch of wall, or a point inside a region that touches no wall.
 * @example
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), { update: darkWalls });
 */
export function darkWalls(dark: DarkRegion): Point[] {
  const { walls } = checkRegion(dark);
  return walls.length > 0 ? walls.map((wall) => wall.point) : [dark.point];
}

/**
 * AGSol's update: a point inside the region, the middle of each dark stretch of wall, and the points where the region's
 * other edges meet a wall.
 * @example
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), { update: darkInteriorAndEdges });
 */
export function darkInteriorAndEdges(dark: DarkRegion): Point[] {
  const { walls } = checkRegion(dark);
  const starts = walls.map((wall) => wall.from);
  const ends = walls.map((wall) => wall.to);
  const notAmong = (points: Point[], others: Point[]): Point[] =>
    points.filter((point) => !others.some((other) => samePoint(point, other)));
  return [dark.point, ...walls.map((wall) => wall.point), ...notAmong(starts, ends), ...notAmong(ends, starts)];
}
