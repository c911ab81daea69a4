import { coverMatrix, transpose } from "../discrete/set-cover/matrix.js";
import { type Avp, ThinAvp } from "../geometry/arrangement/avp.js";
import type { Point } from "../geometry/exact/point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { PointIndex } from "../geometry/visibility/point-index.js";
import type { View } from "../geometry/visibility/view.js";
import type { Budget } from "../support/budget.js";
import type { Phase } from "../support/stopwatch.js";

/** What the geometry borrows from a run: its gallery, its time limit and its stopwatch. */
export interface Workshop {
  readonly gallery: Polygon;
  readonly budget: Budget;
  time<T>(phase: Phase, work: () => T): T;
}

/**
 * Given some witnesses' views, lists places for guards with the witnesses that each sees. The list is complete: what
 * any allowed guard sees of them, some listed place sees too. Lower bounds rest on that.
 */
export type Candidates = (witnesses: readonly View[]) => readonly Avp[];

/** Guards may stand at these points. */
export function fixedCandidates(run: Workshop, points: readonly Point[]): Candidates {
  const index = new PointIndex(run.gallery.mesh, points);
  const known = new WeakMap<View, number[]>();
  const rowOf = (witness: View): number[] => {
    const row = known.get(witness) ?? index.seenBy(witness);
    known.set(witness, row);
    return row;
  };
  return (witnesses) =>
    run.time("matrix", () => {
      const { start, rows } = transpose(coverMatrix(witnesses.map(rowOf), points.length));
      return points.flatMap((point, c) =>
        start[c] < start[c + 1] ? [new ThinAvp([point], rows.subarray(start[c], start[c + 1]))] : [],
      );
    });
}
