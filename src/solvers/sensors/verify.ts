import { type Point, toPoint } from "../../geometry/exact/point.js";
import type { Claim } from "../../problem/verdict.js";
import { witnessFaults } from "../../problem/witness-faults.js";
import { coverFaults } from "../claim-faults.js";
import type { SolverRun } from "../run.js";
import { guardsBySize, shareBySize } from "./bounds/by-size.js";
import { boundByTiles, coverProblemOf } from "./bounds/lower-bounds.js";
import { relaxedCoverOf } from "./bounds/relaxed-cover.js";
import { pointWitness } from "./bounds/witness.js";
import { powerOfTwo } from "./proposals.js";

async function tileFaults(
  run: SolverRun,
  { tiles }: Claim,
  claimed: number,
  points: readonly Point[],
): Promise<string[]> {
  const { side = 0, price = 0 } = tiles ?? {};
  const isUsable =
    side >= 256 * run.model.site.margin && side === powerOfTwo(side) && price > 0 && Number.isFinite(side + price);
  if (!isUsable)
    return [`single witnesses prove nothing for a share, and there are no tiles to prove a lower bound of ${claimed}`];
  const bound = await boundByTiles(run, points, side)(price);
  if (bound >= claimed) return [];
  run.budget.check();
  return [`the tiles prove a lower bound of ${bound}, and not ${claimed}`];
}

async function lowerBoundFaults(run: SolverRun, claim: Claim): Promise<string[]> {
  const { model } = run;
  const claimed = claim.lowerBound ?? 0;
  const points = (claim.witnesses ?? []).map(toPoint);
  if (claimed <= guardsBySize(model)) return [];
  if (!model.needsAll) return tileFaults(run, claim, claimed, points);
  const strays = witnessFaults(model, points);
  if (strays.length > 0) return strays;
  const witnesses = await run.each(points, (point) => pointWitness(model, point));
  const { matrix, options } = coverProblemOf(relaxedCoverOf(model, witnesses, run.budget.check));
  return coverFaults(run, matrix, claimed, options);
}

/** Why the bounds of a claim for a problem with conditions are not proven. */
export async function sensorBoundFaults(run: SolverRun, claim: Claim): Promise<string[]> {
  const { mostGuards } = run.model.problem;
  const proven = mostGuards === undefined ? 0 : shareBySize(run.model, mostGuards);
  const { shareBound = proven } = claim;
  const ofShare = shareBound < proven ? [`the share is bounded by ${proven}, and not by ${shareBound}`] : [];
  return ofShare.concat(await lowerBoundFaults(run, claim));
}
