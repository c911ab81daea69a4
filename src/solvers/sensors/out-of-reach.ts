import type { Point } from "../../geometry/exact/point.js";
import { placeName } from "../../geometry/polygon/faults.js";
import { type Model, sensorsOf } from "../../problem/model.js";
import { uncoveredPoint } from "../../problem/share.js";
import { InputError } from "../../support/input-error.js";
import { counted } from "../../support/messages.js";
import { untilOutOfTime } from "../endings.js";
import type { SolverRun } from "../run.js";
import { guardsBySize } from "./bounds/by-size.js";
import { relaxedCoverOf, rowsOutOfReach } from "./bounds/relaxed-cover.js";
import { pointWitness } from "./bounds/witness.js";
import { type Inspection, inspect, largestGaps } from "./inspection.js";
import { patientCheck } from "./stopping.js";

export const MOST_GUARDS = 50_000;
const POINTS_TO_TRY = 30;

/** The sentence that offers a smaller share. One that is not `isExact` is only the samples'. */
export function shareOnOffer(best: number, isExact: boolean = true): string {
  const scale = isExact ? 1e4 : 100;
  const share = Math.max(0, Math.min(scale - 1, Math.floor(best * scale))) / scale;
  return `A share of ${isExact ? "" : "about "}${share} can be had${share > 0 ? ": ask for it with --share" : ""}`;
}

/** One of some points that no allowed guard covers, if that is proven before `check` throws `OutOfTime`. */
async function firstOutOfReach(model: Model, points: readonly Point[], check: () => void): Promise<Point | undefined> {
  const witnesses = points.map((point) => pointWitness(model, point));
  const rows = await untilOutOfTime(async () => rowsOutOfReach(relaxedCoverOf(model, witnesses, check)));
  return rows?.map((row) => points[row])[0];
}

/** The error for a cover that cannot be completed. It says "out of reach" only of a point for which that is proven. */
export async function outOfReach(run: SolverRun, best: Inspection): Promise<InputError> {
  const points = largestGaps(run.model, best, POINTS_TO_TRY).map((gap) => uncoveredPoint(gap, run.model.range));
  const hopeless = await firstOutOfReach(run.model, points, patientCheck(run));
  const why = hopeless
    ? `the point ${placeName(hopeless)} is out of reach of every allowed guard`
    : `no cover was found: with ${counted(best.sensors.length, "guard")}, ${placeName(points[0])} is still uncovered`;
  return new InputError(`${why}. ${shareOnOffer(best.share)}`);
}

/** Throws if it is plain from the sizes that too many guards are needed. */
export function checkCount(model: Model): void {
  const needed = Math.min(model.problem.mostGuards ?? Number.POSITIVE_INFINITY, guardsBySize(model));
  if (needed > MOST_GUARDS)
    throw new InputError(
      `this takes at least ${needed} guards, and the solver places up to ${MOST_GUARDS}: are the units right?`,
    );
}

/** Throws if guards on all given positions would not be enough. */
export async function checkPositions(run: SolverRun, check: () => void): Promise<void> {
  const { model } = run;
  const { problem, positions, times } = model;
  if (run.best.hasAnswer || !problem.positions || !positions || model.seeksShare || model.hasHeadings) return;
  const best = inspect(run, sensorsOf(Array.from({ length: times }, () => positions).flat()), check);
  if (best.share < model.goal) throw await outOfReach(run, best);
}
