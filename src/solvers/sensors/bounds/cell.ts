import { errorOf } from "../../../geometry/exact/circles.js";
import { crossError } from "../../../geometry/exact/filter.js";
import type { Line } from "../../../geometry/exact/line.js";
import type { Point } from "../../../geometry/exact/point.js";
import { squareGapToSegment } from "../../../geometry/polygon/doubles.js";

/**
 * Places for a guard: a convex ring, a segment or a point in doubles, and all within `blur` of it. The blur covers the
 * corners' errors, and the rounding in fifty halvings.
 */
export interface Cell {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly blur: number;
}

export function cellOf(corners: readonly Point[], margin: number): Cell {
  const blur = margin + 4 * Math.max(...corners.map(errorOf));
  return { x: corners.map(({ x }) => x), y: corners.map(({ y }) => y), blur };
}

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;

function spread(values: readonly number[]): number {
  let low = values[0];
  let high = low;
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return high - low;
}

export function middleOf({ x, y, blur }: Cell): Cell {
  return { x: [mean(x)], y: [mean(y)], blur };
}

export function widthOf({ x, y }: Cell): number {
  return Math.max(spread(x), spread(y));
}

/** Cuts a cell across its longer extent. */
export function halves({ x, y, blur }: Cell): Cell[] {
  const along = spread(x) > spread(y) ? x : y;
  const middle = (Math.max(...along) + Math.min(...along)) / 2;
  return [1, -1].map((side) => {
    const half = { x: [] as number[], y: [] as number[], blur };
    for (let i = 0; i < x.length; i++) {
      const j = (i + 1) % x.length;
      const here = side * (along[i] - middle);
      const there = side * (along[j] - middle);
      if (here >= 0) {
        half.x.push(x[i]);
        half.y.push(y[i]);
      }
      const isSecondVisit = x.length === 2 && i === 1;
      if (Math.sign(here) * Math.sign(there) >= 0 || isSecondVisit) continue;
      const share = here / (here - there);
      half.x.push(x[i] + share * (x[j] - x[i]));
      half.y.push(y[i] + share * (y[j] - y[i]));
    }
    return half;
  });
}

/** False only if all of a cell is surely beyond a line: on its right (1) or on its left (-1). */
export function mayBeBeside({ x, y, blur }: Cell, { from, to }: Line, side: 1 | -1, error: number): boolean {
  const ux = to.x - from.x;
  const uy = to.y - from.y;
  for (let i = 0; i < x.length; i++) {
    const vx = x[i] - from.x;
    const vy = y[i] - from.y;
    const cross = side * (ux * vy - uy * vx);
    if (cross >= 0 || cross >= -crossError(ux, uy, 2 * error, vx, vy, error + blur)) return true;
  }
  return false;
}

/** Whether a cell seems to lie wholly on the left (1) or the right (-1) of a line. It is a guess in doubles. */
export function seemsBeside({ x, y }: Cell, { from, to }: Line, side: 1 | -1): boolean {
  for (let i = 0; i < x.length; i++) {
    if (side * ((to.x - from.x) * (y[i] - from.y) - (to.y - from.y) * (x[i] - from.x)) < 0) return false;
  }
  return true;
}

/** False only if all of a cell is surely farther from a point than `reach`. */
export function mayBeWithin({ x, y, blur }: Cell, at: Point, reach: number): boolean {
  const limit = (reach + 2 * blur) ** 2;
  let isAround = x.length > 2;
  for (let i = 0, j = x.length - 1; i < x.length; j = i++) {
    if (squareGapToSegment(x[j], y[j], x[i], y[i], at.x, at.y) <= limit) return true;
    // A side that is as short as the blur has no direction to speak of.
    const ux = x[i] - x[j];
    const uy = y[i] - y[j];
    const vx = at.x - x[j];
    const vy = at.y - y[j];
    if (isAround && ux * vy - uy * vx < -crossError(ux, uy, 2 * blur, vx, vy, 2 * blur)) isAround = false;
  }
  return isAround;
}
