import { fractionalCover } from "../../../discrete/set-cover/fractional-cover.js";
import { type CoverMatrix, coverMatrix, indices, submatrix } from "../../../discrete/set-cover/matrix.js";
import type { CoverOptions } from "../../../discrete/set-cover/minimum-cover.js";
import type { Point } from "../../../geometry/exact/point.js";
import { leastSize, mostSize } from "../../../problem/share.js";
import type { SolverRun } from "../../run.js";
import { type RelaxedCover, relaxedCoverOf } from "./relaxed-cover.js";
import { Tiling } from "./witness.js";

const ROUNDING = 2 ** -36;

/** A relaxation as `minimumCover` takes it. Witnesses that need no guard, or have none in reach, are left out. */
export function coverProblemOf({ matrix, demands, columns }: RelaxedCover): {
  matrix: CoverMatrix;
  options: CoverOptions;
} {
  const reached = new Set(matrix.rows);
  const rows = [...demands.keys()].filter((row) => demands[row] > 0 && reached.has(row));
  const newRow = new Int32Array(matrix.rowCount).fill(-1);
  for (const [place, row] of rows.entries()) newRow[row] = place;
  const kept = rows.map((row) => demands[row]);
  return {
    matrix: submatrix(matrix, indices(columns.length), newRow, rows.length),
    options: kept.some((demand) => demand > 1) ? { demands: kept, repeats: true } : {},
  };
}

/**
 * The lower bound for a share, from the tiles at some points, as a function of the price. A tile of which too few guards
 * cover any part is wholly uncovered, and such tiles together are no larger than the share allows. So if leaving a tile out
 * costs its size times the price, a cover and its tiles cost at most its guards plus the price of all that it may leave.
 */
export function boundByTiles(
  run: SolverRun,
  points: readonly Point[],
  side: number,
): (price: number) => Promise<number> {
  const { model } = run;
  const tiling = new Tiling(model, side);
  const tiles = tiling.distinct(points).flatMap((point) => {
    run.budget.check();
    const parts = tiling.partsAt(point);
    const witness = run.time("visibility", () => tiling.witnessOf(parts));
    const size = leastSize(parts);
    return witness && size > 0 ? [{ witness, size }] : [];
  });
  const witnesses = tiles.map(({ witness }) => witness);
  const { columns, demands } = run.time("arrangement", () => relaxedCoverOf(model, witnesses, run.budget.check));
  const matrix = coverMatrix([...columns.map(({ rows }) => rows), ...tiles.map((_, row) => [row])], tiles.length);
  const slack = (1 - model.goal + 2 ** -52) * mostSize(model.targetPatches.flat());
  return async (price) => {
    if (tiles.length === 0) return 0;
    // A lower cost only lowers the bound, and the cap keeps the program's numbers close together.
    const leaving = tiles.map(({ size }, row) =>
      Math.min(1e3, (price * size * (1 - ROUNDING)) / Math.max(1, demands[row])),
    );
    const costs = [...columns.map(() => 1), ...leaving];
    const { budget } = run;
    const { lowerBound } = await run.timeAsync("setCover", () =>
      fractionalCover(matrix, { costs, demands, repeats: true, budget }),
    );
    return Math.max(0, Math.ceil(lowerBound * (1 - ROUNDING) - price * slack * (1 + ROUNDING)));
  };
}
