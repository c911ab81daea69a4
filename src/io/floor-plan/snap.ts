import Flatbush from "flatbush";
import type { Point } from "../../geometry/exact/point.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import type { Page } from "../../geometry/floor/page.js";

function spotIndex(spots: readonly (readonly number[])[]): Flatbush {
  const index = new Flatbush(spots.length);
  for (const [x, y] of spots) index.add(x, y);
  index.finish();
  return index;
}

/**
 * Closes hairline gaps between lines; a ring must come `closed`. A vertex within `reach` of an earlier one moves onto it, and an edge that passes
 * within `reach` of a vertex bends through it. Doubles only choose: every vertex that results is one of the input's.
 */
export function snapped(shapes: readonly Rings[], page: Page, distance: number): Rings[] {
  const reach = distance / page.unitLength;
  const points = shapes.flat(2);
  if (points.length === 0) return [...shapes];
  const spots = points.map((p) => page.place(p));
  const index = spotIndex(spots);
  const anchor = new Int32Array(points.length).fill(-1);
  spots.forEach(([x, y], i) => {
    if (anchor[i] < 0)
      for (const near of index.neighbors(x, y, Number.POSITIVE_INFINITY, reach)) if (anchor[near] < 0) anchor[near] = i;
  });

  function passed(from: number, to: number): Point[] {
    const [[ax, ay], [bx, by]] = [spots[from], spots[to]];
    const length = Math.hypot(bx - ax, by - ay);
    const along = (i: number): number => ((spots[i][0] - ax) * (bx - ax) + (spots[i][1] - ay) * (by - ay)) / length;
    const aside = (i: number): number => ((spots[i][0] - ax) * (by - ay) - (spots[i][1] - ay) * (bx - ax)) / length;
    const isPassed = (i: number): boolean =>
      anchor[i] === i && i !== to && Math.abs(aside(i)) <= reach && along(i) > 0 && along(i) < length;
    return index
      .search(
        Math.min(ax, bx) - reach,
        Math.min(ay, by) - reach,
        Math.max(ax, bx) + reach,
        Math.max(ay, by) + reach,
        isPassed,
      )
      .sort((i, j) => along(i) - along(j))
      .map((i) => points[i]);
  }

  let next = 0;
  return shapes.map((rings) =>
    rings.map((ring) => {
      const ids = ring.map(() => anchor[next++]);
      return ids.flatMap((to, i) => (i > 0 ? passed(ids[i - 1], to) : []).concat(points[to]));
    }),
  );
}

/** A length that no drawing means: the power of ten at or below 1/10,000 of the plan. */
export function hairOf(page: Page): number {
  return Number(`1e${Math.floor(Math.log10(page.extent)) - 4}`);
}
