import type { Meter } from "./limits.js";
import { compareFractions, type Point } from "./plane.js";

/** Each point's place in the exact order along an axis. Equal coordinates get the same place. */
function ranks(points: readonly Point[], axis: 0 | 1): Map<Point, number> {
  const compare = (p: Point, q: Point): number => compareFractions(p[axis], p[2], q[axis], q[2]);
  const sorted = points.toSorted(compare);
  const rank = new Map<Point, number>();
  let place = 0;
  for (const [i, point] of sorted.entries()) {
    if (i > 0 && compare(sorted[i - 1], point) < 0) place++;
    rank.set(point, place);
  }
  return rank;
}

/** Visits each pair i < j of triangles and points whose closed bounding boxes meet, unless both are points. */
export function forNearPairs(figures: readonly Point[][], meter: Meter, visit: (i: number, j: number) => void): void {
  const points = [...new Set(figures.flat())];
  meter.spendTests(40 * points.length);
  const xRank = ranks(points, 0);
  const yRank = ranks(points, 1);
  const boxes = figures.map((figure, id) => {
    const xs = figure.map((point) => xRank.get(point) as number);
    const ys = figure.map((point) => yRank.get(point) as number);
    return { id, left: Math.min(...xs), right: Math.max(...xs), low: Math.min(...ys), high: Math.max(...ys) };
  });
  // A point comes after all the triangles that might hold it, so it need not look ahead.
  boxes.sort((a, b) => a.left - b.left || figures[b.id].length - figures[a.id].length);
  for (const [i, box] of boxes.entries()) {
    if (figures[box.id].length === 1) continue;
    let j = i + 1;
    for (; j < boxes.length && boxes[j].left <= box.right; j++) {
      const other = boxes[j];
      if (other.low <= box.high && box.low <= other.high) visit(Math.min(box.id, other.id), Math.max(box.id, other.id));
    }
    meter.spend(10 * (j - i));
  }
}
