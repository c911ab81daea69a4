import { Arrangement } from "../geometry/arrangement/arrangement.js";
import type { Avp } from "../geometry/arrangement/avp.js";
import type { Point } from "../geometry/exact/point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { VISIBILITY_ALGORITHMS } from "../geometry/visibility/algorithms.js";
import type { View } from "../geometry/visibility/view.js";
import { Model } from "../problem/model.js";
import { problemOptionsOf } from "../problem/options.js";
import type { Round } from "../problem/solution.js";
import type { Workbench } from "../strategies/workbench.js";
import { withWorkbench } from "../strategies/workbench.js";
import { refuseArgument, textArgument } from "../support/arguments.js";
import { Budget, timeLimitOf } from "../support/budget.js";
import { InputError } from "../support/input-error.js";
import { inTime, mapped } from "../support/pauses.js";
import { seededRandom } from "../support/random.js";
import { PHASES, type Phase, Stopwatch } from "../support/stopwatch.js";
import { unfilteredGallery } from "./arithmetic.js";
import { Best } from "./best.js";
import type { Settings } from "./run-options.js";
import { DEFAULT_TIME_LIMIT } from "./run-options.js";
import { withContext } from "./strategy-context.js";

/** What every part of a search leans on: the problem, the limits, the clock, the best answer, and views within the limits. */
export class RunBase {
  /** Says where a guard may stand, what must be covered, and whether some guards are acceptable. */
  readonly model: Model;
  /** A number in [0, 1), from the run's seed. */
  readonly random: () => number;
  /** @internal */
  readonly settings: Settings;
  /** @internal It ends `reserve` seconds before the time limit, which leaves those to `lastBudget`. */
  readonly budget: Budget;
  /** @internal */
  readonly reserve: number;
  /** @internal A search that has checked its own cover or bound gives it to this directly. */
  readonly best: Best;
  /** @internal */
  readonly rounds: Round[] = [];
  /** @internal The guards that the last round tried. */
  lastGuards: readonly Point[] = [];
  /** @internal */
  readonly workbench: Workbench;
  /** @internal The guards that were tried last. If the run is cut short, they are made into a cover. */
  attempt: readonly View[] = [];
  /** @internal */
  attemptHeadings: readonly number[] = [];
  /** @internal The first reason that `giveUp` was given. */
  gaveUp: string | undefined;
  /** @internal Whether `isSolved`, `view` and `minimumCover` throw when time is up. See `stopping`. */
  protected stopsAtCalls: boolean = false;
  private readonly start: number = performance.now();
  /** @internal */
  protected readonly stopwatch: Stopwatch = new Stopwatch();

  /** @internal In plain rational arithmetic, the model's room is a copy of the given one. */
  constructor(floor: Polygon | Model, settings: Settings, signal: AbortSignal, reserve: number = 0) {
    this.reserve = reserve;
    this.budget = new Budget(timeLimitOf(settings, DEFAULT_TIME_LIMIT) - reserve, signal, settings.workLimit);
    const roomOf = (gallery: Polygon): Polygon =>
      settings.arithmetic === "rational" ? unfilteredGallery(gallery) : gallery;
    this.model = floor instanceof Model ? floor : modelOf([roomOf(floor)], settings);
    this.best = new Best(this.model);
    this.settings = withContext(this, settings);
    this.random = seededRandom(settings.seed ?? 1);
    this.workbench = { view: (gallery, point) => this.viewIn(gallery, point), check: this.budget.check };
  }

  /** The room to guard. A problem with conditions is for all rooms of a plan together: those are `model.rooms`. */
  get gallery(): Polygon {
    const { rooms } = this.model;
    if (rooms.length === 1) return rooms[0];
    throw new InputError(
      `these ${rooms.length} rooms are solved together, so there is no one gallery: use model.rooms`,
    );
  }

  /** The round in progress, from 1. */
  get round(): number {
    return this.rounds.length + 1;
  }

  /** @internal */
  get seconds(): number {
    return (performance.now() - this.start) / 1000;
  }

  // The public methods are bound, so that a search may take the run apart in its parameter list.

  /** Ends the search if time is up. Call it in your own long loops. */
  readonly check = (): void => this.budget.check();

  /** Books the time of some synchronous work to a phase. Where such calls nest, the inner one gets it. */
  readonly time = <T>(phase: Phase, work: () => T): T => {
    if (!PHASES.includes(phase)) refuseArgument("the phase", `one of ${PHASES.join(", ")}`, phase);
    if (typeof work !== "function") refuseArgument("the work to time", "a function", work);
    return this.stopwatch.time(phase, this.stopsAtCalls ? () => withWorkbench(this.workbench, work) : work);
  };

  /** Notes why the search cannot close the gap, in words that complete "gave up:". Return after it. */
  readonly giveUp = (reason: string): void => {
    textArgument("the reason for giving up", reason);
    this.gaveUp ??= reason;
  };

  /**
   * @internal Runs code that leaves it to the run to stop it. Our own searches do not: each reads the budget where it can
   * still make an answer of what it has.
   */
  async stopping<T>(code: (run: this) => T | Promise<T>): Promise<T> {
    this.stopsAtCalls = true;
    try {
      return await code(this);
    } finally {
      this.stopsAtCalls = false;
    }
  }

  /** @internal */
  timeAsync<T>(phase: Phase, work: () => Promise<T>): Promise<T> {
    return this.stopwatch.timeAsync(phase, work);
  }

  /** @internal Like `items.map(change)`, but timers run after every `size` items. Throws `OutOfTime` if it takes too long. */
  each<Item, Result>(
    items: readonly Item[],
    change: (item: Item, index: number) => Result,
    size?: number,
  ): Promise<Result[]> {
    return inTime(mapped(items, change, size), this.budget);
  }

  /** @internal A view, also when time is up. */
  viewFrom(point: Point): View {
    const { model } = this;
    const room = model.rooms.length > 1 ? model.roomAt(point) : undefined;
    return this.viewIn(room ?? model.rooms[0], point);
  }

  /** @internal The views of many points. Throws `OutOfTime` if they take too long. */
  views(points: readonly Point[]): View[] {
    return points.map((point) => {
      this.check();
      return this.viewFrom(point);
    });
  }

  /** @internal Like `views`, but timers run meanwhile, so that one of them can abort the run. */
  viewsInTime(points: readonly Point[]): Promise<View[]> {
    return this.each(points, (point) => this.viewFrom(point), 4);
  }

  /** @internal One kind of AVP of some views, found while timers run. */
  async avps(
    kind: "faces" | "shadow" | "light",
    views: readonly View[],
    mostCrossings?: number,
    gallery: Polygon = this.gallery,
  ): Promise<readonly Avp[]> {
    const overlay = await this.overlay(views, gallery, mostCrossings);
    return this.timeAsync("arrangement", () => inTime(overlay.list(kind), this.budget));
  }

  /** @internal */
  protected overlay(views: readonly View[], gallery: Polygon, mostCrossings?: number): Promise<Arrangement> {
    const { budget } = this;
    return this.timeAsync("arrangement", () =>
      inTime(Arrangement.of(gallery, views, { check: budget.check, mostCrossings }), budget),
    );
  }

  private viewIn(gallery: Polygon, point: Point): View {
    const algorithm = VISIBILITY_ALGORITHMS[this.settings.visibility ?? "triangular-expansion"];
    return this.stopwatch.time("visibility", () => algorithm(gallery, point));
  }
}

export function modelOf(rooms: readonly Polygon[], settings: Settings): Model {
  return new Model({ rooms }, { ...problemOptionsOf(settings), fading: settings.fading });
}
