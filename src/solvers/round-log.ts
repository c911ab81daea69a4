import type { Avp } from "../geometry/arrangement/avp.js";
import type { Point } from "../geometry/exact/point.js";
import type { Round } from "../problem/solution.js";
import { COST, countWork, uncounted } from "../support/work.js";
import { filtered } from "./arithmetic.js";
import type { RunBase } from "./run-base.js";

/** A round's candidates as points or as AVPs, or just their number if the solver has no list of them. */
export type RoundCandidates = readonly (Point | Avp)[] | number;

/** An AVP's point is worked out only for one who asks. */
function placesOf(candidates: RoundCandidates): Point[] {
  return typeof candidates === "number" ? [] : candidates.map((one) => ("seenBy" in one ? one.point : one));
}

/** Records a round, and tells `onProgress` of it. Throws `OutOfTime` if there is no time for another. */
export async function recordRound(
  run: RunBase,
  guards: readonly Point[],
  witnesses: readonly Point[],
  candidates: RoundCandidates,
): Promise<void> {
  const { best, seconds, round } = run;
  const record = {
    round,
    seconds,
    lowerBound: best.lowerBound,
    upperBound: best.hasAnswer ? best.upperBound : Math.min(best.upperBound, run.model.enoughGuards),
    witnesses: witnesses.length,
    candidates: typeof candidates === "number" ? candidates : candidates.length,
  };
  run.rounds.push(record);
  run.lastGuards = guards;
  best.floatingPointBounds.clear();
  countWork(COST.round);
  countWork(COST.roundPoint * (guards.length + witnesses.length));
  const { work } = run.budget;
  uncounted(() =>
    run.settings.onProgress?.({
      ...record,
      work,
      guards: guards.map(filtered),
      witnessPoints: witnesses.map(filtered),
      candidatePoints: () => placesOf(candidates).map(filtered),
    }),
  );
  await run.budget.breathe();
  if (!best.isSolved) run.check();
}

/** The rounds as a solution has them: one that had no upper bound yet gets the last. */
export function finishedRounds(rounds: readonly Round[], upperBound: number): Round[] {
  return rounds.map((round) => (Number.isFinite(round.upperBound) ? round : { ...round, upperBound }));
}
