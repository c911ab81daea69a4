import { type CoverMatrix, columnCount } from "../discrete/set-cover/matrix.js";
import { COVER_SPECS, type Cover, type CoverOptions, minimumCover } from "../discrete/set-cover/minimum-cover.js";
import type { Arrangement } from "../geometry/arrangement/arrangement.js";
import type { ConvexShape } from "../geometry/arrangement/convex-shape.js";
import type { DarkRegion } from "../geometry/arrangement/dark-regions.js";
import { type Point, type PointLike, toPoint } from "../geometry/exact/point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { PointIndex } from "../geometry/visibility/point-index.js";
import { View } from "../geometry/visibility/view.js";
import { type GuardData, guardDataOf } from "../problem/guard-data.js";
import type { SolvedProblem } from "../problem/problem.js";
import { headOf, type Solution } from "../problem/solution.js";
import type { Value } from "../problem/value.js";
import { convexVertices } from "../strategies/initial-witnesses.js";
import { darkInterior } from "../strategies/witness-updates.js";
import { listArgument } from "../support/arguments.js";
import { InputError } from "../support/input-error.js";
import { checkOptions } from "../support/option-spec.js";
import { inTime } from "../support/pauses.js";
import { Offers } from "./offers.js";
import { finishedRounds, type RoundCandidates, recordRound } from "./round-log.js";
import { RunBase } from "./run-base.js";
import { findSightMatrix } from "./sight-matrix.js";
import { witnessesInDark, witnessesOf } from "./strategy-calls.js";

/**
 * What a search works with, ours and yours alike. It keeps the clock and the best answer. When time is up or the user stops
 * the run, its methods throw to end your search, so let errors pass. Whatever comes in is checked, but for the truth of a bound.
 * @example
 * const search = (run: SolverRun) => void run.offerGuards(run.gallery.reflexVertices);
 * (await solve(comb(3), { solver: defineSolver("reflex", search) })).upperBound;
 */
export class SolverRun extends RunBase {
  private candidateCount: number = 0;
  private positionIndex: PointIndex | undefined;
  private readonly offers: Offers = new Offers(this);
  /** Where guards may stand, what they must see, and the conditions. */
  get problem(): SolvedProblem {
    return { ...this.model.problem };
  }

  get lowerBound(): number {
    return this.best.lowerBound;
  }

  /** The size of the best cover so far, or infinity. For a defined problem, the two bounds are on its value. */
  get upperBound(): number {
    return this.best.upperBound;
  }

  /** For a defined problem: the exact value of the best guards so far, if there are any. */
  get value(): Value | undefined {
    return this.best.value;
  }

  /** For a defined problem: the tightest bound so far. It starts at 0, or at infinity if the greatest value is sought. */
  get valueBound(): Value | undefined {
    return this.best.valueBound;
  }

  /** Whether the bounds have met. Reading it ends the search if they have not and time is up. */
  get isSolved(): boolean {
    const { isSolved } = this.best;
    if (!isSolved && this.stopsAtCalls) this.check();
    return isSolved;
  }

  /** Until the time limit, or 0 once any limit is reached. A search that steers by it differs from machine to machine. */
  get secondsLeft(): number {
    return this.budget.expired ? 0 : this.budget.secondsLeft;
  }

  /** For the option `signal` of other work that the search waits for. */
  get signal(): AbortSignal {
    return this.budget.signal as AbortSignal;
  }

  /** Options that keep a formula's or an integer program's `solve` within the run's limits. */
  get limits(): { readonly signal: AbortSignal } {
    const limits = { signal: this.signal, budget: this.budget };
    return limits;
  }

  /** Like the function of this name, but timed by phase and within the time limit. So are the next three. */
  readonly view = (from: PointLike): View => {
    if (this.stopsAtCalls) this.check();
    return this.viewFrom(toPoint(from));
  };

  readonly arrangement = async (points: readonly (PointLike | View)[]): Promise<Arrangement> => {
    const origins = listArgument("the points", "points or views", points).map((one) =>
      one instanceof View ? one.origin : toPoint(one),
    );
    return this.overlay(await this.viewsInTime(origins), this.gallery);
  };

