import type { CoverMatrix } from "../discrete/set-cover/matrix.js";
import { type Cover, type CoverOptions, minimumCover } from "../discrete/set-cover/minimum-cover.js";
import { Arrangement } from "../geometry/arrangement/arrangement.js";
import type { Avp } from "../geometry/arrangement/avp.js";
import type { DarkRegion } from "../geometry/arrangement/dark-regions.js";
import { type Point, type PointLike, toPoint } from "../geometry/exact/point.js";
import { samePoint } from "../geometry/exact/predicates.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { VISIBILITY_ALGORITHMS } from "../geometry/visibility/algorithms.js";
import type { View } from "../geometry/visibility/view.js";
import type { Sensor } from "../problem/conditions/limit.js";
import { outsideFault } from "../problem/conditions/places.js";
import { Model } from "../problem/model.js";
import { problemOptionsOf } from "../problem/options.js";
import type { Problem } from "../problem/problem.js";
import { type BoundDetails, type CoverDetails, headOf, type Round, type Solution } from "../problem/solution.js";
import type { StrategyContext, WithContext } from "../strategies/context.js";
import type { WitnessStrategy } from "../strategies/initial-witnesses.js";
import { PAUSABLE_STRATEGIES } from "../strategies/pausable.js";
import { type Workbench, withWorkbench } from "../strategies/workbench.js";
import { Budget, OutOfTime, timeLimitOf } from "../support/budget.js";
import { InputError } from "../support/input-error.js";
import { Interrupted } from "../support/interrupt.js";
import { inTime, mapped } from "../support/pauses.js";
import { type Random, seededRandom } from "../support/random.js";
import type { Phase } from "../support/stopwatch.js";
import { Stopwatch } from "../support/stopwatch.js";
import { TooLarge, unlessTooLarge } from "../support/too-large.js";
import { COST, countWork, uncounted, WORK_PER_SECOND } from "../support/work.js";
import { filtered, unfilteredGallery } from "./arithmetic.js";
import type { RunOptions, Settings } from "./run-options.js";

/** A method, as a loop over shared parts and the options that make it this version. */
export interface Solver {
  readonly preset: RunOptions;
  /** The options that it honours beside `COMMON_OPTIONS`; `STRATEGY_OPTIONS` unless given. Any other is refused. */
  readonly takes?: readonly (keyof RunOptions)[];
  /** What is fixed about the problems that it solves. Any other is refused. */
  readonly only?: Partial<Problem>;
  /** For a solver whose own options change the problem: puts that into the settings. */
  readonly withProblem?: (settings: Settings) => Settings;
  /** Offers covers and bounds to the run until they meet. It may end by throwing `OutOfTime`. */
  readonly search: (run: Run) => Promise<void>;
}

export const STRATEGY_OPTIONS: readonly (keyof RunOptions)[] = ["setCover", "witnesses", "update", "placement"];

export const DEFAULT_TIME_LIMIT = 1200;

/** How long past its limit a run may spend on making its last guards into a good cover. */
export const SECONDS_OF_GRACE = 0.4;

/** A moment is counted in work, so that the machine's pace does not decide whether there is an answer. This only caps it. */
const LONGEST_MOMENT = 5;
/** A floor of very many rooms, or with very fine zones, gets a longer moment. */
const WORK_PER_PATCH = 2e5;

/** About how many seconds it takes to complete a cover from nothing. */
export function secondsToComplete({ vertices }: Polygon): number {
  return 8e-5 * vertices.length;
}

export function modelOf(rooms: readonly Polygon[], settings: Settings): Model {
  return new Model({ rooms }, { ...problemOptionsOf(settings), fading: settings.fading });
}

/** The allowed point's own object, which geometry knows by identity and so decides quickly. */
function ownPoint({ positions }: Model, guard: Point): Point {
  if (!positions || positions.includes(guard)) return guard;
  return positions.find((one) => samePoint(one, guard)) ?? guard;
}

