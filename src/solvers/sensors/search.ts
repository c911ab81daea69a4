import { type Point, toPoint } from "../../geometry/exact/point.js";
import type { Sensor } from "../../problem/conditions/limit.js";
import { sensorsOf } from "../../problem/model.js";
import { OutOfTime } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { breathing } from "../../support/pauses.js";
import { untilOutOfTime } from "../endings.js";
import type { SolverRun } from "../run.js";
import { asWitnesses, lending } from "../strategy-calls.js";
import { contextOf } from "../strategy-context.js";
import { guardsBySize } from "./bounds/by-size.js";
import { maximiseShare } from "./largest-share.js";
import { seedLattice } from "./lattice.js";
import { LocalSearch } from "./local-search.js";
import { makeDo } from "./make-do.js";
import { checkCount, checkPositions } from "./out-of-reach.js";
import { type Prover, WitnessProver } from "./provers.js";
import { patientCheck } from "./stopping.js";
import { TileProver } from "./tile-prover.js";
import { TrialGuards } from "./trial-guards.js";

const LEAST_WORK_PER_ROUND = 1e7;

/** The allowed guards of the option `start`. */
function startingSensors(run: SolverRun): Sensor[] {
  const { guards = [], headings } = run.settings.start ?? {};
  const known = Array.isArray(headings) && headings.every(Number.isFinite) ? headings : [];
  return sensorsOf(guards.map(toPoint), known).filter(({ at }) => !run.model.faultAt(at));
}

/** Those of the option `start` if it has any, else those of the user's strategy, else the convex vertices. */
function firstWitnesses(run: SolverRun): Point[] {
  const { witnesses: strategy, start } = run.settings;
  const { model } = run;
  const isWanted = (point: Point): boolean => model.mustCover(point);
  if (start?.witnesses?.length) return start.witnesses.map(toPoint).filter(isWanted);
  if (!strategy) return model.rooms.flatMap((room) => room.convexVertices.filter(isWanted));
  return model.rooms.flatMap((room) =>
    asWitnesses(
      run,
      lending(run, () => strategy(room, contextOf(run))),
    ),
  );
}

/** Shares the work between the search and the proof, until the bounds meet or neither gets any further. */
async function closeGap(run: SolverRun, trial: TrialGuards, localSearch: LocalSearch, prover: Prover): Promise<void> {
  const spent = { search: 0, proof: 0 };
  while (!run.isSolved && !(localSearch.isStalled && prover.isDone)) {
    const before = run.budget.work;
    const isProofDue = spent.search >= prover.searchPerUnit * spent.proof;
    if (!prover.isDone && (isProofDue || localSearch.isStalled)) {
      localSearch.confirm();
      if (!run.isSolved) await prover.round();
      spent.proof += run.budget.work - before;
    } else {
      await localSearch.search(Math.max(LEAST_WORK_PER_ROUND, spent.search / 8));
      spent.search += run.budget.work - before;
    }
    if (localSearch.isStalled) localSearch.confirm();
    await run.endRound(
      trial.sensors.map(({ at }) => at),
      prover.points,
      prover.candidates,
    );
  }
  run.giveUp("neither the guards nor the lower bound got any better");
}

/** Finds an answer, starting from some guards. Gives the search that goes on from a cover; nothing if a share is all there is. */
async function firstAnswer(
  run: SolverRun,
  start: readonly Sensor[],
): Promise<{ trial: TrialGuards; localSearch: LocalSearch } | undefined> {
  const { model } = run;
  const most = model.problem.mostGuards ?? Number.POSITIVE_INFINITY;
  checkCount(model);
  const trial = new TrialGuards(model, run.random, patientCheck(run));
  const localSearch = new LocalSearch(run, trial);
  try {
    await checkPositions(run, trial.check);
    trial.replace(start);
    if (trial.count === 0 && model.goal > 0.9)
      await breathing(seedLattice(model, trial, most), run.budget, trial.check);
    if (!model.seeksShare) await localSearch.firstCover();
    else if (!(await maximiseShare(run, trial, most))) return undefined;
  } catch (error) {
    if (error instanceof OutOfTime && !run.best.hasAnswer) await makeDo(run, trial, localSearch.bestInspection);
    throw error;
  }
  return { trial, localSearch };
}

/** If a search has ended without an answer, makes one of the guards that it tried last. */
export async function completeSensors(run: SolverRun): Promise<void> {
  if (run.best.hasAnswer) return;
  const guards = run.attempt.map((view) => view.origin);
  await untilOutOfTime(() => firstAnswer(run, sensorsOf(guards, run.attemptHeadings)));
}

/** Refuses the options of the classic search that this one has no use for. */
function checkOptionsAreUsed({ model, settings }: SolverRun): void {
  if (settings.visibility === "rotational-sweep")
    throw new InputError(
      "with conditions, views are always found by triangular expansion: leave out the option visibility",
    );
  const idle = model.needsAll ? undefined : (["placement", "setCover"] as const).find((name) => settings[name]);
  if (idle) throw new InputError(`a share below 1 is solved without the option ${idle}: leave it out`);
}

/** The default solver's search for a problem with conditions. */
export async function searchSensors(run: SolverRun): Promise<void> {
  const { model } = run;
  checkOptionsAreUsed(run);
  await run.budget.giveWay();
  if (!model.seeksShare) run.best.offerBound(guardsBySize(model), []);
  const found = await firstAnswer(run, startingSensors(run));
  if (!found) {
    run.giveUp("the share got no larger");
    return;
  }
  const { trial, localSearch } = found;
  if (model.seeksShare) run.best.offerBound(guardsBySize(model), []);
  const first = firstWitnesses(run);
  const prover = model.needsAll
    ? new WitnessProver(run, trial, localSearch, first)
    : new TileProver(run, trial.size, first);
  await run.endRound(run.best.guards, prover.points, 0);
  await closeGap(run, trial, localSearch, prover);
}
