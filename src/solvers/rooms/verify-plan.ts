import { toPoint } from "../../geometry/exact/point.js";
import { rational } from "../../geometry/exact/rational.js";
import { type Floor, roomsOf } from "../../geometry/floor/floor.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { SolvedProblem } from "../../problem/problem.js";
import { isClassic } from "../../problem/sensing.js";
import { Budget } from "../../support/budget.js";
import { interruptible } from "../../support/interrupt.js";
import type { Claim } from "../claim.js";
import { sumFaults, weightsFor } from "../fractional/check.js";
import { total } from "../fractional/weights.js";
import { questionOf } from "../question.js";
import { DEFAULT_TIME_LIMIT } from "../run.js";
import { countFaults, isWeighted, type Verdict } from "../verdict.js";
import { answer, type VerifyOptions } from "../verify.js";
import { byRoom, withZones } from "./by-room.js";
import type { FloorPlanSolution } from "./solve-plan.js";

type PlanClaim = Claim & Pick<FloorPlanSolution, "rooms">;

/** Checks one room's part of a claim, with a lower bound for it. */
type Check = (room: number, lowerBound?: number) => Promise<Verdict>;

/** What a claim says about each room, but for its bounds. */
function splitClaim(rooms: readonly Polygon[], claim: Claim): { parts: Claim[]; faults: string[] } {
  const { problem, guards, witnesses = [], weights, exactWeights, witnessWeights } = claim;
  const [ofGuard, ofWitness] = [byRoom(rooms, guards, "guard"), byRoom(rooms, witnesses, "witness")];
  const ofPosition = byRoom(rooms, problem?.positions ?? [], "position");
  const parts = rooms.map((_, room) => ({
    problem: problem?.positions ? { ...problem, positions: ofPosition.within(room, problem.positions) } : problem,
    guards: ofGuard.within(room, guards),
    weights: weights && ofGuard.within(room, weights),
    exactWeights: exactWeights && ofGuard.within(room, exactWeights),
    witnesses: ofWitness.within(room, witnesses),
    witnessWeights: witnessWeights && ofWitness.within(room, witnessWeights),
  }));
  return { parts, faults: [ofGuard, ofWitness, ofPosition].flatMap(({ faults }) => faults) };
}

/** Checks a weighted claim's bounds against the sums of the weights, which each room's check confirms. */
function weightFaults(claim: Claim, parts: readonly Claim[]): string[] {
  const guards = claim.guards.map(toPoint);
  const near = weightsFor(guards, "weights", claim.weights ?? guards.map(() => 1));
  const exact = claim.exactWeights ? weightsFor(guards, "exactWeights", claim.exactWeights) : near;
  if (claim.witnessWeights) weightsFor((claim.witnesses ?? []).map(toPoint), "witnessWeights", claim.witnessWeights);
  // Any room needs a weight of 1, without proof.
  const one = rational(1);
  const bounds = parts
    .map((part) => total((part.witnessWeights ?? []).map(rational)))
    .map((sum) => (sum.compare(one) > 0 ? sum : one));
  return sumFaults(claim, exact, total(exact), total(bounds));
}

/** The rooms' bounds as the claim states them. They are only a hint of how its bound adds up, and each is checked. */
function statedBounds({ rooms, lowerBound = 0 }: PlanClaim, count: number): number[] | undefined {
  const bounds = Array.isArray(rooms) ? rooms.map((room) => room?.lowerBound) : [];
  const isUsable = bounds.length === count && bounds.every((bound) => Number.isFinite(bound) && bound >= 0);
  return isUsable && bounds.reduce((sum, bound) => sum + bound, 0) >= lowerBound ? bounds : undefined;
}

/** Without a hint, each room's bound starts at its number of guards, and may fall as long as the sum still holds. */
async function checkWholeGuards(claim: PlanClaim, parts: readonly Claim[], check: Check): Promise<Verdict[]> {
  const stated = claim.lowerBound ? statedBounds(claim, parts.length) : parts.map(() => 0);
  let spare = stated ? 0 : parts.reduce((sum, part) => sum + part.guards.length, 0) - (claim.lowerBound ?? 0);
  const verdicts: Verdict[] = [];
  for (const [room, part] of parts.entries()) {
    let lowerBound = stated?.[room] ?? part.guards.length;
    let verdict = await check(room, lowerBound);
    for (; !verdict.valid && spare >= 1 && lowerBound >= 1; spare--) verdict = await check(room, --lowerBound);
    verdicts.push(verdict);
  }
  return verdicts;
}

async function verifyRooms(
  rooms: readonly Polygon[],
  problem: SolvedProblem,
  claim: PlanClaim,
  options: VerifyOptions,
): Promise<Verdict> {
  const budget = new Budget(options.timeLimit ?? DEFAULT_TIME_LIMIT);
  const { parts, faults: strays } = splitClaim(rooms, { ...claim, problem });
  const check: Check = (room, lowerBound) =>
    answer(
      [rooms[room]],
      parts[room].problem ?? problem,
      { ...parts[room], lowerBound },
      { ...options, timeLimit: budget.secondsLeft },
    );
  const whole = countFaults(claim).concat(strays, isWeighted(claim) ? weightFaults(claim, parts) : []);
  const verdicts = isWeighted(claim) ? [] : await checkWholeGuards(claim, parts, check);
  while (verdicts.length < rooms.length) verdicts.push(await check(verdicts.length));
  const faults = whole.concat(
    verdicts.flatMap((verdict, i) => verdict.faults.map((fault) => `room ${i + 1}: ${fault}`)),
  );
  const unseen = verdicts.find((verdict) => verdict.unseen)?.unseen;
  if (faults.length > 0) return { valid: false, faults, problem, ...(unseen && { unseen }) };
  const how = verdicts[0].notes?.[0];
  return { valid: true, faults, problem, ...(how && { notes: notesOn(claim, how) }) };
}

function notesOn({ lowerBound }: Claim, how: string): string[] {
  const bound = `checked by the witnesses' weights that no cover by the allowed guards weighs less than ${lowerBound}`;
  return [`in each room, ${how}`, ...(lowerBound === undefined ? [] : [bound])];
}

/**
 * Rechecks the solution of a floor plan, room by room, as `verify` does for one gallery.
 * @example
 * const plan = readFloorPlan("MULTIPOLYGON (((0 0, 1 0, 0 1)), ((5 0, 9 0, 5 4)))");
 * (await verifyFloorPlan(plan, { guards: [[0, 0]] })).valid; // false: the large room has no guard
 */
export async function verifyFloorPlan(plan: Floor, claim: PlanClaim, options: VerifyOptions = {}): Promise<Verdict> {
  const rooms = roomsOf(plan);
  const problem = questionOf(rooms, claim, withZones(plan, options));
  const isOneWhole = rooms.length === 1 || !(isWeighted(claim) || isClassic(rooms, problem));
  if (isOneWhole) return answer(rooms, problem, claim, options);
  return interruptible(options.signal, (signal) => verifyRooms(rooms, problem, claim, { ...options, signal }));
}
