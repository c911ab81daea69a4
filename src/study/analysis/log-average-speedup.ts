import { logAverage } from "simple-statistics";
import { type Bound, boundOf } from "./bound.js";
import { warnOfComparisons } from "./cautions.js";
import { baselineOf, type ComparisonOptions, checkSomeSolved } from "./costs.js";
import { checkAnalysis, columnsOf, groupsOf } from "./groups.js";
import { headToHead, TALLY_COLUMNS, type Tally } from "./head-to-head.js";
import { type Runs, rowsOf } from "./run-table.js";
import { bootstrapInterval } from "./statistics/bootstrap.js";
import type { GroupRow, TableOf } from "./table.js";
import { tableFrom } from "./versions.js";

/** A row of `logAverageSpeedup`. */
export interface SpeedupRow extends GroupRow, Tally {
  /** Null if the speedup rests on solved runs alone. */
  bound: Bound | null;
  speedup: number | null;
  low: number | null;
  high: number | null;
}

/**
 * How many times faster than the baseline each solver is: the geometric mean of the ratios of their times, on the
 * `instances` that either solved. An unsolved run costs the most of what it spent, its limit and its rival's cost, so it
 * never wins, and the speedup is then a `bound`. `low` and `high` are a 95% bootstrap interval, from three instances on.
 * @example
 * const instances = { classes: ["ortho" as const], sizes: [20], count: 3 };
 * const solvers = { chwa: { witnesses: chwaPoints }, convex: { witnesses: convexVertices } };
 * show(logAverageSpeedup(await experiment({ instances, solvers, warmUp: 0 }), { baseline: "chwa", by: "class" }));
 */
export function logAverageSpeedup(runs: Runs, options: ComparisonOptions = {}): TableOf<SpeedupRow> {
  checkAnalysis(options);
  const all = rowsOf(runs);
  checkSomeSolved(all, options);
  const baseline = baselineOf(all, options);
  const groups = groupsOf(all, options.by);
  const comparisons = groups.flatMap(({ key, rows, solvers }) => {
    const others = [...solvers.keys()];
    return others.map((solver) => ({ key, ...headToHead(rows, { baseline, solver, others }, options) }));
  });
  const result = comparisons.map(({ key, solver, duels, tally }) => {
    const speedups = duels.map((duel) => duel.speedup);
    const speedup = speedups.length > 0 ? logAverage(speedups) : null;
    const interval = solver === baseline ? {} : bootstrapInterval(speedups, logAverage);
    return { ...key, solver, bound: boundOf(duels), speedup, ...interval, ...tally };
  });
  const rivals = comparisons.filter(({ solver }) => solver !== baseline);
  warnOfComparisons(groups, rivals, options);
  const columns = [...columnsOf(options.by), "solver", "bound", "speedup", "low", "high", ...TALLY_COLUMNS];
  return tableFrom(all, result, columns);
}
