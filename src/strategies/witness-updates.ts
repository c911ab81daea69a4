import type { DarkRegion, DarkWall } from "../geometry/arrangement/dark-regions.js";
import { pointAlong } from "../geometry/exact/constructions.js";
import type { Point, PointLike } from "../geometry/exact/point.js";
import { samePoint } from "../geometry/exact/predicates.js";
import { checkGallery, type Polygon } from "../geometry/polygon/polygon.js";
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

/** How far from the vertex a witness stands, as a share of the way to the middle of its dark stretch. */
const NEAR = 1 / 16;

/**
 * Like `darkWalls`, but a stretch with a vertex at just one end gets its witness close to that vertex. A shadow would
 * otherwise retreat there by halves, a round for each.
 * @example
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), { update: darkNearVertices });
 */
export function darkNearVertices(dark: DarkRegion, gallery: Polygon): Point[] {
  const { walls } = checkRegion(dark);
  const { mesh } = checkGallery(gallery);
  const witnessOn = ({ from, to, point }: DarkWall): Point => {
    const vertices = [from, to].filter((end) => mesh.cornerAt(end) >= 0);
    return vertices.length === 1 ? pointAlong(vertices[0], point, NEAR) : point;
  };
  return walls.length > 0 ? walls.map(witnessOn) : [dark.point];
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
