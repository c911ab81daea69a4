// Boxes and distances in doubles. They filter and steer; a caller that decides by them adds a margin for their error.
import Flatbush from "flatbush";

/** A place in doubles. */
export interface Spot {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly top: number;
}

export function boxOf(points: readonly Spot[]): Box {
  let { x: left, y: bottom } = points[0];
  let { x: right, y: top } = points[0];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    bottom = Math.min(bottom, y);
    right = Math.max(right, x);
    top = Math.max(top, y);
  }
  return { left, bottom, right, top };
}

/** Finds boxes by place. Each is grown by a margin. There must be at least one. */
export function indexOfBoxes(boxes: readonly Box[], margin: number = 0): Flatbush {
  const index = new Flatbush(boxes.length);
  for (const { left, bottom, right, top } of boxes)
    index.add(left - margin, bottom - margin, right + margin, top + margin);
  index.finish();
  return index;
}

/** The square of the distance from a box to a point. */
export function squareGap({ left, bottom, right, top }: Box, x: number, y: number): number {
  return Math.max(left - x, 0, x - right) ** 2 + Math.max(bottom - y, 0, y - top) ** 2;
}

/** How far along from a to b the point nearest to (x, y) lies: from 0 to 1. */
export function nearestShare(ax: number, ay: number, bx: number, by: number, x: number, y: number): number {
  const share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
  return share > 0 ? Math.min(1, share) : 0;
}

/** The square of the distance from a segment to a point. */
export function squareGapToSegment(ax: number, ay: number, bx: number, by: number, x: number, y: number): number {
  const share = nearestShare(ax, ay, bx, by, x, y);
  return (ax - x + share * (bx - ax)) ** 2 + (ay - y + share * (by - ay)) ** 2;
}
