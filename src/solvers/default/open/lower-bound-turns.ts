import { type Homogeneous, type Point, pointOfHomogeneous } from "../../../geometry/exact/point.js";
import { type Polygon, polygon } from "../../../geometry/polygon/polygon.js";
import { VISIBILITY_ALGORITHMS } from "../../../geometry/visibility/algorithms.js";
import type { Workshop } from "../../../problem/candidates.js";
import { Model } from "../../../problem/model.js";
import type { Problem } from "../../../problem/problem.js";
import { type Pausable, resume } from "../../../support/pauses.js";
import { seededRandom } from "../../../support/random.js";
import { uncounted, workSoFar } from "../../../support/work.js";
import { LowerBoundSearch } from "./lower-bound-search.js";

/*
 * The lower-bound search works in turns, and all that goes in or out is plain data. It has a gallery of its own even in the
 * solver's thread, so it takes the very same course there and in a worker.
 */

/** The number of a vertex, or exact coordinates. */
export type PlainPoint = number | Homogeneous;

export interface Setup {
  readonly rings: readonly (readonly Homogeneous[])[];
  readonly cover: Problem["cover"];
  readonly visibility: keyof typeof VISIBILITY_ALGORITHMS;
  readonly seed: number;
  /** The witnesses of an earlier run. */
  readonly earlier: readonly PlainPoint[];
}

export interface Turn {
  readonly work: number;
  readonly cover: readonly PlainPoint[];
  readonly heavy: readonly PlainPoint[];
}

export interface BoundReport {
  readonly bound: number;
  readonly witnesses: readonly PlainPoint[];
  /** What the turn had done by then. */
  readonly work: number;
}

export interface TurnReport {
  readonly work: number;
  /** Fewer guards than the cover's that see all of a stage's witnesses, and whether no fewer do. */
  readonly witnessCover?: { readonly guards: readonly PlainPoint[]; readonly areFewest: boolean };
}

export function toPlain({ mesh }: Polygon, points: readonly Point[]): PlainPoint[] {
  return points.map((point) => (mesh.cornerAt(point) >= 0 ? mesh.cornerAt(point) : point.exact()));
}

export function fromPlain({ mesh }: Polygon, points: readonly PlainPoint[]): Point[] {
  return points.map((point) => (typeof point === "number" ? mesh.points[point] : pointOfHomogeneous(point)));
}

export class LowerBoundTurns {
  private readonly gallery: Polygon;
  private readonly workshop: Workshop;
  private readonly search: LowerBoundSearch;
  private readonly steps: Pausable;
  /** The work that it may still do. A step cannot be cut short, so a turn may leave a debt to the next. */
  private credit: number = 0;
  private witnessCover: TurnReport["witnessCover"];
  private newBound: Omit<BoundReport, "work"> | undefined;

  constructor(setup: Setup, { budget, time }: Omit<Workshop, "gallery">) {
    const [outline, ...holes] = setup.rings.map((ring) => ring.map(pointOfHomogeneous));
    const gallery = polygon(outline, holes);
    this.gallery = gallery;
    this.workshop = { gallery, budget, time };
    this.search = new LowerBoundSearch(
      this.workshop,
      new Model(gallery, { cover: setup.cover }),
      (point) => VISIBILITY_ALGORITHMS[setup.visibility](gallery, point),
      seededRandom(setup.seed),
      {
        onBound: (bound, witnesses) => {
          this.newBound = { bound, witnesses: toPlain(gallery, witnesses) };
        },
        onWitnessCover: (guards, areFewest) => {
          this.witnessCover = { guards: toPlain(gallery, guards), areFewest };
        },
      },
    );
    this.steps = this.search.run(fromPlain(gallery, setup.earlier));
  }

  /** Does a turn's work, or less once `isOver`. Throws `OutOfTime` when the budget ends. */
  async take(
    { work, cover, heavy }: Turn,
    onBound: (report: BoundReport) => void,
    isOver: () => boolean,
  ): Promise<TurnReport> {
    const { gallery, workshop } = this;
    this.search.news = uncounted(() => ({ cover: fromPlain(gallery, cover), heavy: fromPlain(gallery, heavy) }));
    this.witnessCover = undefined;
    const credit = this.credit + work;
    this.credit = credit;
    while (this.credit > 0 && !isOver()) {
      workshop.time("setCover", () => this.step());
      if (this.newBound) onBound({ ...this.newBound, work: credit - this.credit });
      this.newBound = undefined;
      await workshop.budget.breathe();
      workshop.budget.check();
    }
    return { work: credit - this.credit, witnessCover: this.witnessCover };
  }

  private step(): void {
    const before = workSoFar();
    resume(this.steps);
    this.credit -= workSoFar() - before;
  }
}
