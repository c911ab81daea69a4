import type { Point } from "../exact/point.js";
import { orientation } from "../exact/predicates.js";
import { nextHalf, previousHalf, triangleOf } from "../polygon/half-edges.js";
import type { Mesh } from "../polygon/mesh.js";
import { NONE } from "./view.js";

/**
 * A view's cones, from its pieces of wall and the triangles that hold its origin. No corner lies inside the wedge from
 * the origin to a piece, so the wedge passes one row of triangles. Neighbouring wedges share the near part of their
 * rows, which is walked once.
 */
export function conesOfPieces(mesh: Mesh, origin: Point, home: readonly number[], pieces: number[]): Int32Array {
  const { corner, points, twin } = mesh;
  const cones = home.flatMap((triangle) => [triangle, NONE, NONE]);
  // The latest wedge's row, nearest first, as offsets in `cones`; and how much of the row ends at each triangle.
  const row: number[] = [];
  const depthOf = new Map(home.map((triangle) => [triangle, 0]));
  const sideOf = (ray: number, half: number): number => orientation(origin, points[ray], points[corner[half]]);
  const cutting = (ray: number, triangle: number, outside: number): number =>
    [0, 1, 2].some((k) => sideOf(ray, 3 * triangle + k) === outside) ? ray : NONE;
  const closeBeyond = (depth: number, left: number): void => {
    for (const cone of row.splice(depth)) {
      cones[cone + 2] = cutting(left, cones[cone], 1);
      depthOf.delete(cones[cone]);
    }
  };

  let latestLeft = NONE;
  for (let i = 0; i < pieces.length; i += 3) {
    const [wall, right, left] = [pieces[i], pieces[i + 1], pieces[i + 2]];
    if (right === NONE || left === NONE) {
      closeBeyond(0, latestLeft);
      continue;
    }
    const fresh: number[] = [];
    let half = mesh.wallHalf[wall];
    while (!depthOf.has(triangleOf(half))) {
      fresh.push(triangleOf(half));
      half = twin[sideOf(right, previousHalf(half)) <= 0 ? nextHalf(half) : previousHalf(half)];
    }
    closeBeyond(depthOf.get(triangleOf(half)) ?? 0, latestLeft);
    for (const triangle of fresh.reverse()) {
      depthOf.set(triangle, row.push(cones.length));
      cones.push(triangle, cutting(right, triangle, -1), NONE);
    }
    latestLeft = left;
  }
  closeBeyond(0, latestLeft);
  return Int32Array.from(cones);
}
