import { type Rational, rational } from "../../geometry/exact/rational.js";
import { type Floor, roomsOf } from "../../geometry/floor/floor.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { FloorPlanSolution, Solution } from "../../problem/solution.js";
import { Budget, type Limits, timeLimitOf } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { interruptible } from "../../support/interrupt.js";
import type { Phase } from "../../support/stopwatch.js";
import { withProblemOfStart } from "../default/options.js";
import { reportedBounds } from "../fractional/bounds.js";
import { total } from "../fractional/weights.js";
import type { SolveOptions } from "../options.js";
import { modelOf } from "../run-base.js";
import { DEFAULT_TIME_LIMIT } from "../run-options.js";
import { settingsFor } from "../settings.js";
import { runSolver, solverFor, type Watch } from "../solve.js";
import { byRoom, withZones } from "./by-room.js";
import { frameFor, withPlaces, withPoints } from "./in-metres.js";

/** A plan ends as the first of these that any room does. */
const EARLY_ENDINGS = ["interrupted", "time-limit", "work-limit"] as const;

const exactWeightsOf = (part: Solution): readonly Rational[] => part.exactWeights ?? part.guards.map(() => rational(1));

/** Sets the status by the bounds, and the bounds of a weighted solution by its exact weights. */
function settled(solution: Solution): Solution {
  const [lowerBound, upperBound] = solution.witnessWeights
    ? reportedBounds(total(solution.witnessWeights), total(exactWeightsOf(solution)))
    : [solution.lowerBound, solution.upperBound];
  const isOptimal = lowerBound >= upperBound;
  return {
    ...solution,
    lowerBound,
    upperBound,
    status: isOptimal ? "optimal" : "feasible",
    ended: isOptimal ? "finished" : solution.ended,
  };
}

/** The better cover and the better bound of two runs on one room. */
function better(first: Solution | undefined, second: Solution): Solution {
  if (!first) return second;
  const { lowerBound, witnesses, witnessWeights, floatingPointBound } =
    first.lowerBound > second.lowerBound ? first : second;
  const cover = first.upperBound < second.upperBound ? first : second;
  return settled({
    ...cover,
    lowerBound,
    witnesses,
    witnessWeights,
    floatingPointBound,
    ended: second.ended,
    gaveUp: second.gaveUp,
  });
}

/** The weights of all rooms. A room that has none has whole guards, and witnesses that carry nothing. */
function joinedWeights(parts: readonly Solution[]): Partial<Solution> {
  if (!parts.some((part) => part.weights ?? part.witnessWeights)) return {};
  return {
    weights: parts.flatMap((part) => part.weights ?? part.guards.map(() => 1)),
    exactWeights: parts.flatMap(exactWeightsOf),
    witnessWeights: parts.flatMap((part) => part.witnessWeights ?? part.witnesses.map(() => rational(0))),
  };
}

function addedUp(parts: readonly Solution[], runs: readonly Solution[], seconds: number): FloorPlanSolution {
  const sum = (list: readonly Solution[], of: (part: Solution) => number): number =>
    list.reduce((all, part) => all + of(part), 0);
  const phases = Object.keys(parts[0].phases).map((phase) => [phase, sum(runs, (run) => run.phases[phase as Phase])]);
  const ended = EARLY_ENDINGS.find((ending) => parts.some((part) => part.ended === ending)) ?? "finished";
  const { problem } = parts[0];
  const { gaveUp: _, floatingPointBound: __, work: ___, ...first } = parts[0];
  const givenUp = parts.findIndex((part) => part.gaveUp !== undefined && part.status !== "optimal");
  const whole = settled({
    ...first,
    ...(givenUp >= 0 && { gaveUp: `room ${givenUp + 1}: ${parts[givenUp].gaveUp}` }),
    ...(parts.some((part) => part.floatingPointBound) && { floatingPointBound: true }),
    ...(runs.every((run) => run.work !== undefined) && { work: sum(runs, (run) => run.work ?? 0) }),
    problem: problem.positions
      ? { ...problem, positions: parts.flatMap((part) => part.problem.positions ?? []) }
      : problem,
    lowerBound: sum(parts, (part) => part.lowerBound),
    upperBound: sum(parts, (part) => part.upperBound),
    guards: parts.flatMap((part) => part.guards),
    witnesses: parts.flatMap((part) => part.witnesses),
    ...joinedWeights(parts),
    seconds,
    ended,
    rounds: [],
    phases: Object.fromEntries(phases),
  });
  return { ...whole, rooms: parts.map(({ lowerBound, upperBound }) => ({ lowerBound, upperBound })) };
}

