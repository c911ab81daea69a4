import { toPoint } from "../geometry/exact/point.js";
import { InputError } from "../support/input-error.js";
import { Interrupted } from "../support/interrupt.js";
import { TooLarge, unlessTooLarge } from "../support/too-large.js";
import type { Start } from "./default/options.js";
import { untilOutOfTime } from "./endings.js";
import { methodsFor } from "./methods.js";
import { SolverRun } from "./run.js";
import { shareBySize } from "./sensors/bounds/by-size.js";
import { asGuards } from "./strategy-calls.js";

/** Whether a start's problem is the run's. Only then does its bound mean anything. */
function isForSameProblem({ problem = {} }: Start, { model }: SolverRun): boolean {
  const [earlier, now]: Record<string, unknown>[] = [
    { guards: "point", cover: "area", ...problem },
    { ...model.problem },
  ];
  return Object.keys({ ...earlier, ...now }).every(
    (name) => JSON.stringify(earlier[name]) === JSON.stringify(now[name]),
  );
}

/** Makes the start's guards the answer, if they are acceptable as they stand. Says whether they cover all that they must. */
function takeGuards(run: SolverRun, start: Start): boolean {
  const { model } = run;
  const { faults, share } = run.time("coverage", () => model.assess(start.guards, start.headings));
  if (faults.length > 0) return false;
  const { mostGuards } = model.problem;
  const sensors = model.checkedSensors(asGuards(run, start.guards), start.headings);
  run.best.adopt(sensors, share, mostGuards === undefined ? undefined : shareBySize(model, mostGuards));
  return !model.seeksShare || share === 1;
}

/** Proves the start's bound again, as `verify` does. The run's limits do not cut that short, or the bound would be lost. */
async function takeBound(run: SolverRun, start: Start): Promise<void> {
  const { lowerBound = 0, witnesses = [], tiles, floatingPointBound } = start;
  if (!Number.isInteger(lowerBound) || lowerBound <= 0 || lowerBound > run.upperBound) return;
  const signal = run.budget.signal as AbortSignal;
  const { threads, visibility } = run.settings;
  const checker = new SolverRun(run.model, { threads, visibility }, signal);
  const claim = { guards: [], lowerBound, witnesses, tiles };
  const check = (): Promise<string[]> => methodsFor(run.model).boundFaults(checker, claim);
  const faults = await unlessTooLarge(() => untilOutOfTime(check));
  if (!faults && signal.aborted) throw new Interrupted("stopped while the start was being checked");
  if (!faults || faults instanceof TooLarge) {
    throw new InputError(
      `the start's lower bound of ${lowerBound} could not be confirmed, and would be lost: start from its guards alone`,
    );
  }
  if (faults.length > 0) return;
  const details = { ...(tiles && { tiles }), ...(floatingPointBound && { floatingPointBound }) };
  run.best.setBound(lowerBound, witnesses.map(toPoint), details);
}

/** Gives a run what holds of its option `start`, so that it can end no worse. */
export async function takeStart(run: SolverRun): Promise<void> {
  const { start } = run.settings;
  if (start && takeGuards(run, start) && isForSameProblem(start, run)) await takeBound(run, start);
}
