import type { Point } from "../geometry/exact/point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import type { Pausable } from "../support/pauses.js";
import { findInducedGrid, findRegularGrid, inducedGrid, regularGrid } from "./grid-witnesses.js";
import { completeAvps, findHiddenCorners, hiddenCorners, pointsInAvps, shadowAvps } from "./initial-witnesses.js";
import type { Workbench } from "./workbench.js";

type PausableStrategy = (gallery: Polygon, workbench: Workbench) => Pausable<Point[]>;

/** For each of our strategies that can take long, the form in which a solver lets timers run meanwhile. */
export const PAUSABLE_STRATEGIES: ReadonlyMap<unknown, PausableStrategy> = new Map<unknown, PausableStrategy>([
  [regularGrid, findRegularGrid],
  [inducedGrid, findInducedGrid],
  [hiddenCorners, findHiddenCorners],
  [completeAvps, (gallery, workbench) => pointsInAvps(gallery, "faces", workbench)],
  [shadowAvps, (gallery, workbench) => pointsInAvps(gallery, "shadow", workbench)],
]);
