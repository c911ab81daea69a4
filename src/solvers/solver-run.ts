import { type CoverMatrix, columnCount } from "../discrete/set-cover/matrix.js";
import { COVER_SPECS, type Cover, type CoverOptions } from "../discrete/set-cover/minimum-cover.js";
import type { Arrangement } from "../geometry/arrangement/arrangement.js";
import type { ConvexShape } from "../geometry/arrangement/convex-shape.js";
import type { DarkRegion } from "../geometry/arrangement/dark-regions.js";
import { type Point, type PointLike, toPoint } from "../geometry/exact/point.js";
import { distinctPoints } from "../geometry/exact/predicates.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { View } from "../geometry/visibility/view.js";
import type { Model } from "../problem/model.js";
import type { SolvedProblem } from "../problem/problem.js";
import type { UncoveredBy } from "../problem/uncovered.js";
import { listArgument, refuseArgument, textArgument } from "../support/arguments.js";
import { InputError } from "../support/input-error.js";
import { counted } from "../support/messages.js";
import { checkOptions } from "../support/option-spec.js";
import { inTime } from "../support/pauses.js";
import { PHASES, type Phase } from "../support/stopwatch.js";
import { attemptWith } from "./attempt.js";
import { witnessFaults } from "./claim-faults.js";
import type { Run } from "./run.js";
import { findSightMatrix } from "./sight-matrix.js";

/**
 * What your search function works with. It keeps the clock and the best answer. When time is up or the user stops the
 * run, its methods throw to end the search, so let errors pass. Whatever comes in is checked, but for the truth of a lower bound.
 * @example
 * const search = (run: SolverRun) => void run.offerGuards(run.gallery.reflexVertices);
 * (await solve(comb(3), { solver: defineSolver("reflex", search) })).upperBound;
 */
export class SolverRun {
  private readonly run: Run;
  private readonly uncoveredBy: UncoveredBy;
  /** The views of the guards that were offered last. */
  private views: ReadonlyMap<Point, View> = new Map();
  /** What the next round will record. */
  private witnesses: readonly Point[] = [];
  private candidateCount: number = 0;
  private hasOfferedLate: boolean = false;

  /** @internal */
  constructor(run: Run) {
    this.run = run;
    this.uncoveredBy = run.model.uncoveredBy((guard) => this.views.get(guard));
  }

  /** The room to guard. A problem with conditions is for all rooms of a plan together: those are `model.rooms`. */
  get gallery(): Polygon {
    return this.run.gallery;
  }

  /** Says where a guard may stand, what must be covered, and whether some guards are acceptable. */
  get model(): Model {
    return this.run.model;
  }

  /** Where guards may stand, what they must see, and the conditions. */
  get problem(): SolvedProblem {
    return { ...this.run.model.problem };
  }

  /** The round in progress, from 1. */
  get round(): number {
    return this.run.round;
  }

  get lowerBound(): number {
    return this.run.lowerBound;
  }

  /** The size of the best cover so far, or infinity. */
  get upperBound(): number {
    return this.run.upperBound;
  }

  /** Whether the bounds have met. Reading it ends the search if they have not and time is up. */
  get isSolved(): boolean {
    if (!this.run.isSolved) this.check();
    return this.run.isSolved;
  }

  /** Until the time limit, or 0 once any limit is reached. A search that steers by it differs from machine to machine. */
  get secondsLeft(): number {
    const { budget } = this.run;
    return budget.expired ? 0 : budget.secondsLeft;
  }

  /** For the option `signal` of other work that the search waits for. */
  get signal(): AbortSignal {
    return this.run.budget.signal as AbortSignal;
  }

  // The methods are bound, so that a search may take the run apart in its parameter list.

  /** A number in [0, 1), from the run's seed. */
  readonly random = (): number => this.run.random();

  /** Ends the search if time is up. Call it in your own long loops. */
  readonly check = (): void => this.run.budget.check();

  /** Books the time of some synchronous work to a phase. */
  readonly time = <T>(phase: Phase, work: () => T): T => {
    if (!PHASES.includes(phase)) refuseArgument("the phase", `one of ${PHASES.join(", ")}`, phase);
    if (typeof work !== "function") refuseArgument("the work to time", "a function", work);
    return this.run.time(phase, () => this.run.lending(work));
  };

  /** Like the function of this name, but timed by phase and within the time limit. So are the next three. */
  readonly view = (from: PointLike): View => {
    this.check();
    return this.run.view(toPoint(from));
  };

