import { toPoint } from "../../geometry/exact/point.js";
import { rational } from "../../geometry/exact/rational.js";
import { type Floor, roomsOf } from "../../geometry/floor/floor.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { Model } from "../../problem/model.js";
import type { FloorPlanSolution } from "../../problem/solution.js";
import { type Claim, isWeighted, type Verdict } from "../../problem/verdict.js";
import { Budget } from "../../support/budget.js";
import { interruptible } from "../../support/interrupt.js";
import { countFaults } from "../claim-faults.js";
import { sumFaults, weightsFor } from "../fractional/check.js";
import { total } from "../fractional/weights.js";
import { questionOf } from "../question.js";
import { DEFAULT_TIME_LIMIT } from "../run-options.js";
import { answer, type VerifyOptions } from "../verify.js";
import { byRoom, withZones } from "./by-room.js";
import { frameFor, withPlaces, withPoints } from "./in-metres.js";

type PlanClaim = Claim & Pick<FloorPlanSolution, "rooms">;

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

/** Weights are checked room by room. */
async function verifyRooms({ rooms, problem }: Model, claim: Claim, options: VerifyOptions): Promise<Verdict> {
  const budget = new Budget(options.timeLimit ?? DEFAULT_TIME_LIMIT);
  const { parts, faults: strays } = splitClaim(rooms, { ...claim, problem });
  const whole = countFaults(claim).concat(strays, weightFaults(claim, parts));
  const verdicts: Verdict[] = [];
  for (const [room, part] of parts.entries())
    verdicts.push(
      await answer(new Model(rooms[room], part.problem), part, { ...options, timeLimit: budget.secondsLeft }),
    );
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
 * Rechecks the solution of a floor plan, as `verify` does for one gallery.
 * @example
 * const plan = readFloorPlan("MULTIPOLYGON (((0 0, 1 0, 0 1)), ((5 0, 9 0, 5 4)))");
 * (await verifyFloorPlan(plan, { guards: [[0, 0]] })).valid; // false: the large room has no guard
 */
export async function verifyFloorPlan(plan: Floor, claim: PlanClaim, options: VerifyOptions = {}): Promise<Verdict> {
  const rooms = roomsOf(plan);
  const asked = withZones(plan, options);
  const frame = Array.isArray(claim?.guards) ? frameFor(rooms, { ...claim.problem, ...asked }) : undefined;
  if (frame) {
    const [moved, how] = [frame.inMetres(withPoints(rooms, claim)), frame.inMetres(withPlaces(rooms, asked))];
    return frame.inDegrees(await verifyFloorPlan({ rooms: frame.inMetres(rooms) }, moved, how));
  }
  const model = questionOf(rooms, claim, asked);
  if (model.rooms.length === 1 || !isWeighted(claim)) return answer(model, claim, options);
  return interruptible(options.signal, (signal) => verifyRooms(model, claim, { ...options, signal }));
}
