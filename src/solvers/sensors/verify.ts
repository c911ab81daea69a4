import { type Point, toPoint } from "../../geometry/exact/point.js";
import type { Claim } from "../../problem/verdict.js";
import { witnessFaults } from "../../problem/witness-faults.js";
import { inTime } from "../../support/pauses.js";
import { coverFaults } from "../claim-faults.js";
import type { SolverRun } from "../run.js";
import { guardsBySize, shareBySize } from "./bounds/by-size.js";
import { boundOfBareTiles, coverProblemOf } from "./bounds/lower-bounds.js";
import { relaxedCoverOf } from "./bounds/relaxed-cover.js";
import { areasToLighten, TileWeights } from "./bounds/tile-weights.js";
import { pointWitness, Tiling } from "./bounds/witness.js";
import { powerOfTwo } from "./proposals.js";

type Tiles = NonNullable<Claim["tiles"]>;

/** What a claim's tiles prove. Their weights are not trusted: any that are too heavy are lowered. */
async function boundOfTiles(
  run: SolverRun,
  points: readonly Point[],
  { side, price, weights }: Tiles,
): Promise<number> {
  const { model } = run;
  const tiling = new Tiling(model, side);
  const found = await run.each(points, (point) => tiling.newTileAt(point));
  const tiles = found.filter((tile) => tile !== undefined);
  if (!weights) return boundOfBareTiles(run, tiles, price);
  const weighted = new TileWeights(
    model,
    side,
    tiles,
    weights.filter((_, i) => found[i]),
  );
  await inTime(weighted.lighten(areasToLighten(model)), run.budget);
  return weighted.boundAt(price);
}

async function tileFaults(
  run: SolverRun,
  { tiles }: Claim,
  claimed: number,
  points: readonly Point[],
): Promise<string[]> {
  const { side = 0, price = 0, weights } = tiles ?? {};
  const isUsable =
    side >= 256 * run.model.site.margin && side === powerOfTwo(side) && price > 0 && Number.isFinite(side + price);
  if (!isUsable)
    return [`single witnesses prove nothing for a share, and there are no tiles to prove a lower bound of ${claimed}`];
  const areWeights = Array.isArray(weights) && weights.length === points.length && weights.every(Number.isFinite);
  if (weights !== undefined && !areWeights) return ["the tiles' weights must be a number for each witness"];
  const bound = Math.max(0, Math.ceil(await boundOfTiles(run, points, { side, price, weights })));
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