/** A round's candidates as points or as AVPs, or just their number if the solver has no list of them. */
type RoundCandidates = readonly (Point | Avp)[] | number;

/** An AVP's point is worked out only for one who asks. */
function placesOf(candidates: RoundCandidates): Point[] {
  return typeof candidates === "number" ? [] : candidates.map((one) => ("seenBy" in one ? one.point : one));
}

/** One solve's bookkeeping: its clock, its best cover and its best bound. */
export class Run {
  /** What is asked. In plain rational arithmetic, its room is a copy of the given one. */
  readonly model: Model;
  readonly settings: Settings;
  readonly budget: Budget;
  readonly random: Random;
  lowerBound: number = 0;
  upperBound: number = Number.POSITIVE_INFINITY;
  guards: readonly Point[] = [];
  /** The guards that were tried last. If the run is cut short, they are made into a cover. */
  attempt: readonly View[] = [];
  attemptHeadings: readonly number[] = [];
  private readonly reserve: number;
  private coverDetails: CoverDetails = {};
  private witnesses: readonly Point[] = [];
  private boundDetails: BoundDetails = {};
  private readonly start: number = performance.now();
  private lastGuards: readonly Point[] = [];
  /** The first reason that `giveUp` was given. */
  gaveUp: string | undefined;
  /** The bounds that HiGHS has given in this round. */
  private readonly floatingPointBounds: Set<number> = new Set();
  private readonly rounds: Round[] = [];
  private readonly stopwatch: Stopwatch = new Stopwatch();

  /** The budget ends `reserve` seconds before the time limit, which leaves them to `lastBudget`. */
  constructor(floor: Polygon | Model, settings: Settings, signal: AbortSignal, reserve: number = 0) {
    this.reserve = reserve;
    this.budget = new Budget(timeLimitOf(settings, DEFAULT_TIME_LIMIT) - reserve, signal, settings.workLimit);
    const roomOf = (gallery: Polygon): Polygon =>
      settings.arithmetic === "rational" ? unfilteredGallery(gallery) : gallery;
    this.model = floor instanceof Model ? floor : modelOf([roomOf(floor)], settings);
    this.settings = this.withContext(settings);
    this.random = seededRandom(settings.seed ?? 1);
  }

  /** The only room. */
  get gallery(): Polygon {
    const { rooms } = this.model;
    if (rooms.length === 1) return rooms[0];
    throw new InputError(
      `these ${rooms.length} rooms are solved together, so there is no one gallery: use model.rooms`,
    );
  }

  get visibility(): keyof typeof VISIBILITY_ALGORITHMS {
    return this.settings.visibility ?? "triangular-expansion";
  }

  get isSolved(): boolean {
    return this.lowerBound >= this.upperBound;
  }

  get hasAnswer(): boolean {
    return Number.isFinite(this.upperBound);
  }

  /** What the answer so far certainly covers, if the problem has shares. */
  get share(): number | undefined {
    return this.coverDetails.share;
  }

  get seconds(): number {
    return (performance.now() - this.start) / 1000;
  }

  /** The number of the round in progress, from 1. */
  get round(): number {
    return this.rounds.length + 1;
  }

  /** The budget for completing a cover once the search has ended. One who has asked to stop is not kept waiting. */
  lastBudget(): Budget {
    const { budget, reserve } = this;
    return budget.withGrace(SECONDS_OF_GRACE + (budget.signal?.aborted ? 0 : reserve), this.workOfGrace);
  }

  /** A moment's work from now on, which the run's end does not cut short. It is for a run that has no answer yet. */
  moment(): Budget {
    const { budget, model } = this;
    const patches = model.isClassic ? 0 : model.targetPatches.flat().length;
    const work = Math.max(this.workOfGrace, WORK_PER_PATCH * patches);
    return new Budget(budget.secondsLeft + LONGEST_MOMENT, undefined, work);
  }