/** The options of each room: positions for guards and the solution to start from are shared out. */
function optionsByRoom(rooms: readonly Polygon[], options: SolveOptions): SolveOptions[] {
  const { positions, start } = options;
  const places = Array.isArray(positions) ? positions : [];
  const { guards = [], witnesses = [] } = start ?? {};
  const ofPosition = byRoom(rooms, places, "position");
  const ofGuard = byRoom(rooms, guards, "guard");
  const ofWitness = byRoom(rooms, witnesses, "witness");
  if (ofPosition.faults.length > 0) throw new InputError(ofPosition.faults[0]);
  return rooms.map((_, room) => ({
    ...options,
    ...(Array.isArray(positions) && { positions: ofPosition.within(room, places) }),
    ...(start && {
      start: {
        problem: start.problem,
        guards: ofGuard.within(room, guards),
        witnesses: ofWitness.within(room, witnesses),
        lowerBound: start.rooms?.[room]?.lowerBound,
      },
    }),
  }));
}

/** Small rooms go first, each with an even share of the budget that is left. What remains goes to those that ran out. */
async function solveRooms(rooms: readonly Polygon[], options: SolveOptions, watch?: Watch): Promise<FloorPlanSolution> {
  const own = optionsByRoom(rooms, options);
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  const budget = new Budget(timeLimitOf(options, DEFAULT_TIME_LIMIT), undefined, options.workLimit);
  const [parts, runs]: Solution[][] = [[], []];
  /** By room, the work of its last solve. */
  const work: number[] = [];
  const isWorthASecondTry = (room: number, { timeLimit, workLimit }: Required<Limits>): boolean =>
    budget.hasWorkLimit ? workLimit > 1.5 * work[room] : timeLimit > 1.5 * parts[room].seconds;
  let inHand: { room: number; bestSoFar: () => Solution | undefined } | undefined;
  watch?.(() => {
    const latest = inHand?.bestSoFar();
    const all = rooms.map((_, room) => (latest && room === inHand?.room ? better(parts[room], latest) : parts[room]));
    return all.every(Boolean) ? addedUp(all, runs, seconds()) : undefined;
  });
  async function pass(open: readonly number[]): Promise<void> {
    for (const [done, room] of open.entries()) {
      const before = seconds();
      const limits = budget.shareFor(open.length - done);
      if (parts[room] && (options.signal?.aborted || !isWorthASecondTry(room, limits))) continue;
      const workBefore = budget.work;
      const onProgress: SolveOptions["onProgress"] = (round) =>
        options.onProgress?.({ ...round, seconds: before + round.seconds });
      const watchRoom: Watch = (bestSoFar) => {
        inHand = { room, bestSoFar };
      };
      runs.push(await runSolver(rooms[room], { ...own[room], ...limits, onProgress }, watchRoom));
      work[room] = budget.work - workBefore;
      parts[room] = better(parts[room], runs[runs.length - 1]);
    }
  }
  const bySize = rooms.map((_, i) => i).sort((a, b) => rooms[a].vertices.length - rooms[b].vertices.length);
  await pass(bySize);
  await pass(bySize.filter((room) => parts[room].ended !== "finished"));
  return addedUp(parts, runs, seconds());
}

/** `solveFloorPlan`, for one who wants to look at the best answer meanwhile. */
export async function solveWatched(plan: Floor, given: SolveOptions, watch?: Watch): Promise<FloorPlanSolution> {
  const rooms = roomsOf(plan);
  const options = withProblemOfStart(withZones(plan, given));
  const frame = frameFor(rooms, options);
  if (frame) {
    const placed = { ...withPlaces(rooms, options), start: options.start && withPoints(rooms, options.start) };
    const inDegrees: Watch = (bestSoFar) => watch?.(() => frame.inDegrees(bestSoFar()));
    return frame.inDegrees(await solveWatched({ rooms: frame.inMetres(rooms) }, frame.inMetres(placed), inDegrees));
  }
  if (rooms.length === 1) return runSolver(rooms[0], options, watch);
  const model = modelOf(rooms, settingsFor(solverFor(options), options));
  if (!model.isRoomByRoom) return runSolver(model, options, watch);
  return interruptible(options.signal, (signal) => solveRooms(rooms, { ...options, signal }, watch));
}

/**
 * Solves each room of a floor plan, and adds up. The options are those of `solve`. The limits are for all rooms together,
 * and `onProgress` reports on the room in hand. Zones that were read with the plan apply. With conditions such as a range
 * or a share, all rooms are solved as one, so a share is of the whole floor.
 * @example
 * const plan = readFloorPlan("MULTIPOLYGON (((0 0, 1 0, 0 1)), ((5 0, 9 0, 5 4)))");
 * (await solveFloorPlan(plan, { timeLimit: 10 })).guards.length; // 2
 */
export function solveFloorPlan(plan: Floor, given: SolveOptions = {}): Promise<FloorPlanSolution> {
  return solveWatched(plan, given);
}
