import Flatbush from "flatbush";
import type { Segment } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import type { Ruler } from "./ruler.js";

export function segmentsOf(paths: Rings): Segment[] {
  return paths.flatMap((path) => path.slice(1).map((to, i) => ({ from: path[i], to })));
}

/** The box round some points, with room for the error of their doubles. */
function boxOf(points: readonly Point[]): [number, number, number, number] {
  let [left, bottom] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  let [right, top] = [Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const { x, y, error } of points) {
    left = Math.min(left, x - 2 * error);
    right = Math.max(right, x + 2 * error);
    bottom = Math.min(bottom, y - 2 * error);
    top = Math.max(top, y + 2 * error);
  }
  return [left, bottom, right, top];
}

/** Finds the items whose boxes meet the box round some points, grown by so much in x and in y. */
export function boxIndex<T>(
  items: readonly T[],
  cornersOf: (item: T) => readonly Point[],
): (points: readonly Point[], growX?: number, growY?: number) => T[] {
  if (items.length === 0) return () => [];
  const index = new Flatbush(items.length);
  for (const item of items) index.add(...boxOf(cornersOf(item)));
  index.finish();
  return (points, growX = 0, growY = 0) => {
    const [left, bottom, right, top] = boxOf(points);
    return index.search(left - growX, bottom - growY, right + growX, top + growY).map((i) => items[i]);
  };
}

/** Tells whether a point is within some distance of the paths. */
export function nearness(paths: Rings, reach: number, ruler: Ruler): (p: Point) => boolean {
  const near = boxIndex(segmentsOf(paths), ({ from, to }) => [from, to]);
  return (p) =>
    near([p], reach / ruler.east, reach / ruler.north).some((edge) => ruler.foot(edge, p).distance <= reach);
}
