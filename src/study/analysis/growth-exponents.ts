import { linearRegression, linearRegressionLine, rSquared } from "simple-statistics";
import { groupedBy } from "../../support/grouped-by.js";
import { warnOfWeakness } from "./cautions.js";
import { averageCost, checkSomeSolved, instanceCount, solvedTest } from "./costs.js";
import { type AnalysisOptions, checkAnalysis, checkColumn, columnsOf, groupsOf } from "./groups.js";
import { instanceOf, type RunRow, type Runs, rowsOf } from "./run-table.js";
import { bootstrapInterval } from "./statistics/bootstrap.js";
import type { Counted, GroupRow, Row, TableOf } from "./table.js";
import { tableFrom } from "./versions.js";

/** One solver's runs by size, ascending, for the sizes at which it solved them all. The rest would look too quick. */
export function fullySolvedSizes(rows: readonly RunRow[], options: AnalysisOptions): RunRow[][] {
  checkColumn(rows, "n");
  const sizes = [...groupedBy(rows, (row) => row.n as number)].sort(([a], [b]) => a - b);
  return sizes.map(([, runs]) => runs).filter((runs) => runs.every(solvedTest(options)));
}

function slope(points: number[][]): number {
  return points.some(([x]) => x !== points[0][0]) ? linearRegression(points).m : Number.NaN;
}

function fitted(sizes: readonly RunRow[][], options: AnalysisOptions): Row & { instances: number } {
  const instances = [...groupedBy(sizes.flat(), instanceOf).values()];
  const points = instances.map((seeds) => [seeds[0].n as number, averageCost(seeds, options)].map(Math.log));
  if (sizes.length < 2) return { sizes: sizes.length, instances: points.length };
  const r2 = rSquared(points, linearRegressionLine(linearRegression(points)));
  return {
    exponent: slope(points),
    ...bootstrapInterval(points, slope),
    r2,
    sizes: sizes.length,
    instances: points.length,
  };
}

/** A row of `growthExponents`. */
export interface GrowthRow extends GroupRow, Counted {
  exponent: number | null;
  low: number | null;
  high: number | null;
  r2: number | null;
  sizes: number;
}

/**
 * The k for which each solver's time grows like n^k: a least-squares line through the logarithms, with a 95% bootstrap
 * interval. A size at which the solver left any run unsolved is left out whole. Grouped by class unless told otherwise.
 * @example
 * const runs = await experiment({ instances: { classes: ["ortho"], sizes: [20, 40], count: 2 }, warmUp: 0 });
 * show(growthExponents(runs, { measure: "upperBound" })); // the guards grow about linearly
 */
export function growthExponents(runs: Runs, options: AnalysisOptions = {}): TableOf<GrowthRow> {
  checkAnalysis(options);
  const { by = "class" } = options;
  const all = rowsOf(runs);
  checkSomeSolved(all, options);
  const groups = groupsOf(all, by);
  const result = groups.flatMap(({ key, solvers }) =>
    [...solvers].map(([solver, own]) => ({
      ...key,
      solver,
      ...fitted(fullySolvedSizes(own, options), options),
      of: instanceCount(own),
    })),
  );
  warnOfWeakness(
    groups,
    result.map(({ instances }) => instances),
    options,
  );
  return tableFrom(all, result, [
    ...columnsOf(by),
    "solver",
    "exponent",
    "low",
    "high",
    "r2",
    "sizes",
    "instances",
    "of",
  ]);
}
