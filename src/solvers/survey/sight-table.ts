import type { Point } from "../../exact/point.js";
import { type CoverMatrix, coverMatrix } from "../../set-cover/matrix.js";
import { PointIndex } from "../../visibility/point-index.js";
import type { View } from "../../visibility/view.js";
import type { Run } from "../run.js";

export type ViewOf = (point: Point) => View;

/** Computes the view from each place once. It keeps the run's time limit. */
export function rememberViews(run: Run): ViewOf {
  const byPlace = new Map<string, View>();
  const byObject = new WeakMap<Point, View>();
  return (point) => {
    const known = byObject.get(point);
    if (known) return known;
    run.budget.check();
    const place = String(point);
    const view = byPlace.get(place) ?? run.view(point);
    byPlace.set(place, view);
    byObject.set(point, view);
    return view;
  };
}

/** Which of a growing list of witnesses each guard candidate sees, asked of the side that `matrixFrom` names. */
export class SightTable {
  readonly candidates: readonly Point[];
  readonly witnesses: Point[] = [];
  private readonly run: Run;
  private readonly viewOf: ViewOf;
  private readonly columns: number[][];
  private readonly index: PointIndex;

  constructor(run: Run, viewOf: ViewOf, candidates: readonly Point[]) {
    this.run = run;
    this.viewOf = viewOf;
    this.candidates = candidates;
    this.columns = candidates.map(() => []);
    this.index = this.indexOf(run.settings.matrixFrom === "guards" ? [] : candidates);
  }

  get matrix(): CoverMatrix {
    return this.run.time("matrix", () => coverMatrix(this.columns, this.witnesses.length));
  }

  add(witnesses: readonly Point[]): void {
    const first = this.witnesses.length;
    for (const witness of witnesses) this.witnesses.push(witness);
    this.run.time("matrix", () => {
      if (this.run.settings.matrixFrom === "guards") this.askGuards(witnesses, first);
      else this.askWitnesses(witnesses, first);
    });
  }

  private askGuards(witnesses: readonly Point[], first: number): void {
    const index = this.indexOf(witnesses);
    this.candidates.forEach((candidate, column) => {
      this.run.budget.check();
      for (const row of index.seenBy(this.viewOf(candidate))) this.columns[column].push(first + row);
    });
  }

  private askWitnesses(witnesses: readonly Point[], first: number): void {
    witnesses.forEach((witness, row) => {
      this.run.budget.check();
      for (const column of this.index.seenBy(this.viewOf(witness))) this.columns[column].push(first + row);
    });
  }

  private indexOf(points: readonly Point[]): PointIndex {
    const index = new PointIndex(this.run.gallery.mesh);
    this.run.time("matrix", () => {
      for (const point of points) if (index.add(point) % 64 === 0) this.run.budget.check();
    });
    return index;
  }
}
