import { checkGallery, Polygon } from "../geometry/polygon/polygon.js";
import type { Model } from "../problem/model.js";
import type { Solution } from "../problem/solution.js";
import { type Limits, timeLimitOf } from "../support/budget.js";
import { InputError } from "../support/input-error.js";
import { interruptible } from "../support/interrupt.js";
import { checkOptions } from "../support/option-spec.js";
import { COST, countWork, WorkMeter } from "../support/work.js";
import { withProblemOfStart } from "./default/options.js";
import { isDefinedSolver, solverOf, solverOfProblem } from "./defined-solver.js";
import { endedWithoutAnswer, SECONDS_OF_GRACE, secondsToComplete, whileItCan } from "./endings.js";
import { methodsFor } from "./methods.js";
import { definitionFor } from "./named-problems.js";
import { OPTION_SPECS } from "./option-specs.js";
import type { SolveOptions } from "./options.js";
import { SOLVERS } from "./registry.js";
import { SolverRun } from "./run.js";
import { DEFAULT_TIME_LIMIT } from "./run-options.js";
import { settingsFor } from "./settings.js";
import type { Solver } from "./solver.js";
import { takeStart } from "./start.js";

/** Is handed a function that gives a running solve's best answer so far, if it has one. A timer may call that. */
export type Watch = (bestSoFar: () => Solution | undefined) => void;

/** On a gallery too large to be completed in the grace, the search ends early, by up to a third of the limit. */
function reserveFor(gallery: Polygon, limits: Limits): number {
  const lacking = Math.max(0, secondsToComplete(gallery) - SECONDS_OF_GRACE);
  return Math.min(timeLimitOf(limits, DEFAULT_TIME_LIMIT) / 3, lacking);
}

/** Only a defined problem's own search knows how to make acceptable guards, so nothing is put in place of its answer. */
function insistOnAnswer(run: SolverRun): void {
  if (run.best.hasAnswer) return;
  const state = `the search for the problem ${run.problem.variant?.name} has offered no acceptable guards`;
  if (run.budget.ending) throw endedWithoutAnswer(run, state);
  throw new InputError(run.gaveUp === undefined ? state : `${state}, and gave up: ${run.gaveUp}`);
}

/** Searches, and completes the cover if the search has ended without one. */
async function searchAndComplete(run: SolverRun, solver: Solver, watch?: Watch): Promise<Solution> {
  // Solves that were started together would otherwise spend each other's work.
  if (run.budget.hasWorkLimit) await run.budget.giveWay();
  await takeStart(run);
  watch?.(() => (run.best.hasAnswer ? run.solution("interrupted") : undefined));
  await whileItCan(run, () => (run.isSolved ? run.endRound(run.best.guards, [], 0) : solver.search(run)));
  if (run.model.problem.variant) insistOnAnswer(run);
  else if (!run.isSolved) await methodsFor(run.model).complete(run);
  const [fault] = run.model.jointFaults(run.best.guards);
  if (fault) throw new InputError(`the solver found no acceptable guards: ${fault}`);
  return run.solution(run.budget.ending ?? "finished");
}

/** The solver that some options name. */
export function solverFor(options: SolveOptions): Solver {
  const { solver = "default", problem } = checkOptions(options, OPTION_SPECS) as SolveOptions;
  if (problem !== undefined && solver === "default") return solverOfProblem(definitionFor(problem));
  return isDefinedSolver(solver) ? solverOf(solver) : SOLVERS[solver];
}

/** Solves one gallery, or in one run the model of several rooms. */
export async function runSolver(floor: Polygon | Model, options: SolveOptions, watch?: Watch): Promise<Solution> {
  const solver = solverFor(options);
  const settings = settingsFor(solver, options);
  const largest = floor instanceof Polygon ? floor : floor.rooms[0];
  return interruptible(settings.signal, async (signal) => {
    const meter = new WorkMeter();
    try {
      const run = new SolverRun(floor, settings, signal, settings.problem ? 0 : reserveFor(largest, settings));
      countWork(COST.vertex * largest.vertices.length);
      const solution = await searchAndComplete(run, solver, watch);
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
  return runSolver(checkGallery(gallery), withProblemOfStart(options));
}
