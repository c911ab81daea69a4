import { fractionalCover } from "../../../discrete/set-cover/fractional-cover.js";
import { type CoverMatrix, coverMatrix, indices, submatrix } from "../../../discrete/set-cover/matrix.js";
import type { CoverOptions } from "../../../discrete/set-cover/minimum-cover.js";
import type { SolverRun } from "../../run.js";
import { ROUNDING } from "./capacity.js";
import { type RelaxedCover, relaxedCoverOf } from "./relaxed-cover.js";
import { slackOf } from "./tile-weights.js";
import type { Tile } from "./witness.js";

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

/** The bound of a stored solution whose tiles have no weights: a linear program over all columns finds the best ones. */
export async function boundOfBareTiles(run: SolverRun, tiles: readonly Tile[], price: number): Promise<number> {
  const { model, budget } = run;
  if (tiles.length === 0) return 0;
  const witnesses = tiles.map(({ witness }) => witness);
  const { columns, demands } = relaxedCoverOf(model, witnesses, budget.check);
  const matrix = coverMatrix([...columns.map(({ rows }) => rows), ...tiles.map((_, row) => [row])], tiles.length);
  // A lower cost only lowers the bound, and the cap keeps the program's numbers close together.
  const leaving = tiles.map(({ size }, row) =>
    Math.min(1e3, (price * size * (1 - ROUNDING)) / Math.max(1, demands[row])),
  );
  const costs = [...columns.map(() => 1), ...leaving];
  const { lowerBound } = await fractionalCover(matrix, { costs, demands, repeats: true, budget });
  return lowerBound * (1 - ROUNDING) - price * slackOf(model) * (1 + ROUNDING);
}
