import type { Point } from "../../geometry/exact/point.js";
import { PointIndex } from "../../geometry/visibility/point-index.js";
import type { View } from "../../geometry/visibility/view.js";
import { darkWalls } from "../../strategies/witness-updates.js";
import { COST, countWork } from "../../support/work.js";
import type { Darkness } from "../darkness.js";
import type { SolverRun } from "../run.js";
import type { Score } from "./options.js";
import { newArea, newWallLength } from "./scores.js";

/** Chooses one guard after another among candidates that together cover. */
export interface Picker {
  readonly candidates: readonly Point[];
  /** The next guard, which the caller adds to the darkness's coverage; nothing once the guards cover. */
  next(): Promise<View | undefined>;
}

/** Picks the candidate with the highest score. Scores only fall, so most need not be worked out again. */
export class GreedyPicker implements Picker {
  private readonly index: PointIndex;
  /** For each candidate: whether a guard sees it, and a number that its score cannot exceed. */
  private readonly isSeen: boolean[] = [];
  private readonly atMost: number[] = [];
  private readonly order: number[] = [];

  private constructor(
    private readonly run: SolverRun,
    private readonly darkness: Darkness,
    private readonly score: Score,
  ) {
    this.index = new PointIndex(run.gallery.mesh);
  }

  static async of(
    run: SolverRun,
    darkness: Darkness,
    score: Score,
    candidates: readonly Point[],
  ): Promise<GreedyPicker> {
    const picker = new GreedyPicker(run, darkness, score);
    await picker.add(candidates);
    return picker;
  }

  get candidates(): readonly Point[] {
    return this.index.points;
  }

  async add(candidates: readonly Point[]): Promise<void> {
    const { index, isSeen, atMost, run } = this;
    const first = this.order.length;
    await run.each(candidates, (candidate) => {
      this.order.push(index.add(candidate));
      isSeen.push(false);
      atMost.push(Number.MAX_VALUE);
    });
    await run.each([...this.darkness.coverage.views], (guard) => {
      for (const seen of index.seenBy(guard, first)) isSeen[seen] = true;
    });
    if (first === 0 || this.score !== "candidates") return;
    // A new unseen candidate raises the score of all who see it.
    await run.each(
      candidates.filter((_, i) => !isSeen[first + i]),
      (candidate) => {
        for (const seer of index.seenBy(run.view(candidate))) atMost[seer]++;
      },
    );
  }

  async next(): Promise<View | undefined> {
    const { run, darkness, index } = this;
    if (!run.time("coverage", () => darkness.coverage.darkPieces().some(darkness.matters))) return undefined;
    const guard = run.view(index.points[(await this.highestScoring()) ?? this.seeingMostDarkness()]);
    for (const seen of index.seenBy(guard)) this.isSeen[seen] = true;
    return guard;
  }

  private async highestScoring(): Promise<number | undefined> {
    const { run, atMost } = this;
    let best: number | undefined;
    let highest = 0;
    countWork(COST.rankedCandidate * this.order.length);
    for (const candidate of this.order.sort((a, b) => atMost[b] - atMost[a])) {
      if (atMost[candidate] <= highest) break;
      await run.budget.breathe();
      run.budget.check();
      atMost[candidate] = Math.min(this.scoreOf(run.view(this.index.points[candidate])) || 0, Number.MAX_VALUE);
      if (atMost[candidate] <= highest) continue;
      best = candidate;
      highest = atMost[candidate];
    }
    return best;
  }

  private scoreOf(view: View): number {
    const { run, score } = this;
    if (score === "candidates")
      return run.time("matrix", () => this.index.seenBy(view).filter((seen) => !this.isSeen[seen]).length);
    return run.time("coverage", () => (score === "area" ? newArea : newWallLength)(this.darkness.coverage, view));
  }

  /** When something is dark but nothing scores: the candidate that sees the most of some dark points. */
  private seeingMostDarkness(): number {
    const { run, darkness } = this;
    const points = darkness.witnessesIn(darkness.regions([...darkness.coverage.views]), darkWalls);
    const counts = new Int32Array(this.order.length);
    for (const view of run.views(points)) for (const seer of this.index.seenBy(view)) counts[seer]++;
    return counts.reduce((best, count, candidate) => (count > counts[best] ? candidate : best), 0);
  }
}
