import type { Point } from "../../geometry/exact/point.js";
import type { Mesh } from "../../geometry/polygon/mesh.js";
import type { Candidates } from "../../problem/candidates.js";
import { COST, countWork } from "../../support/work.js";
import type { SolverRun } from "../run.js";
import type { Light, Thoroughness } from "./darkest.js";
import type { Falloff } from "./falloff.js";

/*
 * The dual of lighting: witnesses shine with their weights, and the light that a guard's position gets is its load.
 * If no allowed position has a load above 1, no cover weighs less than the witnesses do.
 */

/** Never less than the load on a point that these of the witnesses see. */
export function loadAt(falloff: Falloff, point: Point, seenBy: ArrayLike<number>, witnesses: readonly Light[]): number {
  countWork(COST.loadOnPoint * seenBy.length);
  let load = 0;
  for (let i = 0; i < seenBy.length; i++) {
    const { view, weight } = witnesses[seenBy[i]];
    load += weight * falloff.atMostBetween(view.origin, point);
  }
  return load;
}

/** Never less than the load on any of finitely many positions. */
export function peakAmong(falloff: Falloff, positions: Candidates, witnesses: readonly Light[]): number {
  return positions(witnesses.map(({ view }) => view)).reduce(
    (peak, { point, seenBy }) => Math.max(peak, loadAt(falloff, point, seenBy, witnesses)),
    0,
  );
}

/** A box of this share of the gallery is not halved again. */
const SMALLEST_BOX = 2 ** -20;

/** Left, bottom, right, top. */
type Box = readonly [number, number, number, number];

function loadOnBox(falloff: Falloff, [left, bottom, right, top]: Box, witnesses: readonly Light[]): number {
  countWork(COST.loadOnBox * witnesses.length);
  let load = 0;
  for (const { x, y, weight } of witnesses) {
    const [dx, dy] = [Math.max(0, left - x, x - right), Math.max(0, bottom - y, y - top)];
    load += weight * falloff.atMost(Math.sqrt(dx * dx + dy * dy));
  }
  return load;
}

/** For each triangle: the witnesses that look into it or into one that it touches. No others see any point of it. */
function witnessesNear(mesh: Mesh, witnesses: readonly Light[]): Light[][] {
  const near: Light[][] = Array.from({ length: mesh.triangleCount }, () => []);
  const round = mesh.points.map((point) => mesh.trianglesAt(point));
  for (const witness of witnesses) {
    const triangles = witness.view.cones.filter((_, i) => i % 3 === 0);
    const corners = new Set([...triangles].flatMap((t) => [...mesh.corner.subarray(3 * t, 3 * t + 3)]));
    for (const triangle of new Set([...corners].flatMap((corner) => round[corner]))) near[triangle].push(witness);
  }
  return near;
}

/** Never less than the load on any point of the gallery, by halving a box round each triangle. It is not tight. */
export async function peakAnywhere(
  { gallery: { mesh }, budget }: SolverRun,
  falloff: Falloff,
  witnesses: readonly Light[],
  { enough, tolerance }: Thoroughness,
): Promise<number> {
  let found = 0;
  let peak = 0;
  for (const [triangle, near] of witnessesNear(mesh, witnesses).entries()) {
    const places = [0, 1, 2].map((k) => falloff.place(mesh.points[mesh.corner[3 * triangle + k]]));
    const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
    const open: Box[] = [[Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]];
    for (let box = open.pop(); box; box = open.pop()) {
      const [left, bottom, right, top] = box;
      const [x, y] = [(left + right) / 2, (bottom + top) / 2];
      const bound = loadOnBox(falloff, box, near);
      found = Math.max(found, loadOnBox(falloff, [x, y, x, y], near));
      const isSmall = Math.max(right - left, top - bottom) < SMALLEST_BOX * falloff.diameter;
      if (isSmall || bound <= Math.max(enough, found * (1 + tolerance))) peak = Math.max(peak, bound);
      else if (right - left > top - bottom) open.push([left, bottom, x, top], [x, bottom, right, top]);
      else open.push([left, bottom, right, y], [left, y, right, top]);
      budget.check();
    }
    await budget.breathe();
  }
  return peak;
}