  readonly sightMatrix = (
    candidates: readonly ConvexShape[],
    witnesses: readonly ConvexShape[],
  ): Promise<CoverMatrix> =>
    this.timeAsync("matrix", () =>
      inTime(
        findSightMatrix(this.gallery, candidates, witnesses, (point) => this.viewFrom(point)),
        this.budget,
      ),
    );

  readonly minimumCover = async (matrix: CoverMatrix, options: CoverOptions = {}): Promise<Cover> => {
    if (this.stopsAtCalls) this.check();
    const { timeLimit, seed, signal } = checkOptions(options, COVER_SPECS) as CoverOptions;
    const either = signal ? AbortSignal.any([signal, this.signal]) : this.signal;
    const hasOwnLimits = timeLimit !== undefined || signal !== undefined;
    const budget = hasOwnLimits ? this.budget.shortenedTo(timeLimit ?? Infinity, either) : this.budget;
    const random = seed === undefined ? this.random : undefined;
    const { setCover: method, threads } = this.settings;
    const cover = await this.timeAsync("setCover", () =>
      minimumCover(matrix, { method, random, budget, threads, ...options }),
    );
    if (cover.floatingPointBound) this.best.floatingPointBounds.add(cover.lowerBound);
    if (cover.gaveUp) this.giveUp(cover.gaveUp);
    this.candidateCount = columnCount(matrix);
    return cover;
  };

  /** Which of `model.positions` see a point, by their indices. */
  readonly seers = (point: PointLike): number[] => {
    const { positions } = this.model;
    if (!positions) throw new InputError("seers lists the places where guards may stand, but they may stand anywhere");
    this.positionIndex ??= new PointIndex(this.gallery.mesh, positions);
    this.candidateCount = positions.length;
    const { positionIndex } = this;
    const seen = this.view(point);
    return this.time("matrix", () => positionIndex.seenBy(seen));
  };

  /** The witnesses of the option `witnesses`. Without that, of the given strategy, or else the convex vertices. */
  readonly firstWitnesses = (usual: (gallery: Polygon) => readonly PointLike[] = convexVertices): Promise<Point[]> =>
    witnessesOf(this, this.settings.witnesses ?? usual);

  /** New witnesses for some dark regions, by the option `update`. Without that, a point inside each. */
  readonly witnessesIn = (dark: readonly DarkRegion[]): Point[] => {
    const regions = listArgument("the dark regions", "regions", dark);
    return witnessesInDark(this, regions, this.settings.update ?? darkInterior, this.attempt);
  };

  /**
   * Checks some guards exactly, and returns the regions that they leave uncovered. If they cover enough, they are kept and
   * there are none; it throws if a defined problem does not accept them. If the search ends without a proof, the last guards
   * are completed to a cover, but never for a defined problem. `data` has their colours, or is the list of their headings.
   */
  readonly offerGuards = (points: readonly PointLike[], data?: GuardData | readonly number[]): DarkRegion[] =>
    this.offers.guards(points, guardDataOf(data));

  /**
   * Claims that no fewer allowed guards cover all these witnesses; for a defined problem, that no acceptable guards have a
   * better value. It is taken on trust: `verify` checks it.
   */
  readonly offerBound = (bound: Value, witnesses: readonly PointLike[] = []): void =>
    this.offers.bound(bound, witnesses);

  /** Records a round and reports it. Await it in every round. It has the last guards and witnesses offered, unless given. */
  readonly endRound = (
    guards: readonly Point[] = this.attempt.map((guard) => guard.origin),
    witnesses: readonly Point[] = this.offers.witnesses,
    candidates: RoundCandidates = this.candidateCount,
  ): Promise<void> => {
    const ending = recordRound(this, guards, witnesses, candidates);
    // A search that forgets to await this must not bring the process down when time is up.
    ending.catch(() => {});
    return ending;
  };

  /** @internal */
  solution(ended: Solution["ended"]): Solution {
    const { isSolved, answer } = this.best;
    return {
      ...headOf(this.model.problem),
      ...answer,
      seconds: this.seconds,
      solver: this.settings.solver ?? "default",
      ended: isSolved ? "finished" : ended,
      ...(!isSolved && ended === "finished" && this.gaveUp !== undefined && { gaveUp: this.gaveUp }),
      rounds: finishedRounds(this.rounds, answer.upperBound),
      phases: this.stopwatch.phases,
    };
  }
}
