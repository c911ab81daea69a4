import { type CoverMatrix, coverMatrix } from "../../discrete/set-cover/matrix.js";
import type { Point } from "../../geometry/exact/point.js";
import { PointIndex } from "../../geometry/visibility/point-index.js";
import type { View } from "../../geometry/visibility/view.js";
import type { SolverRun } from "../run.js";

export type ViewOf = (point: Point) => View;

/** Computes the view from each place once. */
export function rememberViews(run: SolverRun): ViewOf {
  const byPlace = new Map<string, View>();
  const byObject = new WeakMap<Point, View>();
  return (point) => {
    const known = byObject.get(point);
    if (known) return known;
    const place = String(point);
    const view = byPlace.get(place) ?? run.view(point);
    byPlace.set(place, view);
    byObject.set(point, view);
    return view;
  };
}

export async function indexOf(run: SolverRun, points: readonly Point[]): Promise<PointIndex> {
  const index = new PointIndex(run.gallery.mesh);
  await run.timeAsync("matrix", () => run.each(points, (point) => index.add(point), 64));
  return index;
}

/** Which of a growing list of witnesses each guard candidate sees, asked of the side that `matrixFrom` names. */
export class SightTable {
  readonly witnesses: Point[] = [];
  private readonly columns: number[][];

  private constructor(
    private readonly run: SolverRun,
    private readonly viewOf: ViewOf,
    readonly candidates: readonly Point[],
    private readonly index: PointIndex,
  ) {
    this.columns = candidates.map(() => []);
  }

  static async of(run: SolverRun, viewOf: ViewOf, candidates: readonly Point[]): Promise<SightTable> {
    return new SightTable(
      run,
      viewOf,
      candidates,
      await indexOf(run, run.settings.matrixFrom === "guards" ? [] : candidates),
    );
  }

  get matrix(): CoverMatrix {
    return this.run.time("matrix", () => coverMatrix(this.columns, this.witnesses.length));
  }

  async add(witnesses: readonly Point[]): Promise<void> {
    const { run, columns } = this;
    const first = this.witnesses.length;
    for (const witness of witnesses) this.witnesses.push(witness);
    if (run.settings.matrixFrom === "guards")
      await this.look(this.candidates, await indexOf(run, witnesses), (column, row) =>
        columns[column].push(first + row),
      );
    else await this.look(witnesses, this.index, (row, column) => columns[column].push(first + row));
  }

  private look(from: readonly Point[], at: PointIndex, found: (seer: number, seen: number) => void): Promise<void> {
    const { run } = this;
    return run.timeAsync("matrix", async () => {
      for (const [seer, point] of from.entries()) {
        await run.budget.breathe();
        run.budget.check();
        for (const seen of at.seenBy(this.viewOf(point))) found(seer, seen);
      }
    });
  }
}
