import type { Point } from "../../geometry/exact/point.js";
import { relaxationOf } from "../../problem/bounds/relaxation.js";
import { pointWitness } from "../../problem/bounds/witness.js";
import type { Sensor } from "../../problem/conditions/limit.js";
import type { Model } from "../../problem/model.js";
import { mostMissed, uncoveredPoint } from "../../problem/share.js";
import type { Run } from "../run.js";
import { type Inspection, inspect, largestGaps, witnessesIn } from "./inspection.js";
import type { Layout } from "./layout.js";
import { outOfReach } from "./out-of-reach.js";
import { sensorFor } from "./placing.js";

/** Filling gives up after so many holes in a row that it cannot cover, and completing after so many inspections. */
const MOST_FAILURES = 150;
const MOST_INSPECTIONS = 150;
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

/** Guards that were enough for the samples, and how much of those they left bare. */
interface Promising {
  readonly sensors: readonly Sensor[];
  readonly bareSize: number;
}

/**
 * Comes down from a cover: whenever the guards are enough for the samples, one is taken away and the others move. Only an
 * exact inspection makes guards an answer. One that fails teaches the samples where they were wrong.
 */
export class Descent {
  private readonly run: Run;
  private readonly model: Model;
  private readonly layout: Layout;
  private readonly goal: number;
  private readonly kind: "all" | "share";
  /** How much of the samples may stay bare. */
  private allowed: number;
  private promising: Promising | undefined;
  private lastInspection = { work: 0, endedAt: 0, seconds: 0 };
  private lastSuccess: number = 0;

  constructor(run: Run, layout: Layout) {
    this.run = run;
    this.model = run.model;
    this.layout = layout;
    const { model } = run;
    this.goal = model.goal;
    this.kind = model.needsAll ? "all" : "share";
    this.allowed = model.needsAll ? -1 : 0.8 * this.slack;
  }

  get isStalled(): boolean {
    return this.layout.moves - this.lastSuccess > patienceFor(this.layout.count);
  }

  /** Throws an `InputError` if it finds none. */
  firstCover(): void {
    const last = this.complete(this.layout.check);
    if (last.share < this.goal) throw outOfReach(this.model, last);
  }

  /** Goes on from other guards, which need not cover. */
  restartFrom(sensors: readonly Sensor[]): void {
    this.confirm();
    this.layout.replace(sensors);
  }

  addWitnesses(points: readonly Point[], size: number = 0): void {
    const { layout, model } = this;
    const least = (model.needsAll ? 16 : 0.1) * layout.sampleSize;
    for (const point of points) layout.addWitness(model.patchesAt(point)[0], point, Math.max(size, least));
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
    const { run, layout, promising } = this;
    if (!promising) return;
    this.promising = undefined;
    const isLast = this.hasLittleTime;
    const { check } = isLast ? run.lastBudget() : run.budget;
    if (this.examine(promising, check).share >= this.goal) return;
    layout.replace(promising.sensors);
    if (isLast) this.complete(check, layout.count / 4);
    else if (this.savesMuch(promising)) this.complete(check, 2 * layout.count);
  }

  private savesMuch({ sensors }: Promising): boolean {
    return this.run.upperBound - sensors.length > 2 + sensors.length / 20;
  }

  private get slack(): number {
    return (1 - this.goal) * this.layout.size;
  }

  private get isEnough(): boolean {
    const { bareCount, bareSize } = this.layout.tally;
    return bareCount === 0 || bareSize <= this.allowed;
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
    const { layout, run } = this;
    if (layout.count < run.lowerBound && !this.isEnough && layout.grow()) return;
    if (layout.count >= run.upperBound) layout.shrink();
    else if (!this.isEnough) layout.step();
    else {
      this.promising = { sensors: layout.sensors, bareSize: layout.tally.bareSize };
      if (layout.count > run.lowerBound) layout.shrink();
    }
  }

  /** Adds guards until the layout covers, each time after up to so many moves. Returns the last inspection. */
  private complete(check: () => void, moves: number = 0): Inspection {
    const { layout } = this;
    for (let round = 1; ; round++) {
      for (const end = layout.moves + moves; layout.moves < end && !this.isEnough; check()) layout.step();
      const isFilled = this.fill(check);
      if (isFilled) layout.prune();
      const found = this.examine({ sensors: layout.sensors, bareSize: layout.tally.bareSize }, check);
      if (found.share >= this.goal || round === MOST_INSPECTIONS) return found;
      layout.replace(found.sensors);
      if (!isFilled && !this.reachFor(found)) return found;
    }
  }

  private fill(check: () => void): boolean {
    for (let failures = 0; !this.isEnough; check()) {
      failures = this.run.time("setCover", () => this.layout.grow()) ? 0 : failures + 1;
      if (failures === MOST_FAILURES) return false;
    }
    return true;
  }

  /** Where chance finds no place for a guard, the complete list of places may. */
  private reachFor(found: Inspection): boolean {
    const { run, model, layout } = this;
    const points = largestGaps(model, found, 30).map((gap) => uncoveredPoint(gap, model.range));
    const { columns } = relaxationOf(
      model,
      points.map((point) => pointWitness(model, point)),
      () => {},
    );
    const before = layout.count;
    for (const column of columns) layout.addIfWorth(sensorFor(run, layout.proposals, column), 0);
    return layout.count > before;
  }

  /** Inspects guards, offers them if they cover, and corrects the samples by the outcome. */
  private examine({ sensors, bareSize }: Promising, check: () => void): Inspection {
    const { run, model, layout } = this;
    const before = { work: run.budget.work, seconds: run.seconds };
    const found = inspect(run, sensors, check);
    const isCover = found.share >= this.goal;
    if (isCover && sensors.length < run.upperBound) {
      run.adopt(found.sensors, found.share, 1);
      this.lastSuccess = layout.moves;
    }
    const hidden = (1 - found.share) * layout.size - bareSize;
    if (!model.needsAll) this.allowed = Math.max(this.slack / 2, (1 - CAUTION) * this.slack - hidden);
    if (!isCover && !(bareSize > this.allowed && this.allowed > this.slack / 2)) this.learnFrom(found);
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
      this.layout.check();
      const points = witnessesIn(run, gap);
      this.addWitnesses(points, model.needsAll ? 0 : mostMissed(gap, model.range) / points.length);
    }
  }
}
