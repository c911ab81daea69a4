import type { Point } from "../../geometry/exact/point.js";
import { PointIndex } from "../../geometry/visibility/point-index.js";
import type { View } from "../../geometry/visibility/view.js";
import type { SolverRun } from "../run.js";

/** A round activates views with this many pieces of wall, not counting the first few pieces of each. */
const PIECES_PER_VERTEX = 6;
const FREE_PIECES = 12;
/**
 * In the first round, those pieces times the gallery's vertices stay below this, so that even a huge gallery soon has a
 * bound. The larger it is, the more of the first seconds go into the views themselves.
 */
const FIRST_ROUND_SIZE = 1.6e8;

/**
 * All witnesses that were ever proposed, by number. Only the active ones enter arrangements and set covers. The rest
 * wait, at almost no cost, until the guards miss them: most are seen without being asked for.
 */
export class WitnessPool {
  readonly active: Set<number> = new Set();
  private readonly index: PointIndex;
  private readonly views: (View | undefined)[] = [];
  private readonly sights: WeakMap<View, { seen: number[]; upTo: number }> = new WeakMap();

  constructor(private readonly run: SolverRun) {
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

  addActive(points: readonly Point[]): void {
    const first = this.size;
    this.add(points);
    for (let witness = first; witness < this.size; witness++) this.active.add(witness);
  }

  pointsOf(witnesses: Iterable<number>): Point[] {
    return Array.from(witnesses, (witness) => this.index.points[witness]);
  }

  viewOf(witness: number): View {
    if (!this.views[witness]) this.run.budget.check();
    this.views[witness] ??= this.run.view(this.index.points[witness]);
    return this.views[witness];
  }

  /** Activates the cheapest of some witnesses, as many as one round can afford. Returns those of them that are active. */
  async activate(witnesses: readonly number[]): Promise<number[]> {
    await this.run.each(witnesses, (witness) => this.viewOf(witness), 256);
    const vertices = this.run.gallery.mesh.points.length;
    let allowance = PIECES_PER_VERTEX * Math.max(vertices, 500);
    if (this.active.size === 0) allowance = Math.min(allowance, FIRST_ROUND_SIZE / vertices);
    for (const witness of this.cheapestFirst(witnesses)) {
      if (allowance < 0) break;
      allowance -= Math.max(0, this.cost(witness) - FREE_PIECES);
      this.active.add(witness);
    }
    return witnesses.filter((witness) => this.active.has(witness));
  }

  /** Sends the costlier half of some witnesses back to wait. Returns the others. */
  shedHalf(witnesses: readonly number[]): number[] {
    const sorted = this.cheapestFirst(witnesses);
    for (const witness of sorted.splice(sorted.length >> 1)) this.active.delete(witness);
    return sorted;
  }

  private cheapestFirst(witnesses: readonly number[]): number[] {
    return witnesses.toSorted((a, b) => this.cost(a) - this.cost(b));
  }

  /** An arrangement grows with the square of its views' sizes, and a large view is the most likely to be seen anyway. */
  private cost(witness: number): number {
    return this.viewOf(witness).pieces.length / 3;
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

  /** The witnesses that none of these guards sees, active or not. */
  missedBy(guards: readonly View[]): number[] {
    return this.run.time("matrix", () => {
      const isSeen = new Uint8Array(this.size);
      for (const guard of guards) for (const witness of this.seenBy(guard)) isSeen[witness] = 1;
      const missed: number[] = [];
      for (let witness = 0; witness < isSeen.length; witness++) if (!isSeen[witness]) missed.push(witness);
      return missed;
    });
  }

  activeMissedBy(guards: readonly View[]): number[] {
    return this.missedBy(guards).filter((witness) => this.active.has(witness));
  }
}
