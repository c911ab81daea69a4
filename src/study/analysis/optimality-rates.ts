import { isFullAnswer } from "../experiments/checks/contradictions.js";
import { warnOfMixtures } from "./cautions.js";
import { type AnalysisOptions, checkAnalysis, columnsOf, groupsOf } from "./groups.js";
import { instanceOf, type RunRow, type Runs, rowsOf } from "./run-table.js";
import type { GroupRow, TableOf } from "./table.js";
import { tableFrom } from "./versions.js";

/** Says whether a run's guards are known to be optimal, from any run's bound on the same instance and problem. */
function optimumTest(rows: readonly RunRow[]): (row: RunRow) => boolean {
  const keyOf = (row: RunRow): string => `${instanceOf(row)} ${row.problem}`;
  const known = new Map<string, { lower: number; upper: number }>();
  for (const row of rows) {
    const { lower = 0, upper = Infinity } = known.get(keyOf(row)) ?? {};
    known.set(keyOf(row), {
      lower: Math.max(lower, row.lowerBound ?? 0),
      upper: Math.min(upper, row.upperBound ?? Infinity),
    });
  }
  return (row) => {
    const { lower = 0, upper = Infinity } = known.get(keyOf(row)) ?? {};
    if (!isFullAnswer(row) || row.upperBound == null) return false;
    // Where the greatest value is sought, the guards give the lower bound.
    const seeksGreatest = row.valueBound != null && row.valueBound > Number(row.value);
    return seeksGreatest ? Number(row.value) >= upper : row.upperBound <= lower;
  };
}

function isWithin5(row: RunRow): boolean {
  if (!isFullAnswer(row)) return 105 * Number(row.share) >= 100 * Number(row.shareBound);
  return row.upperBound != null && row.lowerBound != null && 100 * row.upperBound <= 105 * row.lowerBound;
}

/** A row of `optimalityRates`. */
export interface RateRow extends GroupRow {
  runs: number;
  proven: number;
  optimal: number;
  within5: number;
  failed: number;
}

/**
 * The survey's three optimality rates, in percent of each solver's runs. `proven`: the run's own bounds met. `optimal`:
 * its guards are as few as any of these runs' lower bounds, so with or without a proof of its own. `within5`: its upper
 * bound is within 5% of its own lower bound. For a defined problem all three are about its value. A failed or invalid run counts against all three.
 * @example
 * const runs = await experiment({ instances: { classes: ["ortho"], sizes: [20], count: 2 }, warmUp: 0 });
 * show(optimalityRates(runs, { by: ["class", "n"] })); // proven: 100
 */
export function optimalityRates(runs: Runs, options: Pick<AnalysisOptions, "by" | "onWarning"> = {}): TableOf<RateRow> {
  checkAnalysis(options);
  const { by, onWarning } = options;
  const rows = rowsOf(runs);
  const isOptimal = optimumTest(rows);
  const groups = groupsOf(rows, by);
  warnOfMixtures(groups, { onWarning });
  const result = groups.flatMap(({ key, solvers }) =>
    [...solvers].map(([solver, own]) => {
      const rate = (test: (row: RunRow) => boolean): number =>
        (100 * own.filter((row) => row.status === "optimal" || test(row)).length) / own.length;
      const failed = own.filter((row) => row.status === "none").length;
      const rates = { proven: rate(() => false), optimal: rate(isOptimal), within5: rate(isWithin5) };
      return { ...key, solver, runs: own.length, ...rates, failed };
    }),
  );
  return tableFrom(rows, result, [...columnsOf(by), "solver", "runs", "proven", "optimal", "within5", "failed"]);
}
