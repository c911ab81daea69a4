import { cornersOf, type Floor, type Triangle } from "./floor.js";
import { LIMITS, type Meter, reject } from "./limits.js";
import { mix, named, type Shape, shapeOf, split } from "./plane.js";
import type { Piece, Views } from "./views.js";

/** What is left of a shape when a piece is taken away. Parts without area, or length, are never made. */
function without(shape: Shape, { cuts }: Piece): Shape[] {
  const rest: Shape[] = [];
  let inside = shape;
  for (const line of cuts) {
    const { left, right } = split(inside, line);
    if (!left) return [shape];
    if (right) rest.push(right);
    inside = left;
  }
  return rest;
}

function wallsOf(triangle: Triangle): Shape[] {
  const corners = cornersOf(triangle);
  return [0, 1, 2].filter((k) => !triangle.beyond[k]).map((k) => shapeOf([corners[k], corners[(k + 1) % 3]]));
}

/** Takes the guards' pieces from each triangle, or from its walls. Nothing may be left. */
export function checkCover(floor: Floor, views: Views, cover: "area" | "walls", meter: Meter): void {
  for (const triangle of floor.triangles) {
    const pieces = views(triangle);
    if (pieces.some(({ cuts }) => cuts.length === 0)) continue;
    let dark = cover === "area" ? [triangle.shape] : wallsOf(triangle);
    for (const piece of pieces) {
      for (const shape of dark) meter.spendTests(6 * shape.length);
      dark = dark.flatMap((shape) => without(shape, piece));
      if (dark.length > LIMITS.darkParts) reject(`a triangle falls into more than ${LIMITS.darkParts} dark parts`);
    }
    if (dark.length === 0) continue;
    const inside = dark[0].map(({ corner }) => corner).reduce((sum, corner) => mix(sum, 1n, corner, 1n));
    reject(`no guard sees ${named(inside)}`);
  }
}
