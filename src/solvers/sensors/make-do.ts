import { placeName } from "../../geometry/polygon/faults.js";
import { type Gap, gapsOf } from "../../problem/gaps.js";
import { largestFirst, shareOf, uncoveredPoint } from "../../problem/share.js";
import { counted } from "../../support/messages.js";
import { endedWithoutAnswer, momentFor, untilOutOfTime } from "../endings.js";
import type { SolverRun } from "../run.js";
import { shareBySize } from "./bounds/by-size.js";
import type { Inspection } from "./inspection.js";
import { shareOnOffer } from "./out-of-reach.js";
import type { TrialGuards } from "./trial-guards.js";

/** Inspects a search's last guards for a moment. If that is too short, the gaps are only some, and the share is the samples'. */
async function lastLook(run: SolverRun, trial: TrialGuards): Promise<Inspection & { isExact: boolean }> {
  const { model } = run;
  const sensors = trial.sensors.slice(0, model.problem.mostGuards);
  const gaps: Gap[] = [];
  const isExact = (await untilOutOfTime(async () => gapsOf(model, sensors, momentFor(run).check, gaps))) !== undefined;
  const share = isExact ? shareOf(model, gaps) : 1 - trial.counts.uncoveredSize / trial.size;
  return { sensors, gaps, share, isExact };
}

/**
 * For a search that has ended before its first answer: makes its last guards the answer if they will do. Else it throws an
 * error that says what they leave uncovered, and what share can be had. `known` is its best inspection, if it made any.
 */
export async function makeDo(run: SolverRun, trial: TrialGuards, known: Inspection | undefined): Promise<void> {
  const { model } = run;
  const { mostGuards } = model.problem;
  const { sensors, gaps, share, isExact } = known ? { ...known, isExact: true } : await lastLook(run, trial);
  if (isExact && mostGuards !== undefined) return run.best.adopt(sensors, share, shareBySize(model, mostGuards));
  if (isExact && share >= model.goal) return run.best.adopt(sensors, share);
  const [gap] = largestFirst(gaps, model.range);
  const left = gap
    ? `${placeName(uncoveredPoint(gap, model.range))} is still uncovered`
    : "the check of them was cut short";
  throw endedWithoutAnswer(run, `with ${counted(sensors.length, "guard")}, ${left}. ${shareOnOffer(share, isExact)}`);
}
