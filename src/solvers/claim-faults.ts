import { boundingCover } from "../discrete/set-cover/cover-bound.js";
import { type CoverMatrix, coverMatrix } from "../discrete/set-cover/matrix.js";
import type { CoverOptions } from "../discrete/set-cover/minimum-cover.js";
import { toPoint } from "../geometry/exact/point.js";
import { fixedCandidates } from "../problem/candidates.js";
import { Model } from "../problem/model.js";
import { type Claim, isWeighted } from "../problem/verdict.js";
import { witnessFaults } from "../problem/witness-faults.js";
import { atOnce } from "../support/pauses.js";
import { TooLarge, unlessTooLarge } from "../support/too-large.js";
import { untilOutOfTime } from "./endings.js";
import type { SolverRun } from "./run.js";

export function countFaults(claim: Claim): string[] {
  const { guards, weights, status, lowerBound } = claim;
  const { upperBound = weights?.reduce((sum, weight) => sum + weight, 0) ?? guards.length } = claim;
  const faults: string[] = [];
  if (!isWeighted(claim) && upperBound !== guards.length)
    faults.push(`the upper bound is ${upperBound}, but there are ${guards.length} guards`);
  if (lowerBound !== undefined && !(lowerBound <= upperBound))
    faults.push(`the lower bound ${lowerBound} is above the upper bound ${upperBound}`);
  if (status !== undefined && (status === "optimal") !== (lowerBound === upperBound)) {
    faults.push(`the status is ${status}, but the bounds are ${lowerBound ?? "unknown"} and ${upperBound}`);
  }
  return faults;
}

/** Why a set cover does not prove a bound. It is solved only as far as that takes. */
export async function coverFaults(
  run: SolverRun,
  matrix: CoverMatrix,
  claimed: number,
  options: CoverOptions = {},
): Promise<string[]> {
  const { budget } = run;
  if (atOnce(boundingCover(matrix, { budget, upperBound: claimed })).lowerBound >= claimed) return [];
  for (let effort = 1; ; effort *= 8) {
    const { columns, lowerBound, gaveUp } = await run.minimumCover(matrix, { ...options, effort });
    if (lowerBound >= claimed) return [];
    if (columns.length < claimed)
      return [`${columns.length} guards see all the witnesses, so these do not prove a lower bound of ${claimed}`];
    if (gaveUp) throw new TooLarge(gaveUp);
    budget.check();
  }
}

/** Lists what each place for a guard sees of the witnesses, room by room, and solves that set cover. */
export async function classicBoundFaults(run: SolverRun, claim: Claim): Promise<string[]> {
  const { rooms, problem } = run.model;
  const { lowerBound = 0 } = claim;
  const witnesses = (claim.witnesses ?? []).map(toPoint);
  const strays = witnessFaults(run.model, witnesses);
  // Any room needs a guard, without proof.
  if (strays.length > 0 || lowerBound <= rooms.length) return strays;
  if (witnesses.length === 0) return [`there are no witnesses, so these do not prove a lower bound of ${lowerBound}`];
  const views = await run.viewsInTime(witnesses);
  const columns: ArrayLike<number>[] = [];
  let rows = 0;
  for (const room of rooms) {
    const own = views.filter((view) => view.mesh === room.mesh);
    if (own.length === 0) own.push(run.view(room.vertices[0]));
    const workshop = { gallery: room, budget: run.budget, time: run.time.bind(run) };
    const { positions } = new Model(room, problem);
    const places = positions
      ? fixedCandidates(workshop, positions)(own)
      : await run.avps("light", own, undefined, room);
    for (const { seenBy } of places) columns.push(seenBy.map((row) => rows + row));
    rows += own.length;
  }
  return coverFaults(run, coverMatrix(columns, rows), lowerBound);
}

/** The faults that a check of a bound finds. If time or memory runs out, the fault is that the bound is not confirmed. */
export async function unlessCutShort(bound: string, check: () => Promise<string[]>): Promise<string[]> {
  const found = await unlessTooLarge(() => untilOutOfTime(check));
  if (found instanceof TooLarge) return [`the ${bound} is not confirmed: ${found.message}`];
  return found ?? [`the check was stopped before the ${bound} was confirmed`];
}
