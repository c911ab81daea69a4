import { checkGallery, type Polygon } from "../geometry/polygon/polygon.js";
import { type Limits, OutOfTime, timeLimitOf } from "../support/budget.js";
import { interruptible } from "../support/interrupt.js";
import { checkOptions } from "../support/option-spec.js";
import { TooLarge, unlessTooLarge } from "../support/too-large.js";
import { COST, countWork, WorkMeter } from "../support/work.js";
import { completeCover } from "./completion.js";
import { isDefinedSolver } from "./defined-solver.js";
import { OPTION_SPECS } from "./option-specs.js";
import type { SolveOptions } from "./options.js";
import { SOLVERS } from "./registry.js";
import { DEFAULT_TIME_LIMIT, Run, SECONDS_OF_GRACE, type Solver, secondsToComplete } from "./run.js";
import { settingsFor } from "./settings.js";
import type { Solution } from "./solution.js";
import { solverOf } from "./solver-run.js";

/** On a gallery too large to be completed in the grace, the search ends early, by up to a third of the limit. */
function reserveFor(gallery: Polygon, limits: Limits): number {
  const lacking = Math.max(0, secondsToComplete(gallery) - SECONDS_OF_GRACE);
  return Math.min(timeLimitOf(limits, DEFAULT_TIME_LIMIT) / 3, lacking);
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
export async function whileItCan<T>(run: Run, work: () => Promise<T>): Promise<T | undefined> {
  const outcome = await unlessTooLarge(() => untilOutOfTime(work));
  if (!(outcome instanceof TooLarge)) return outcome;
  run.giveUp(outcome.message);
  return undefined;
}

/** Searches, and completes the cover if the search has ended without one. */
async function searchAndComplete(run: Run, solver: Solver): Promise<Solution> {
  // Solves that were started together would otherwise spend each other's work.
  if (run.budget.hasWorkLimit) await run.budget.giveWay();
  await whileItCan(run, () => solver.search(run));
  if (!run.isSolved && run.attempt.length < run.upperBound && (run.attempt.length > 0 || run.guards.length === 0)) {
    run.offerCover(completeCover(run, run.attempt, run.lastBudget()));
  }
  return run.solution(run.budget.ending ?? "finished");
}

export async function runSolver(gallery: Polygon, solver: Solver, options: SolveOptions): Promise<Solution> {
  checkGallery(gallery);
  const settings = settingsFor(solver, options);
  return interruptible(settings.signal, async (signal) => {
    const meter = new WorkMeter();
    try {
      const run = new Run(gallery, settings, signal, reserveFor(gallery, settings));
      countWork(COST.vertex * gallery.vertices.length);
      const solution = await searchAndComplete(run, solver);
      return meter.reading === undefined ? solution : { ...solution, work: meter.reading };
    } finally {
      meter.stop();
    }
  });
}

/**
 * Guards a gallery with as few guards as it can, and proves a lower bound. However early it is stopped, the guards
 * cover and the bound is true.
 * @example
 * const room = polygon([[0, 0], [9, 0], [9, 9], [0, 9]], [[[3, 3], [6, 3], [6, 6], [3, 6]]]);
 * const { status, guards } = await solve(room, { timeLimit: 10 }); // "optimal", with 2 guards
 */
export async function solve(gallery: Polygon, options: SolveOptions = {}): Promise<Solution> {
  const { solver = "default" } = checkOptions(options, OPTION_SPECS) as SolveOptions;
  return runSolver(gallery, isDefinedSolver(solver) ? solverOf(solver) : SOLVERS[solver], options);
}