  readonly arrangement = async (points: readonly (PointLike | View)[]): Promise<Arrangement> => {
    const { run } = this;
    const origins = listArgument("the points", "points or views", points).map((one) =>
      one instanceof View ? one.origin : toPoint(one),
    );
    const views = await run.viewsInTime(origins);
    return run.arrangement(views);
  };

  readonly sightMatrix = (
    candidates: readonly ConvexShape[],
    witnesses: readonly ConvexShape[],
  ): Promise<CoverMatrix> => {
    const { run } = this;
    return run.timeAsync("matrix", () =>
      inTime(
        findSightMatrix(run.gallery, candidates, witnesses, (point) => run.view(point)),
        run.budget,
      ),
    );
  };

  readonly minimumCover = async (matrix: CoverMatrix, options: CoverOptions = {}): Promise<Cover> => {
    this.check();
    const { budget } = this.run;
    const { timeLimit, seed } = checkOptions(options, COVER_SPECS) as CoverOptions;
    const signal = options.signal ? AbortSignal.any([options.signal, this.signal]) : this.signal;
    const cover = await this.run.minimumCover(matrix, {
      ...options,
      budget: budget.shortenedTo(timeLimit ?? Infinity, signal),
      ...(seed !== undefined && { random: undefined }),
    });
    this.candidateCount = columnCount(matrix);
    return cover;
  };

  /**
   * Checks some guards exactly, and returns the regions that they leave uncovered. If they cover enough, they are kept and
   * there are none. If the search ends without a proof, the last guards are completed to a cover. Cones need `headings`.
   */
  readonly offerGuards = (points: readonly PointLike[], headings?: readonly number[]): DarkRegion[] => {
    const { run, model } = this;
    this.checkUnlessFirstLateOffer();
    const allowed = run.asGuards(points);
    const guards = model.times > 1 || model.hasHeadings ? allowed : distinctPoints(allowed);
    const sensors = model.checkedSensors(guards, headings);
    const [fault] = model.jointFaults(guards);
    if (fault) throw new InputError(fault);
    attemptWith(run, guards, (guard) => this.views.get(guard) ?? run.view(guard));
    run.attemptHeadings = sensors.map(({ heading }) => heading);
    this.views = new Map(guards.map((guard, i) => [guard, run.attempt[i]]));
    const uncovered = run.time("coverage", () => this.uncoveredBy(sensors));
    const isCover = model.seeksShare ? uncovered.isEmpty : model.isEnough(uncovered);
    if (isCover) this.refuseIfFalse(run.lowerBound, guards.length);
    if (isCover || (model.seeksShare && guards.length > 0)) run.offerSensors(sensors, uncovered.share);
    return isCover ? [] : run.time("coverage", () => uncovered.regions());
  };

  /** Claims that no fewer allowed guards cover all these witnesses. It is taken on trust: `verify` checks it. */
  readonly offerBound = (bound: number, points: readonly PointLike[]): void => {
    const { run, model } = this;
    if (!Number.isSafeInteger(bound) || bound < 0) refuseArgument("a lower bound", "a whole number", bound);
    if (!model.needsAll || model.seeksShare) throw new InputError("single witnesses prove nothing for a share");
    const witnesses = listArgument("the witnesses", "points", points).map(toPoint);
    const [stray] = witnessFaults(model, witnesses);
    if (stray) throw new InputError(stray);
    if (bound > model.times * witnesses.length)
      throw new InputError(
        `${counted(witnesses.length, "witness", "witnesses")} cannot prove a lower bound of ${bound}`,
      );
    this.refuseIfFalse(bound, run.upperBound);
    this.witnesses = witnesses;
    run.offerBound(bound, witnesses);
  };

  /** Records a round with the last guards and witnesses offered, and reports it. Await it in every round. */
  readonly endRound = (): Promise<void> => {
    const guards = this.run.attempt.map((guard) => guard.origin);
    const ending = this.run.endRound(guards, this.witnesses, this.candidateCount);
    // A search that forgets to await this must not bring the process down when time is up.
    ending.catch(() => {});
    return ending;
  };

  /** Notes why the search cannot close the gap. Return after it. */
  readonly giveUp = (reason: string): void => {
    this.run.giveUp(textArgument("the reason for giving up", reason));
  };

  /** Guards that come as time runs out still count, if they can be looked at quickly. */
  private checkUnlessFirstLateOffer(): void {
    if (this.hasOfferedLate) this.check();
    this.hasOfferedLate = this.run.budget.expired;
  }

  private refuseIfFalse(bound: number, cover: number): void {
    if (bound > cover)
      throw new InputError(
        `the lower bound ${bound} of the solver ${this.run.settings.solver} is false: ${cover} guards cover`,
      );
  }
}
