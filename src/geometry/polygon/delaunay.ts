import type { Point } from "../exact/point.js";
import { orientation } from "../exact/predicates.js";
import { nextHalf, previousHalf } from "./half-edges.js";

const MOST_FLIPS_PER_HALF_EDGE = 40;

/** Whether d is well inside the circle through a, b, c. A guess in doubles: it picks among valid triangulations. */
function seemsInCircle(a: Point, b: Point, c: Point, d: Point): boolean {
  const [ax, ay, bx, by, cx, cy] = [a.x - d.x, a.y - d.y, b.x - d.x, b.y - d.y, c.x - d.x, c.y - d.y];
  const first = (ax * ax + ay * ay) * (bx * cy - by * cx);
  const second = (bx * bx + by * by) * (cx * ay - cy * ax);
  const third = (cx * cx + cy * cy) * (ax * by - ay * bx);
  return first + second + third > 2 ** -30 * (Math.abs(first) + Math.abs(second) + Math.abs(third));
}

/** Flips diagonals towards the Delaunay triangulation, where a line of sight crosses few triangles. */
export function flipToDelaunay(points: readonly Point[], corner: Int32Array, twin: Int32Array): void {
  const pending = Array.from(twin.keys()).filter((half) => twin[half] > half);
  const join = (half: number, other: number): void => {
    twin[half] = other;
    if (other >= 0) twin[other] = half;
  };
  for (let flips = MOST_FLIPS_PER_HALF_EDGE * twin.length; pending.length > 0 && flips > 0; ) {
    const half = pending.pop() as number;
    const other = twin[half];
    if (other < 0) continue;
    const halfBack = previousHalf(half);
    const otherBack = previousHalf(other);
    const a = points[corner[half]];
    const b = points[corner[other]];
    const c = points[corner[halfBack]];
    const d = points[corner[otherBack]];
    if (!seemsInCircle(a, b, c, d) || orientation(c, a, d) <= 0 || orientation(d, b, c) <= 0) continue;
    flips--;
    corner[half] = corner[otherBack];
    corner[other] = corner[halfBack];
    join(half, twin[otherBack]);
    join(other, twin[halfBack]);
    join(halfBack, otherBack);
    pending.push(half, other, nextHalf(half), nextHalf(other));
  }
}
