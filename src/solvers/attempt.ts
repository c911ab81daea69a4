import type { Point } from "../geometry/exact/point.js";
import type { View } from "../geometry/visibility/view.js";
import type { Budget } from "../support/budget.js";
import { SECONDS_OF_GRACE } from "./endings.js";
import type { RunBase } from "./run-base.js";

/** Makes some guards the run's attempt. A set cover that used up the time still counts, if their views come quickly. */
export function attemptWith(run: RunBase, guards: readonly Point[], viewOf: (point: Point) => View): void {
  let grace: Budget | undefined;
  run.attempt = guards.map((guard) => {
    if (run.budget.expired) grace ??= run.budget.withGrace(SECONDS_OF_GRACE / 2);
    grace?.check();
    return viewOf(guard);
  });
}
