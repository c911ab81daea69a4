import { type Point, toPoint } from "../../exact/point.js";
import { placeName } from "../../polygon/faults.js";
import type { Polygon } from "../../polygon/polygon.js";
import { interruptible } from "../../solvers/interrupt.js";
import { DEFAULT_TIME_LIMIT } from "../../solvers/run.js";
import { type Claim, countFaults, type Verdict, verify } from "../../solvers/verify.js";
import { type Floor, roomsOf } from "./floor-plan.js";
import type { PlanSolution } from "./solve-plan.js";

type Options = NonNullable<Parameters<typeof verify>[2]>;
type PlanClaim = Claim & Pick<PlanSolution, "rooms">;

/** What a claim says about each room, but for its bounds. Rooms share no point, so each point has one room at most. */
function splitClaim(rooms: readonly Polygon[], claim: Claim): { parts: Claim[]; faults: string[] } {
  const faults: string[] = [];
  const homes = (points: readonly Point[], what: string): number[] =>
    points.map((point) => {
      const home = rooms.findIndex((room) => room.contains(point));
      if (home < 0) faults.push(`the ${what} ${placeName(point)} lies outside every room`);
      return home;
    });
  const [guards, witnesses] = [claim.guards.map(toPoint), (claim.witnesses ?? []).map(toPoint)];
  const [guardHomes, witnessHomes] = [homes(guards, "guard"), homes(witnesses, "witness")];
  const parts = rooms.map((_, room) => ({
    problem: claim.problem,
    guards: guards.filter((_, i) => guardHomes[i] === room),
    weights: claim.weights?.filter((_, i) => guardHomes[i] === room),
    witnesses: witnesses.filter((_, i) => witnessHomes[i] === room),
  }));
  return { parts, faults };
}

/** The rooms' bounds as the claim states them. They are only a hint of how its bound adds up, and each is checked. */
function statedBounds({ rooms, lowerBound = 0 }: PlanClaim, count: number): number[] | undefined {
  const bounds = Array.isArray(rooms) ? rooms.map((room) => room?.lowerBound) : [];
  const isUsable = bounds.length === count && bounds.every((bound) => Number.isFinite(bound) && bound >= 0);
  return isUsable && bounds.reduce((sum, bound) => sum + bound, 0) >= lowerBound ? bounds : undefined;
}

async function verifyRooms(rooms: readonly Polygon[], claim: PlanClaim, options: Options): Promise<Verdict> {
  const deadline = performance.now() / 1000 + (options.timeLimit ?? DEFAULT_TIME_LIMIT);
  const check = (room: Polygon, part: Claim): Promise<Verdict> =>
    verify(room, part, { ...options, timeLimit: Math.max(0, deadline - performance.now() / 1000) });
  const { parts, faults } = splitClaim(rooms, claim);
  faults.unshift(...countFaults(claim));
  const stated = claim.lowerBound ? statedBounds(claim, rooms.length) : rooms.map(() => 0);
  // Without a hint, each room's bound starts at its number of guards, and may fall as long as the sum still holds.
  let spare = stated ? 0 : parts.reduce((sum, part) => sum + part.guards.length, 0) - (claim.lowerBound ?? 0);
  let unseen: Point | undefined;
  for (const [i, room] of rooms.entries()) {
    let lowerBound = stated?.[i] ?? parts[i].guards.length;
    let verdict = await check(room, { ...parts[i], lowerBound });
    for (; !verdict.valid && spare >= 1 && lowerBound >= 1; spare--)
      verdict = await check(room, { ...parts[i], lowerBound: --lowerBound });
    faults.push(...verdict.faults.map((fault) => `room ${i + 1}: ${fault}`));
    unseen ??= verdict.unseen;
  }
  if (spare < 0 && faults.length === 0)
    faults.push(`the lower bound ${claim.lowerBound} is above the number of guards`);
  return { valid: faults.length === 0, faults, ...(unseen && { unseen }) };
}

/**
 * Rechecks the solution of a floor plan, room by room, as `verify` does for one gallery.
 * @example
 * const plan = readPlan("MULTIPOLYGON (((0 0, 1 0, 0 1)), ((5 0, 9 0, 5 4)))");
 * (await verifyPlan(plan, { guards: [[0, 0]] })).valid; // false: the large room has no guard
 */
export async function verifyPlan(plan: Floor, claim: PlanClaim, options: Options = {}): Promise<Verdict> {
  const rooms = roomsOf(plan);
  if (rooms.length === 1) return verify(rooms[0], claim, options);
  return interruptible(options.signal, (signal) => verifyRooms(rooms, claim, { ...options, signal }));
}
