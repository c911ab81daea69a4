import { type Point, toPoint } from "../../geometry/exact/point.js";
import { guardsBySize } from "../../problem/bounds/by-size.js";
import type { Sensor } from "../../problem/limits/limit.js";
import { type Sensing, sensorsOf } from "../../problem/sensing.js";
import type { Run } from "../run.js";
import { Descent } from "./descent.js";
import { asWitnesses } from "./inspection.js";
import { maximiseShare } from "./largest-share.js";
import { seedLattice } from "./lattice.js";
import { Layout } from "./layout.js";
import { checkReach } from "./out-of-reach.js";
import { type Prover, TileProver, WitnessProver } from "./provers.js";
import { patientCheck } from "./stopping.js";

const LEAST_WORK_PER_ROUND = 1e7;

/** The allowed guards of the option `start`. */
function startingSensors(run: Run, sensing: Sensing): Sensor[] {
  const { guards = [], headings }: { guards?: Run["settings"]["existing"]; headings?: unknown } =
    run.settings.start ?? {};
  const known = Array.isArray(headings) && headings.every(Number.isFinite) ? headings : [];
  return sensorsOf(guards.map(toPoint), known).filter(({ at }) => !sensing.fault(at));
}

/** Those of the option `start` if it has any, else those of the user's strategy, else the convex vertices. */
function firstWitnesses(run: Run, sensing: Sensing): Point[] {
  const { witnesses: strategy, start } = run.settings;
  const isWanted = (point: Point): boolean => sensing.patchesAt(point).length > 0;
  if (start?.witnesses?.length) return start.witnesses.map(toPoint).filter(isWanted);
  return sensing.site.rooms.flatMap((room) =>
    strategy
      ? asWitnesses(
          sensing,
          run.lending(() => strategy(room, run.context())),
        )
      : room.convexVertices.filter(isWanted),
  );
}

/** Shares the work between the search and the proof, until the bounds meet or neither gets any further. */
async function closeGap(run: Run, layout: Layout, descent: Descent, prover: Prover): Promise<void> {
  const spent = { search: 0, proof: 0 };
  while (!run.isSolved && !(descent.isStalled && prover.isDone)) {
    const before = run.budget.work;
    const isProofDue = spent.search >= prover.searchPerUnit * (spent.proof + prover.ahead);
    if (!prover.isDone && (isProofDue || descent.isStalled)) {
      descent.confirm();
      if (!run.isSolved) await prover.round();
      spent.proof += run.budget.work - before;
    } else {
      await descent.search(Math.max(LEAST_WORK_PER_ROUND, spent.search / 8));
      spent.search += run.budget.work - before;
    }
    if (descent.isStalled) descent.confirm();
    await run.endRound(
      layout.sensors.map(({ at }) => at),
      prover.points,
      prover.candidates,
    );
  }
  run.giveUp("neither the guards nor the lower bound got any better");
}

/** The default solver's search for a problem with conditions. */
export async function searchSensors(run: Run, sensing: Sensing): Promise<void> {
  const { mostGuards } = sensing.problem;
  run.model = { ...run.model, problem: sensing.problem };
  await run.budget.giveWay();
  checkReach(run, sensing);
  const layout = new Layout(sensing, run.random, patientCheck(run));
  const descent = new Descent(run, sensing, layout);
  layout.replace(startingSensors(run, sensing));
  const most = mostGuards ?? Number.POSITIVE_INFINITY;
  if (layout.count === 0 && (sensing.problem.share ?? 1) > 0.9) seedLattice(sensing, layout, most);

  if (mostGuards === undefined) descent.firstCover();
  else if (!(await maximiseShare(run, sensing, layout, mostGuards))) {
    run.giveUp("the share got no larger");
    return;
  }

  run.offerBound(guardsBySize(sensing), []);
  const first = firstWitnesses(run, sensing);
  const prover = sensing.needsAll
    ? new WitnessProver(run, sensing, layout, descent, first)
    : new TileProver(run, sensing, layout, first);
  await run.endRound(run.guards, prover.points, 0);
  await closeGap(run, layout, descent, prover);
}
