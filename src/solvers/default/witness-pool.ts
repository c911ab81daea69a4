import type { Point } from "../../exact/point.js";
import { PointIndex } from "../../visibility/point-index.js";
import type { View } from "../../visibility/view.js";
import type { Run } from "../run.js";

/**
 * All witnesses that were ever proposed, by number. Only the active ones enter arrangements and set covers. The rest
 * wait, at almost no cost, until the guards miss them: most are seen without being asked for.
 */
export class WitnessPool {
  readonly active: Set<number> = new Set();
  private readonly run: Run;
  private readonly index: PointIndex;
  private readonly views: (View | undefined)[] = [];
  private readonly sights: WeakMap<View, { seen: number[]; upTo: number }> = new WeakMap();

  constructor(run: Run) {
    this.run = run;
    this.index = new PointIndex(run.gallery.mesh);
  }

  get size(): number {
    return this.index.points.length;
  }

  add(points: readonly Point[]): void {
    this.run.time("matrix", () => {
      for (const point of points) this.index.add(point);
    });
  }

  pointsOf(witnesses: Iterable<number>): Point[] {
    return Array.from(witnesses, (witness) => this.index.points[witness]);
  }

  viewOf(witness: number): View {
    this.views[witness] ??= this.run.view(this.index.points[witness]);
    return this.views[witness];
  }

  /** The witnesses that a guard sees, active or not. */
  seenBy(guard: View): readonly number[] {
    const sight = this.sights.get(guard) ?? { seen: [], upTo: 0 };
    if (sight.upTo < this.size) {
      sight.seen = sight.seen.concat(this.index.seenBy(guard, sight.upTo));
      sight.upTo = this.size;
      this.sights.set(guard, sight);
    }
    return sight.seen;
  }

  /** For each witness, how many of these guards see it. */
  seerCounts(guards: readonly View[]): Int32Array {
    return this.run.time("matrix", () => {
      const counts = new Int32Array(this.size);
      for (const guard of guards) for (const witness of this.seenBy(guard)) counts[witness]++;
      return counts;
    });
  }

  /** The witnesses that none of these guards sees, active or not. */
  missedBy(guards: readonly View[]): number[] {
    const counts = this.seerCounts(guards);
    const missed: number[] = [];
    for (let witness = 0; witness < counts.length; witness++) if (counts[witness] === 0) missed.push(witness);
    return missed;
  }
}
