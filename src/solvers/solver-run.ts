import { type CoverMatrix, columnCount } from "../discrete/set-cover/matrix.js";
import { COVER_SPECS, type Cover, type CoverOptions } from "../discrete/set-cover/minimum-cover.js";
import type { Arrangement } from "../geometry/arrangement/arrangement.js";
import type { ConvexShape } from "../geometry/arrangement/convex-shape.js";
import type { DarkRegion } from "../geometry/arrangement/dark-regions.js";
import { type Point, type PointLike, toPoint } from "../geometry/exact/point.js";
import { distinctPoints } from "../geometry/exact/predicates.js";
import { placeName } from "../geometry/polygon/faults.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { View } from "../geometry/visibility/view.js";
import type { Problem } from "../problem/problem.js";
import { listArgument, refuseArgument, textArgument } from "../support/arguments.js";
import { InputError } from "../support/input-error.js";
import { counted } from "../support/messages.js";
import { checkOptions } from "../support/option-spec.js";
import { inTime } from "../support/pauses.js";
import { PHASES, type Phase } from "../support/stopwatch.js";
import { attemptWith } from "./attempt.js";
import { Darkness } from "./darkness.js";
import type { DefinedSolver, SolverRun } from "./defined-solver.js";
import type { Run, Solver } from "./run.js";
import { findSightMatrix } from "./sight-matrix.js";

/** A run as a user's search sees it. Whatever comes in is checked, but for the truth of a lower bound. */
class CheckedRun implements SolverRun {
  private readonly run: Run;
  private readonly darkness: Darkness;
  /** What the next round will record. */
  private witnesses: readonly Point[] = [];
  private candidateCount: number = 0;
  private hasOfferedLate: boolean = false;

  constructor(run: Run) {
    this.run = run;
    this.darkness = new Darkness(run);
  }

  get gallery(): Polygon {
    return this.run.gallery;
  }

  get problem(): Problem {
    return { ...this.run.model.problem };
  }

  get round(): number {
    return this.run.round;
  }

  get lowerBound(): number {
    return this.run.lowerBound;
  }

  get upperBound(): number {
    return this.run.upperBound;
  }

  get isSolved(): boolean {
    if (!this.run.isSolved) this.check();
    return this.run.isSolved;
  }

  get secondsLeft(): number {
    const { budget } = this.run;
    return budget.expired ? 0 : budget.secondsLeft;
  }

  get signal(): AbortSignal {
    return this.run.budget.signal as AbortSignal;
  }

  // The methods are bound, so that a search may take the run apart in its parameter list.

  readonly random = (): number => this.run.random();

  readonly check = (): void => this.run.budget.check();

  readonly time = <T>(phase: Phase, work: () => T): T => {
    if (!PHASES.includes(phase)) refuseArgument("the phase", `one of ${PHASES.join(", ")}`, phase);
    if (typeof work !== "function") refuseArgument("the work to time", "a function", work);
    return this.run.time(phase, () => this.run.lending(work));
  };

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

  /** Guards that come as time runs out still count, if they can be looked at quickly. */
  readonly offerGuards = (given: readonly PointLike[]): DarkRegion[] => {
    const { run } = this;
    this.checkUnlessFirstLateOffer();
    const guards = distinctPoints(run.asGuards(given));
    const known = new Map(run.attempt.map((view) => [view.origin, view]));
    attemptWith(run, guards, (guard) => known.get(guard) ?? run.view(guard));
    const dark = this.darkness.regions(run.attempt);
    if (dark.length > 0) return dark;
    this.refuseIfFalse(run.lowerBound, guards.length);
    run.offerCover(guards);
    return [];
  };

  readonly offerBound = (bound: number, given: readonly PointLike[]): void => {
    const { run } = this;
    const { target } = run.model;
    if (!Number.isSafeInteger(bound) || bound < 0) refuseArgument("a lower bound", "a whole number", bound);
    const witnesses = listArgument("the witnesses", "points", given).map(toPoint);
    const stray = witnesses.find((witness) => !target.holds(witness));
    if (stray) throw new InputError(`the witness ${placeName(stray)} is not ${target.place}`);
    if (bound > witnesses.length)
      throw new InputError(
        `${counted(witnesses.length, "witness", "witnesses")} cannot prove a lower bound of ${bound}`,
      );
    this.refuseIfFalse(bound, run.upperBound);
    this.witnesses = witnesses;
    run.offerBound(bound, witnesses);
  };

  readonly endRound = (): Promise<void> => {
    const guards = this.run.attempt.map((guard) => guard.origin);
    const ending = this.run.endRound(guards, this.witnesses, this.candidateCount);
    // A search that forgets to await this must not bring the process down when time is up.
    ending.catch(() => {});
    return ending;
  };

  readonly giveUp = (reason: string): void => {
    this.run.giveUp(textArgument("the reason for giving up", reason));
  };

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

/** A user's solver in the form that ours have. */
export function solverOf({ search }: DefinedSolver): Solver {
  return {
    preset: {},
    takes: ["setCover"],
    search: async (run) => {
      run.offerBound(1, [run.gallery.vertices[0]]);
      await search(new CheckedRun(run));
    },
  };
}
