import type { Sensor } from "../../problem/conditions/limit.js";
import { breathing, type Pausable } from "../../support/pauses.js";
import type { SolverRun } from "../run.js";
import { shareBySize } from "./bounds/by-size.js";
import { inspect, largestGaps, witnessesIn } from "./inspection.js";
import { patienceFor } from "./local-search.js";
import { outOfReach } from "./out-of-reach.js";
import type { TrialGuards } from "./trial-guards.js";

const WORK_PER_ROUND = 5e7;
const SEARCH_PER_INSPECTION = 8;
/** A gain of less than this part of what is uncovered does not renew the patience. */
const LEAST_PROGRESS = 0.002;

/** Moves at most so many guards to cover the largest share. True if they come to cover everything. */
export async function maximiseShare(run: SolverRun, trial: TrialGuards, most: number): Promise<boolean> {
  const { model } = run;
  if (run.best.share === 1) return true;
  const { counts } = trial;
  const bound = shareBySize(model, most);
  let share = -1;
  let record: { uncoveredSize: number; sensors?: Sensor[] } = { uncoveredSize: Number.POSITIVE_INFINITY };
  let lastProgress = 0;

  function* fill(): Pausable {
    for (let failures = 0; trial.count < most && counts.uncoveredCount > 0 && failures < 100; ) {
      failures += trial.grow() ? 0 : 1;
      yield;
    }
  }

  async function examine(sensors: readonly Sensor[], check: () => void): Promise<void> {
    const found = inspect(run, sensors, check);
    if (sensors.length === 0 && most > 0 && found.share < 1) throw await outOfReach(run, found);
    if (1 - found.share < (1 - LEAST_PROGRESS) * (1 - share)) lastProgress = trial.moves;
    if (found.share > (run.best.share ?? -1)) run.best.adopt(found.sensors, found.share, bound);
    share = Math.max(share, found.share);
    if (counts.uncoveredCount > 0 || share === 1) return;
    // The samples are all covered, so only witnesses can show what is left.
    for (const gap of largestGaps(model, found, 50 + 4 * most)) {
      trial.check();
      for (const point of witnessesIn(run, gap)) trial.addWitness(model.patchesAt(point)[0], point, trial.sampleSize);
    }
    trial.replace(sensors);
    record = { uncoveredSize: Number.POSITIVE_INFINITY };
    await breathing(fill(), run.budget, trial.check);
  }

  function noteRecord(): void {
    if (counts.uncoveredSize < record.uncoveredSize || counts.uncoveredCount === 0)
      record = { uncoveredSize: counts.uncoveredSize, sensors: trial.sensors };
  }

  for (; trial.count > most; trial.check()) trial.shrink();
  await breathing(fill(), run.budget, trial.check);
  noteRecord();
  let last = { work: 0, seconds: 0 };
  for (;;) {
    const { sensors } = record;
    const before = { work: run.budget.work, seconds: run.seconds };
    record = { uncoveredSize: record.uncoveredSize };
    if (sensors) {
      await examine(sensors, share < 0 ? trial.check : run.budget.check);
      last = { work: run.budget.work - before.work, seconds: run.seconds - before.seconds };
    }
    if (share === 1) return true;
    if (most === 0 || trial.moves - lastProgress > patienceFor(most) / 3) return false;
    await run.endRound(run.best.guards, [], 0);
    const end = run.budget.work + Math.max(WORK_PER_ROUND, SEARCH_PER_INSPECTION * last.work);
    const isLate = (): boolean => run.budget.endsWithin(record.sensors ? 1.5 * last.seconds : 0);
    do {
      run.time("setCover", () => trial.step());
      noteRecord();
      await run.budget.breathe();
    } while (run.budget.work < end && counts.uncoveredCount > 0 && !isLate());
  }
}
