import { InputError } from "../../support/input-error.js";
import { IntList, IntPool } from "../../support/int-list.js";
import { COST, countWork } from "../../support/work.js";
import { crossError } from "../exact/filter.js";
import { type Point, type PointLike, toPoint } from "../exact/point.js";
import { orientation } from "../exact/predicates.js";
import { squareGapToSegment } from "../polygon/doubles.js";
import { placeName } from "../polygon/faults.js";
import { nextHalf, previousHalf, triangleOf } from "../polygon/half-edges.js";
import type { Mesh } from "../polygon/mesh.js";
import { checkGallery, type Polygon } from "../polygon/polygon.js";
import { NONE, View } from "./view.js";

// Scratch lists, reused by every query.
const pieces = new IntList();
const cones = new IntList();
const pending = new IntList();
/** The views of one gallery share buffers. Those of two must not, since grading keeps a student's galleries apart from a check's. */
const pools = new WeakMap<Mesh, IntPool>();

/** What the expansion needs of a mesh. */
export type Triangulation = Pick<Mesh, "corner" | "twin" | "points" | "x" | "y" | "extent" | "error">;

/**
 * Follows all that the origin sees through one half-edge, which has the origin strictly on its left. It ends at walls,
 * and at sides that are farther away than `range` in doubles.
 */
function expand(mesh: Triangulation, origin: Point, first: number, range: number, cones: IntList): void {
  const { corner, twin, points, x, y, extent } = mesh;
  const { x: ox, y: oy } = origin;
  const error = mesh.error + origin.error;
  const reach = extent + 2 * error;
  const bound = crossError(reach, reach, error, reach, reach, error);
  const isLimited = range < Number.POSITIVE_INFINITY;
  let exit = first;
  let right = corner[first];
  let left = corner[nextHalf(first)];
  for (;;) {
    const entry = twin[exit];
    if (entry < 0 || (isLimited && squareGapToSide(mesh, exit, origin) > range * range)) {
      if (entry < 0) pieces.pushThree(~entry, right, left);
      if (pending.length === 0) return;
      pending.length -= 3;
      exit = pending.items[pending.length];
      right = pending.items[pending.length + 1];
      left = pending.items[pending.length + 2];
      continue;
    }
    const rightExit = nextHalf(entry);
    const leftExit = previousHalf(entry);
    const apex = corner[leftExit];
    const dx = x[apex] - ox;
    const dy = y[apex] - oy;
    let ofRight = (x[right] - ox) * dy - (y[right] - oy) * dx;
    let ofLeft = (x[left] - ox) * dy - (y[left] - oy) * dx;
    if (!(Math.abs(ofRight) > bound)) ofRight = orientation(origin, points[right], points[apex]);
    if (!(Math.abs(ofLeft) > bound)) ofLeft = orientation(origin, points[left], points[apex]);
    cones.pushThree(
      triangleOf(entry),
      ofRight >= 0 && right === corner[rightExit] ? NONE : right,
      ofLeft <= 0 && left === corner[entry] ? NONE : left,
    );
    if (ofRight > 0) {
      if (ofLeft < 0) pending.pushThree(leftExit, apex, left);
      exit = rightExit;
      if (ofLeft <= 0) left = apex;
    } else {
      exit = leftExit;
      if (ofRight === 0) right = apex;
    }
  }
}

function squareGapToSide({ corner, x, y }: Triangulation, half: number, origin: Point): number {
  const from = corner[half];
  const to = corner[nextHalf(half)];
  return squareGapToSegment(x[from], y[from], x[to], y[to], origin.x, origin.y);
}

/** Lists in `found` only the cones of a view, up to a range. `homes` are the triangles that hold the origin. */
export function findCones(
  mesh: Triangulation,
  origin: Point,
  homes: readonly number[],
  range: number,
  found: IntList,
): void {
  const { corner, twin, points } = mesh;
  found.length = 0;
  for (const home of homes) found.pushThree(home, NONE, NONE);
  for (const home of homes) {
    for (let half = 3 * home; half < 3 * home + 3; half++) {
      if (twin[half] >= 0 && orientation(points[corner[half]], points[corner[nextHalf(half)]], origin) > 0)
        expand(mesh, origin, half, range, found);
    }
  }
  pieces.length = 0;
}

/** Looks out of one triangle that holds the origin, through `count` of its sides from `first` on. */
function lookOut(mesh: Mesh, origin: Point, first: number, count: number): void {
  cones.pushThree(triangleOf(first), NONE, NONE);
  for (let i = 0, half = first; i < count; i++, half = nextHalf(half))
    expand(mesh, origin, half, Number.POSITIVE_INFINITY, cones);
}

function lookFromVertex(mesh: Mesh, first: number): void {
  const origin = mesh.points[first];
  let corner = first;
  do {
    pieces.pushThree(corner, NONE, mesh.next[corner]);
    for (let half = mesh.wallHalf[corner]; half >= 0; half = mesh.turnLeft(half))
      lookOut(mesh, origin, nextHalf(half), 1);
    pieces.pushThree(mesh.previous[corner], mesh.previous[corner], NONE);
    corner = mesh.sibling[corner];
  } while (corner !== first);
}

function lookFromEdge(mesh: Mesh, origin: Point, half: number): void {
  const other = mesh.twin[half];
  if (other < 0) pieces.pushThree(~other, NONE, mesh.next[~other]);
  lookOut(mesh, origin, nextHalf(half), 2);
  if (other < 0) pieces.pushThree(~other, ~other, NONE);
  else lookOut(mesh, origin, nextHalf(other), 2);
}

function lookFrom(mesh: Mesh, origin: Point): void {
  const corner = mesh.cornerAt(origin);
  if (corner >= 0) {
    lookFromVertex(mesh, corner);
    return;
  }
  const [triangle] = mesh.trianglesAt(origin);
  if (triangle === undefined) throw new InputError(`the point ${placeName(origin)} lies outside the polygon`);
  const [first, second] = [0, 1, 2].map((k) => 3 * triangle + k).filter((half) => mesh.side(half, origin) === 0);
  if (first === undefined) lookOut(mesh, origin, 3 * triangle, 3);
  else if (second === undefined) lookFromEdge(mesh, origin, first);
  else lookFromVertex(mesh, mesh.corner[nextHalf(first) === second ? second : first]);
}

function take(list: IntList, pool: IntPool): Int32Array {
  const copy = pool.copy(list.items, list.length);
  list.length = 0;
  return copy;
}

/**
 * The visibility polygon of a point on the floor, on a wall or at a vertex, by triangular expansion.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * view(room, [2, 1]).area; // 2
 */
export function view(gallery: Polygon, from: PointLike): View {
  const { mesh } = checkGallery(gallery);
  const origin = toPoint(from);
  lookFrom(mesh, origin);
  countWork(COST.view);
  countWork(COST.viewCone * (cones.length / 3));
  const pool = pools.get(mesh) ?? new IntPool();
  pools.set(mesh, pool);
  return new View(mesh, origin, take(pieces, pool), take(cones, pool));
}
