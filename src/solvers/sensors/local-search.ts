import type { Point } from "../../geometry/exact/point.js";
import type { Sensor } from "../../problem/conditions/limit.js";
import type { Model } from "../../problem/model.js";
import { mostMissed, uncoveredPoint } from "../../problem/share.js";
import { atOnce, breathing, type Pausable } from "../../support/pauses.js";
import { lastBudget } from "../endings.js";
import type { SolverRun } from "../run.js";
import { relaxedCoverOf } from "./bounds/relaxed-cover.js";
import { pointWitness } from "./bounds/witness.js";
import { type Inspection, inspect, largestGaps, witnessesIn } from "./inspection.js";
import { MOST_GUARDS, outOfReach } from "./out-of-reach.js";
import { sensorFor } from "./placing.js";
import type { TrialGuards } from "./trial-guards.js";

/** Filling gives up after so many samples in a row that it cannot cover, and completing after so many inspections. */
const MOST_FAILURES = 150;
const MOST_INSPECTIONS = 150;
/** Where a line is only just in reach, each guard closes less of it. Completing gives up at this many guards, if it began with `first`. */
const hopelessAt = (first: number): number => Math.min(MOST_GUARDS, 500 + 8 * first);
/** The search does this many times an inspection's work before the next, as for "all" if much is at stake. */
const SEARCH_PER_INSPECTION = { all: 2, share: 12 } as const;
/** So many inspections' time is kept for the last guards. */
const LAST_INSPECTIONS = { all: 7, share: 2.5 } as const;
/** The samples must leave this much of the allowed gap unused, since they never show all of it. */
const CAUTION = 0.02;

/** The search stops after so many moves, and so many more for each guard, that saved none. */
export function patienceFor(guards: number): number {
  return 30_000 + 3000 * guards;
}

/** Guards that were enough for the samples, and how much of those they left uncovered. */
interface Promising {
  readonly sensors: readonly Sensor[];
  readonly uncoveredSize: number;
}

/**
 * Comes down from a cover: whenever the guards are enough for the samples, one is taken away and the others move. Only an
 * exact inspection makes guards an answer. One that fails teaches the samples where they were wrong.
 */
export class LocalSearch {
  /** Of all guards that were inspected, those that covered most. */
  bestInspection: Inspection | undefined;
  private readonly model: Model;
  private readonly kind: "all" | "share";
  /** How much of the samples may stay uncovered. */
  private allowed: number;
  private promising: Promising | undefined;
  private lastInspection = { work: 0, endedAt: 0, seconds: 0 };
  private lastSuccess: number = 0;

  constructor(
    private readonly run: SolverRun,
    private readonly trial: TrialGuards,
  ) {
    this.model = run.model;
    const { model } = run;
    this.kind = model.needsAll ? "all" : "share";
    this.allowed = model.needsAll ? -1 : 0.8 * this.slack;
  }

  get isStalled(): boolean {
    return this.trial.moves - this.lastSuccess > patienceFor(this.trial.count);
  }

  /** Throws an `InputError` if it finds none. */
  async firstCover(): Promise<void> {
    const { run, trial } = this;
    if (run.best.hasAnswer) return;
    const last = await breathing(this.complete(trial.check), run.budget);
    if (last.share < this.model.goal) throw await outOfReach(run, last);
  }

  /** Goes on from other guards, which need not cover. */
  restartFrom(sensors: readonly Sensor[]): void {
    this.confirm();
    this.trial.replace(sensors);
  }

  addWitnesses(points: readonly Point[], size: number = 0): void {
    const { trial, model } = this;
    const least = (model.needsAll ? 16 : 0.1) * trial.sampleSize;
    for (const point of points) trial.addWitness(model.patchesAt(point)[0], point, Math.max(size, least));
  }

  /** Searches for about so much work. */
  async search(work: number): Promise<void> {
    const { run } = this;
    for (const end = run.budget.work + work; run.budget.work < end && !run.isSolved && !this.isStalled; ) {
      run.time("setCover", () => {
        for (const pause = run.budget.work + 2e6; run.budget.work < pause && !run.isSolved && !this.isDue; )
          this.advance();
      });
      if (this.isDue || this.isLate) this.confirm();
      await run.budget.breathe();
      if (!run.isSolved) run.budget.check();
    }
  }

  /** Inspects the guards that wait for it, if there are any. */
  confirm(): void {
    const { run, trial, promising } = this;
    if (!promising) return;
    this.promising = undefined;
    const isLast = this.hasLittleTime;
    const { check } = isLast ? lastBudget(run) : run.budget;
    if (this.examine(promising, check).share >= this.model.goal) return;
    trial.replace(promising.sensors);
    if (isLast) atOnce(this.complete(check, trial.count / 4));
    else if (this.savesMuch(promising)) atOnce(this.complete(check, 2 * trial.count));
  }