  /** The error for a run that has ended without any answer. `state` says how far it got. */
  endedWithoutAnswer(state: string): Error {
    if (this.budget.ending === "interrupted")
      return new Interrupted(`stopped before the first cover was found: ${state}`);
    const limit = this.budget.ending === "work-limit" ? "work limit" : "time limit";
    return new InputError(`no cover was found within the ${limit}: ${state}`);
  }

  /** Books the time of some work to a phase. Where such calls nest, the inner one gets it. */
  time<T>(phase: Phase, work: () => T): T {
    return this.stopwatch.time(phase, work);
  }

  timeAsync<T>(phase: Phase, work: () => Promise<T>): Promise<T> {
    return this.stopwatch.timeAsync(phase, work);
  }

  view(point: Point): View {
    const { model } = this;
    const room = model.rooms.length > 1 ? model.roomAt(point) : undefined;
    return this.viewIn(room ?? model.rooms[0], point);
  }

  /** The views of many points. Throws `OutOfTime` if they take too long. */
  views(points: readonly Point[]): View[] {
    return points.map((point) => {
      this.budget.check();
      return this.view(point);
    });
  }

  /** Like `items.map(change)`, but timers run after every `size` items. Throws `OutOfTime` if it takes too long. */
  each<Item, Result>(
    items: readonly Item[],
    change: (item: Item, index: number) => Result,
    size?: number,
  ): Promise<Result[]> {
    return inTime(mapped(items, change, size), this.budget);
  }

  /** Like `views`, but timers run meanwhile, so that one of them can abort the run. */
  viewsInTime(points: readonly Point[]): Promise<View[]> {
    return this.each(points, (point) => this.view(point), 4);
  }

  /** Overlays some views, while timers run. */
  arrangement(views: readonly View[], mostCrossings?: number, gallery: Polygon = this.gallery): Promise<Arrangement> {
    const { budget } = this;
    return this.timeAsync("arrangement", () =>
      inTime(Arrangement.of(gallery, views, { check: budget.check, mostCrossings }), budget),
    );
  }

  /** One kind of AVP of some views, found while timers run. */
  async avps(
    kind: "faces" | "shadow" | "light",
    views: readonly View[],
    mostCrossings?: number,
    gallery?: Polygon,
  ): Promise<readonly Avp[]> {
    const overlay = await this.arrangement(views, mostCrossings, gallery);
    return this.timeAsync("arrangement", () => inTime(overlay.list(kind), this.budget));
  }

  /** Solves a set cover by the run's method, within its time. */
  async minimumCover(matrix: CoverMatrix, options: CoverOptions = {}): Promise<Cover> {
    const { random, budget } = this;
    const { setCover: method, threads } = this.settings;
    const cover = await this.timeAsync("setCover", () =>
      minimumCover(matrix, { method, random, budget, threads, ...options }),
    );
    if (cover.floatingPointBound) this.floatingPointBounds.add(cover.lowerBound);
    if (cover.gaveUp) this.giveUp(cover.gaveUp);
    return cover;
  }

  /** The last argument of every strategy. Unless `guards` says otherwise, they are those of the last round. */
  context(guards?: readonly View[]): StrategyContext {
    const { round, random, lastGuards } = this;
    let copy: Point[] | undefined;
    return {
      round,
      random,
      // Strategies are called once for each dark region, and few of them ask.
      get guards(): Point[] {
        copy ??= guards?.map((guard) => guard.origin) ?? [...lastGuards];
        return copy;
      },
    };
  }

  /** Does some synchronous work, in which our strategies keep the run's time limit and visibility algorithm. */
  lending<T>(work: () => T): T {
    return withWorkbench(this.workbench, work);
  }

