import { placeName } from "../../geometry/polygon/faults.js";
import { type Model, sensorsOf } from "../../problem/model.js";
import { uncoveredPoint } from "../../problem/share.js";
import { InputError } from "../../support/input-error.js";
import type { Run } from "../run.js";
import { guardsBySize } from "./bounds/by-size.js";
import { relaxedCoverOf, rowsOutOfReach } from "./bounds/relaxed-cover.js";
import { pointWitness } from "./bounds/witness.js";
import { type Inspection, inspect, largestGaps } from "./inspection.js";
import { patientCheck } from "./stopping.js";

const MOST_GUARDS = 50_000;
const POINTS_TO_TRY = 30;

/** The error for a cover that cannot be completed. It says "out of reach" only of a point for which that is proven. */
export function outOfReach(model: Model, best: Inspection): InputError {
  const points = largestGaps(model, best, POINTS_TO_TRY).map((gap) => uncoveredPoint(gap, model.range));
  const witnesses = points.map((point) => pointWitness(model, point));
  const [row] = rowsOutOfReach(relaxedCoverOf(model, witnesses, () => {}));
  const why =
    row === undefined
      ? `no allowed place was found from which to cover ${placeName(points[0])}`
      : `the point ${placeName(points[row])} is out of reach of every allowed guard`;
  const share = Math.floor(best.share * 1e4) / 1e4;
  return new InputError(`${why}. A share of ${share} can be had${share > 0 ? ": ask for it with --share" : ""}`);
}

/** Throws if it is plain from the start that no cover can be found. */
export function checkReach(run: Run): void {
  const { model } = run;
  const { problem, positions, times } = model;
  const needed = Math.min(problem.mostGuards ?? Number.POSITIVE_INFINITY, guardsBySize(model));
  if (needed > MOST_GUARDS)
    throw new InputError(
      `this takes at least ${needed} guards, and the solver places up to ${MOST_GUARDS}: are the units right?`,
    );
  if (!problem.positions || !positions || model.seeksShare || model.hasHeadings) return;
  const all = sensorsOf(Array.from({ length: times }, () => positions).flat());
  const best = inspect(run, all, patientCheck(run));
  if (best.share < model.goal) throw outOfReach(model, best);
}
