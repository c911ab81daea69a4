import { mean, sum } from "simple-statistics";
import { groupedBy } from "../../support/grouped-by.js";
import { warnOfMixtures } from "./cautions.js";
import { checkSomeSolved, instanceCount, solvedByAll } from "./costs.js";
import { type AnalysisOptions, checkAnalysis, columnsOf, groupsOf } from "./groups.js";
import { instanceOf, PHASES, type RunRow, type Runs, rowsOf } from "./run-table.js";
import type { Counted, GroupRow, Row, TableOf } from "./table.js";
import { tableFrom } from "./versions.js";

function meanSeconds(instances: readonly RunRow[][]): Row {
  if (instances.length === 0) return {};
  const average = (name: string): number =>
    mean(instances.map((seeds) => mean(seeds.map((row) => Number(row[name] ?? 0)))));
  const phases = PHASES.map(average);
  const total = average("seconds");
  const other = Math.max(0, total - sum(phases));
  return { ...Object.fromEntries(PHASES.map((phase, i) => [phase, phases[i]])), other, total };
}

/** A row of `timeByPhase`, in seconds. */
export interface PhaseRow extends GroupRow, Counted {
  visibility: number | null;
  arrangement: number | null;
  matrix: number | null;
  setCover: number | null;
  coverage: number | null;
  other: number | null;
  total: number | null;
}

/**
 * The mean seconds that each solver spends in each phase, over the instances that all solvers of a group solved.
 * @example
 * const runs = await experiment({ instances: { classes: ["ortho"], sizes: [20], count: 2 }, warmUp: 0 });
 * show(timeByPhase(runs, { by: "class" }));
 */
export function timeByPhase(runs: Runs, options: Omit<AnalysisOptions, "measure"> = {}): TableOf<PhaseRow> {
  checkAnalysis(options);
  const all = rowsOf(runs);
  checkSomeSolved(all, options);
  const groups = groupsOf(all, options.by);
  warnOfMixtures(groups, options);
  const result = groups.flatMap(({ key, rows, solvers }) => {
    const common = solvedByAll(rows, [...solvers.keys()], options);
    return [...solvers.keys()].map((solver) => {
      const own = common.filter((row) => row.solver === solver);
      const instances = [...groupedBy(own, instanceOf).values()];
      return { ...key, solver, ...meanSeconds(instances), instances: instances.length, of: instanceCount(rows) };
    });
  });
  return tableFrom(all, result, [...columnsOf(options.by), "solver", ...PHASES, "other", "total", "instances", "of"]);
}