  /** The checked witnesses of a strategy. Timers run while one of ours works. */
  async firstWitnesses(strategy: WithContext<WitnessStrategy>): Promise<Point[]> {
    const pausable = PAUSABLE_STRATEGIES.get(strategy);
    if (!pausable) return this.witnessesAtOnce(strategy);
    const points = await inTime(pausable(this.gallery, this.workbench), this.budget);
    if (this.model.isWholeFloorDue) return points;
    const counts = await this.each(points, (point) => this.model.mustCover(point), 256);
    return points.filter((_, i) => counts[i]);
  }

  /** Checks what a strategy returned. A witness that need not be seen proves nothing, and is left out. */
  asWitnesses(given: readonly PointLike[], knownInside?: ReadonlySet<Point>): Point[] {
    const { model } = this;
    if (!Array.isArray(given)) throw new InputError("a witness strategy must return an array of points");
    return given.map(toPoint).filter((point) => {
      if (!knownInside?.has(point) && !model.contains(point))
        throw new InputError(outsideFault(model.rooms, "witness", point));
      return model.isWholeFloorDue || model.mustCover(point);
    });
  }

  /** Checks where a strategy or a user has put guards. */
  asGuards(given: readonly PointLike[]): Point[] {
    if (!Array.isArray(given)) throw new InputError("positions for guards must be an array of points");
    return given.map(toPoint).map((point) => {
      const fault = this.model.faultAt(point);
      if (fault) throw new InputError(fault);
      return ownPoint(this.model, point);
    });
  }

  /** Keeps guards that cover, if they are the best so far. */
  offerCover(guards: readonly Point[], details: CoverDetails = {}): void {
    if (guards.length < this.upperBound) this.setCover(guards.length, guards, details);
  }

  /** Makes acceptable sensors the answer. `share` is what they certainly cover, if the problem has shares. */
  adopt(sensors: readonly Sensor[], share: number | undefined, shareBound?: number): void {
    const { hasHeadings, seeksShare } = this.model;
    const guards = sensors.map(({ at }) => at);
    this.setCover(guards.length, guards, {
      ...(hasHeadings && { headings: sensors.map(({ heading }) => heading) }),
      ...(share !== undefined && { share }),
      ...(seeksShare && { shareBound }),
    });
  }

  /** Keeps acceptable sensors if they are worth more than the answer so far. */
  offerSensors(sensors: readonly Sensor[], share: number | undefined): void {
    const { model } = this;
    const value = model.worthOf(sensors.length, share);
    if (!this.hasAnswer || model.isBetter(value, model.worthOf(this.upperBound, this.share)))
      this.adopt(sensors, share);
  }

  /** Keeps a true lower bound and the witnesses that prove it, if it is the best so far. */
  offerBound(bound: number, witnesses: readonly Point[]): void {
    if (bound <= this.lowerBound) return;
    this.setBound(bound, witnesses, this.floatingPointBounds.has(bound) ? { floatingPointBound: true } : {});
  }

  /**
   * Notes why the search cannot close the gap, in words that complete "gave up:". It does not end the search. The solution
   * has the first reason, unless the bounds meet or the run is cut short after all.
   */
  giveUp(reason: string): void {
    this.gaveUp ??= reason;
  }

  /** For a solver that judges by itself which cover is best, such as by exact weights. */
  setCover(upperBound: number, guards: readonly Point[], details: CoverDetails): void {
    this.upperBound = upperBound;
    this.guards = [...guards];
    this.coverDetails = details;
  }

  /** For a solver that judges by itself which bound is best. */
  setBound(lowerBound: number, witnesses: readonly Point[], details: BoundDetails): void {
    this.lowerBound = lowerBound;
    this.witnesses = [...witnesses];
    this.boundDetails = details;
  }

