import { type Point, toPoint } from "../../geometry/exact/point.js";
import { placeName } from "../../geometry/polygon/faults.js";
import { guardsBySize, shareBySize } from "../../problem/bounds/by-size.js";
import { relaxationOf } from "../../problem/bounds/relaxation.js";
import { pointWitness } from "../../problem/bounds/witness.js";
import { type Sensing, sensorsOf } from "../../problem/sensing.js";
import { uncoveredPoint } from "../../problem/share.js";
import type { Claim } from "../claim.js";
import type { Run } from "../run.js";
import { countFaults, coverFaults, unlessCutShort, type Verdict } from "../verdict.js";
import { boundByTiles, coverProblemOf } from "./bounds.js";
import { inspect, largestGaps } from "./inspection.js";
import { powerOfTwo } from "./proposals.js";

async function tileFaults(
  run: Run,
  sensing: Sensing,
  { tiles }: Claim,
  claimed: number,
  points: readonly Point[],
): Promise<string[]> {
  const { side = 0, price = 0 } = tiles ?? {};
  const isUsable =
    side >= 256 * sensing.site.margin && side === powerOfTwo(side) && price > 0 && Number.isFinite(side + price);
  if (!isUsable)
    return [`single witnesses prove nothing for a share, and there are no tiles to prove a lower bound of ${claimed}`];
  const bound = await boundByTiles(run, sensing, points, side)(price);
  if (bound >= claimed) return [];
  run.budget.check();
  return [`the tiles prove a lower bound of ${bound}, and not ${claimed}`];
}

async function boundFaults(run: Run, sensing: Sensing, claim: Claim, claimed: number): Promise<string[]> {
  const points = (claim.witnesses ?? []).map(toPoint);
  if (claimed <= guardsBySize(sensing)) return [];
  if (!sensing.needsAll) return tileFaults(run, sensing, claim, claimed, points);
  const stray = points.find((point) => sensing.patchesAt(point).length === 0);
  if (stray) return [`the witness ${placeName(stray)} need not be covered`];
  const witnesses = await run.each(points, (point) => pointWitness(sensing, point));
  const { matrix, options } = coverProblemOf(relaxationOf(sensing, witnesses, run.budget.check));
  return coverFaults(run, matrix, claimed, options);
}

function budgetFaults(sensing: Sensing, { guards, shareBound }: Claim): string[] {
  const { mostGuards } = sensing.problem;
  if (mostGuards === undefined) return [];
  if (guards.length > mostGuards) return [`there are ${guards.length} guards, but at most ${mostGuards} are allowed`];
  const proven = shareBySize(sensing, mostGuards);
  return shareBound !== undefined && shareBound < proven
    ? [`the share is bounded by ${proven}, and not by ${shareBound}`]
    : [];
}

/** With `mostGuards`, bounds on the number of guards only mean something for a cover of everything. */
function shareDue({ problem }: Sensing, { share = 0, lowerBound = 0, status }: Claim): number {
  if (problem.mostGuards === undefined) return Math.max(share, problem.share ?? 1);
  return problem.mostGuards > 0 && (lowerBound > 0 || status === "optimal") ? 1 : share;
}

/** Rechecks a claim for a problem with conditions. */
export async function verifySensors(run: Run, sensing: Sensing, claim: Claim): Promise<Verdict> {
  const { headings = [], lowerBound = 0 } = claim;
  const guards = claim.guards.map(toPoint);
  const faults = [
    ...countFaults(claim),
    ...guards.flatMap((guard) => sensing.fault(guard) ?? []),
    ...budgetFaults(sensing, claim),
  ];
  const hasCones = sensing.fov < 360;
  if (hasCones && (headings.length !== guards.length || !headings.every(Number.isFinite)))
    return { valid: false, faults: [...faults, `each of the ${guards.length} guards needs a heading in degrees`] };

  const found = inspect(run, sensing, sensorsOf(guards, hasCones ? headings : []));
  const due = shareDue(sensing, claim);
  const [gap] = found.share < due ? largestGaps(sensing, found, 1) : [];
  const unseen = gap && uncoveredPoint(gap, sensing.range);
  if (found.share < due) {
    const where = unseen ? `, and ${unseen} is not` : "";
    faults.push(`a share of ${found.share} is certainly covered${where}, but it must be ${due}`);
  }
  faults.push(...(await unlessCutShort(lowerBound, () => boundFaults(run, sensing, claim, lowerBound))));
  return { valid: faults.length === 0, faults, share: found.share, ...(unseen && { unseen }) };
}
