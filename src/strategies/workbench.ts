import type { Point } from "../geometry/exact/point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { view } from "../geometry/visibility/triangular-expansion.js";
import type { View } from "../geometry/visibility/view.js";
import { atOnce, type Pausable } from "../support/pauses.js";

/** What a costly strategy borrows from the solver that calls it: its visibility algorithm and its time limit. */
export interface Workbench {
  readonly view: (gallery: Polygon, point: Point) => View;
  /** Called now and then; it may throw to end the work. */
  readonly check: () => void;
  /** Hears of points that are known to lie in a gallery, which spares the solver the check. */
  readonly onPointsIn?: (gallery: Polygon, points: readonly Point[]) => void;
}

const OWN: Workbench = { view, check: () => {} };
let current: Workbench = OWN;

/** Takes back a workbench from work that was cut off, and so never returned it. */
export function resetWorkbench(): void {
  current = OWN;
}

export function workbench(): Workbench {
  return current;
}

/** Runs one of our costly strategies at once, as when a user's own calls it. */
export function pointsAtOnce(gallery: Polygon, search: Pausable<Point[]>): Point[] {
  const points = atOnce(search, current.check);
  current.onPointsIn?.(gallery, points);
  return points;
}

/**
 * Lends a workbench for some synchronous work. A strategy so stays a function of the gallery alone, and a user's own
 * that calls ours keeps the time limit too.
 */
export function withWorkbench<T>(lent: Workbench, work: () => T): T {
  const outer = current;
  current = lent;
  try {
    return work();
  } finally {
    current = outer;
  }
}
