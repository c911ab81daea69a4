import type { Polygon } from "../geometry/polygon/polygon.js";
import { Budget, OutOfTime } from "../support/budget.js";
import { InputError } from "../support/input-error.js";
import { Interrupted } from "../support/interrupt.js";
import { TooLarge, unlessTooLarge } from "../support/too-large.js";
import { WORK_PER_SECOND } from "../support/work.js";
import type { RunBase } from "./run-base.js";

/* How a run ends: its limits, and the time that it has after them to put an answer together. */

/** How long past its limit a run may spend on making its last guards into a good cover. */
export const SECONDS_OF_GRACE = 0.4;

/** A moment is counted in work, so that the machine's pace does not decide whether there is an answer. This only caps it. */
const LONGEST_MOMENT = 5;
/** A floor of very many rooms, or with very fine zones, gets a longer moment. */
const WORK_PER_PATCH = 2e5;

/** About how many seconds it takes to complete a cover from nothing. */
export function secondsToComplete({ vertices }: Polygon): number {
  return 8e-5 * vertices.length;
}

function workOfGrace({ model }: RunBase): number {
  return WORK_PER_SECOND * Math.max(SECONDS_OF_GRACE, secondsToComplete(model.rooms[0]));
}

/** The budget for completing a cover once the search has ended. One who has asked to stop is not kept waiting. */
export function lastBudget(run: RunBase): Budget {
  const { budget, reserve } = run;
  return budget.withGrace(SECONDS_OF_GRACE + (budget.signal?.aborted ? 0 : reserve), workOfGrace(run));
}

/** A moment's work from now on, which the run's end does not cut short. It is for a run that has no answer yet. */
export function momentFor(run: RunBase): Budget {
  const work = Math.max(workOfGrace(run), WORK_PER_PATCH * run.model.patchCount);
  return new Budget(run.budget.secondsLeft + LONGEST_MOMENT, undefined, work);
}

/** The error for a run that has ended without any answer. `state` says how far it got. */
export function endedWithoutAnswer({ budget }: RunBase, state: string): Error {
  if (budget.ending === "interrupted") return new Interrupted(`stopped before the first cover was found: ${state}`);
  const limit = budget.ending === "work-limit" ? "work limit" : "time limit";
  return new InputError(`no cover was found within the ${limit}: ${state}`);
}

/** The result of some work, or nothing if its budget ran out. */
export async function untilOutOfTime<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}

/** The result of some work, or nothing if time or memory ran out. What the run has found still holds then. */
export async function whileItCan<T>(run: RunBase, work: () => Promise<T>): Promise<T | undefined> {
  const outcome = await unlessTooLarge(() => untilOutOfTime(work));
  if (!(outcome instanceof TooLarge)) return outcome;
  run.giveUp(outcome.message);
  return undefined;
}
