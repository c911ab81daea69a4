import { Budget } from "./budget.js";
import { quickBound } from "./cover-bound.js";
import type { CoverCache } from "./cover-cache.js";
import { greedyCover } from "./greedy.js";
import { loadHighs } from "./highs.js";
import { keepStill } from "./keep-still.js";
import { type CoverMatrix, checkProblem, columnCount, entryCount, isCover } from "./matrix.js";
import { type Random, seededRandom } from "./random.js";
import { joinCovers, reduce, standIns } from "./reduce.js";
import { improveCover } from "./search-cover.js";

export type CoverMethod = "auto" | "highs" | "reductions" | "lagrangian" | "dca" | "local-search";

export interface Cover {
  readonly columns: number[];
  readonly lowerBound: number;
}

export interface CoverOptions {
  readonly method?: CoverMethod;
  readonly random?: Random;
  readonly budget?: Budget;
  readonly initial?: readonly number[];
  readonly lowerBound?: number;
  readonly threads?: number;
  readonly cache?: CoverCache;
  readonly effort?: number;
}

export async function minimumCover(matrix: CoverMatrix, options: CoverOptions = {}): Promise<Cover> {
  const { random = seededRandom(1), budget = new Budget(), initial = [] } = options;
  checkProblem(matrix, initial);
  const reduction = reduce(matrix, budget);
  const olds = standIns(reduction, initial);
  const covers: number[][] = [];
  let lowerBound = reduction.forced.length;
  for (const [p, { matrix: part }] of reduction.parts.entries()) {
    let columns = improveCover(part, greedyCover(part, olds[p]), { random, budget });
    let bound = quickBound(part, columns.length, budget).lowerBound;
    await budget.breathe();
    if (bound < columns.length && !budget.expired) {
      const numCols = columnCount(part);
      const numRows = part.rowCount;
      const ones = (count: number): Float64Array => new Float64Array(count).fill(1);
      const values = ones(entryCount(part));
      (await loadHighs()).withModel(
        {
          numCols,
          numRows,
          colCost: ones(numCols),
          colLower: new Float64Array(numCols),
          colUpper: ones(numCols),
          rowLower: ones(numRows),
          rowUpper: ones(numRows).fill(Number.POSITIVE_INFINITY),
          matrix: { format: "csc", numRows, numCols, starts: part.start, indices: part.rows, values },
          integrality: new Int32Array(numCols).fill(1),
        },
        (model) => {
          model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: Math.min(1e9, budget.secondsLeft) });
          const colValue = new Float64Array(numCols);
          for (const c of columns) colValue[c] = 1;
          model.setSolution({ colValue });
          model.run();
          const x = model.getSolution().colValue;
          const found = [...x.keys()].filter((c) => x[c] > 0.5);
          if (found.length < columns.length && isCover(part, found)) columns = found;
          const dual = Number(model.info.get("mip_dual_bound"));
          if (Number.isFinite(dual)) bound = Math.max(bound, Math.ceil(dual - 1e-5));
        },
      );
    }
    covers.push(keepStill(part, columns, olds[p]));
    lowerBound += bound;
  }
  const columns = keepStill(matrix, joinCovers(reduction, covers), initial).sort((a, b) => a - b);
  return { columns, lowerBound: Math.max(lowerBound, options.lowerBound ?? 0) };
}