  private savesMuch({ sensors }: Promising): boolean {
    return this.run.upperBound - sensors.length > 2 + sensors.length / 20;
  }

  private get slack(): number {
    return (1 - this.model.goal) * this.trial.size;
  }

  private get isEnough(): boolean {
    const { uncoveredCount, uncoveredSize } = this.trial.counts;
    return uncoveredCount === 0 || uncoveredSize <= this.allowed;
  }

  private get isDue(): boolean {
    const { work, endedAt } = this.lastInspection;
    if (!this.promising) return false;
    const wait = SEARCH_PER_INSPECTION[this.savesMuch(this.promising) ? "all" : this.kind] * work;
    return this.promising.sensors.length <= this.run.lowerBound || this.run.budget.work - endedAt > wait;
  }

  private get hasLittleTime(): boolean {
    return this.run.budget.endsWithin(LAST_INSPECTIONS[this.kind] * this.lastInspection.seconds);
  }

  private get isLate(): boolean {
    return this.promising !== undefined && this.hasLittleTime;
  }

  private advance(): void {
    const { trial, run } = this;
    if (trial.count < run.lowerBound && !this.isEnough && trial.grow()) return;
    if (trial.count >= run.upperBound) trial.shrink();
    else if (!this.isEnough) trial.step();
    else {
      this.promising = { sensors: trial.sensors, uncoveredSize: trial.counts.uncoveredSize };
      if (trial.count > run.lowerBound) trial.shrink();
    }
  }

  /** Adds guards until they cover, each time after up to so many moves. Returns the last inspection. */
  private *complete(check: () => void, moves: number = 0): Pausable<Inspection> {
    const { trial } = this;
    let mostGuards: number | undefined;
    for (let round = 1; ; round++) {
      const end = trial.moves + moves;
      while (trial.moves < end && !this.isEnough) {
        trial.step();
        check();
      }
      const isFilled = yield* this.fill(check);
      if (isFilled) trial.prune();
      const found = this.examine({ sensors: trial.sensors, uncoveredSize: trial.counts.uncoveredSize }, check);
      mostGuards ??= hopelessAt(trial.count);
      const isHopeless = round === MOST_INSPECTIONS || trial.count > mostGuards;
      if (found.share >= this.model.goal || isHopeless) return found;
      yield;
      trial.replace(found.sensors);
      if (!isFilled && !this.addFromAllPlaces(found, check)) return found;
    }
  }

  private *fill(check: () => void): Pausable<boolean> {
    for (let failures = 0; !this.isEnough; check()) {
      failures = this.run.time("setCover", () => this.trial.grow()) ? 0 : failures + 1;
      if (failures === MOST_FAILURES) return false;
      yield;
    }
    return true;
  }

  /** Where chance finds no place for a guard, the complete list of places may. */
  private addFromAllPlaces(found: Inspection, check: () => void): boolean {
    const { run, model, trial } = this;
    const points = largestGaps(model, found, 30).map((gap) => uncoveredPoint(gap, model.range));
    const { columns } = relaxedCoverOf(
      model,
      points.map((point) => pointWitness(model, point)),
      check,
    );
    const before = trial.count;
    for (const column of columns) trial.addIfWorth(sensorFor(run, trial.proposals, column), 0);
    return trial.count > before;
  }

  /** Inspects guards, offers them if they cover, and corrects the samples by the outcome. */
  private examine({ sensors, uncoveredSize }: Promising, check: () => void): Inspection {
    const { run, model, trial } = this;
    const before = { work: run.budget.work, seconds: run.seconds };
    const found = inspect(run, sensors, check);
    if (found.share > (this.bestInspection?.share ?? -1)) this.bestInspection = found;
    const isCover = found.share >= this.model.goal;
    if (isCover && sensors.length < run.upperBound) {
      run.best.adopt(found.sensors, found.share, 1);
      this.lastSuccess = trial.moves;
    }
    const hidden = (1 - found.share) * trial.size - uncoveredSize;
    if (!model.needsAll) this.allowed = Math.max(this.slack / 2, (1 - CAUTION) * this.slack - hidden);
    // If the stricter allowance alone rules these guards out, the samples need no new witnesses.
    const isRuledOutByAllowance = uncoveredSize > this.allowed && this.allowed > this.slack / 2;
    if (!isCover && !isRuledOutByAllowance) this.learnFrom(found);
    this.lastInspection = {
      work: run.budget.work - before.work,
      endedAt: run.budget.work,
      seconds: run.seconds - before.seconds,
    };
    return found;
  }

  private learnFrom(found: Inspection): void {
    const { run, model } = this;
    for (const gap of largestGaps(model, found, 50 + 4 * found.sensors.length)) {
      this.trial.check();
      const points = witnessesIn(run, gap);
      this.addWitnesses(points, model.needsAll ? 0 : mostMissed(gap, model.range) / points.length);
    }
  }
}