  /** Records a round and reports it. Throws `OutOfTime` if there is no time for another. */
  async endRound(guards: readonly Point[], witnesses: readonly Point[], candidates: RoundCandidates): Promise<void> {
    const { lowerBound, seconds, round } = this;
    // All vertices together cover a classic problem, which stands in until there is a real cover.
    const upperBound = this.hasAnswer || !this.model.isClassic ? this.upperBound : this.gallery.vertices.length;
    const record = {
      round,
      seconds,
      lowerBound,
      upperBound,
      witnesses: witnesses.length,
      candidates: typeof candidates === "number" ? candidates : candidates.length,
    };
    this.rounds.push(record);
    this.lastGuards = guards;
    this.floatingPointBounds.clear();
    countWork(COST.round);
    countWork(COST.roundPoint * (guards.length + witnesses.length));
    const { work } = this.budget;
    uncounted(() =>
      this.settings.onProgress?.({
        ...record,
        work,
        guards: guards.map(filtered),
        witnessPoints: witnesses.map(filtered),
        candidatePoints: () => placesOf(candidates).map(filtered),
      }),
    );
    await this.budget.breathe();
    if (!this.isSolved) this.budget.check();
  }

  solution(ended: Solution["ended"]): Solution {
    const { lowerBound, upperBound } = this;
    if (lowerBound > upperBound) throw new Error(`the bounds ${lowerBound} and ${upperBound} contradict each other`);
    return {
      ...headOf(this.model.problem),
      status: this.isSolved ? "optimal" : "feasible",
      lowerBound,
      upperBound,
      guards: this.guards.map(filtered),
      ...this.coverDetails,
      witnesses: this.witnesses.map(filtered),
      ...this.boundDetails,
      seconds: this.seconds,
      solver: this.settings.solver ?? "default",
      ended: this.isSolved ? "finished" : ended,
      ...(!this.isSolved && ended === "finished" && this.gaveUp !== undefined && { gaveUp: this.gaveUp }),
      rounds: this.rounds.map((round) => (Number.isFinite(round.upperBound) ? round : { ...round, upperBound })),
      phases: this.stopwatch.phases,
    };
  }

  /** Makes the update and the placement get the context, wherever a solver calls them without one. */
  private withContext(settings: Settings): Settings {
    const { update, placement } = settings;
    return {
      ...settings,
      ...(update && {
        update: (dark: DarkRegion, gallery: Polygon, context: StrategyContext = this.context()) =>
          update(dark, gallery, context),
      }),
      ...(placement && { placement: (avp: Avp, context: StrategyContext = this.context()) => placement(avp, context) }),
    };
  }

  /** The points that a strategy takes from one of our pausable ones go unchecked, as they do when that is called itself. */
  private witnessesAtOnce(strategy: WithContext<WitnessStrategy>): Point[] {
    const knownInside = new Set<Point>();
    const onPointsIn = (gallery: Polygon, points: readonly Point[]): void => {
      if (gallery === this.gallery) for (const point of points) knownInside.add(point);
    };
    const given = withWorkbench({ ...this.workbench, onPointsIn }, () => strategy(this.gallery, this.context()));
    return this.asWitnesses(given, knownInside);
  }

  private get workOfGrace(): number {
    return WORK_PER_SECOND * Math.max(SECONDS_OF_GRACE, secondsToComplete(this.model.rooms[0]));
  }

  private get workbench(): Workbench {
    return { view: (gallery, point) => this.viewIn(gallery, point), check: this.budget.check };
  }

  private viewIn(gallery: Polygon, point: Point): View {
    const algorithm = VISIBILITY_ALGORITHMS[this.visibility];
    return this.time("visibility", () => algorithm(gallery, point));
  }
}

/** The result of some work, or nothing if its budget ran out. */
export async function untilOutOfTime<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}

/** The result of some work, or nothing if time or memory ran out. What the run has found still holds then. */
export async function whileItCan<T>(run: Run, work: () => Promise<T>): Promise<T | undefined> {
  const outcome = await unlessTooLarge(() => untilOutOfTime(work));
  if (!(outcome instanceof TooLarge)) return outcome;
  run.giveUp(outcome.message);
  return undefined;
}
