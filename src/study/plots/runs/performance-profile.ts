import { groupedBy } from "../../../support/grouped-by.js";
import { InputError } from "../../../support/input-error.js";
import { groupsOf } from "../../analysis/groups.js";
import { instanceOf, type RunRow, type Runs } from "../../analysis/run-table.js";
import { buildOf } from "../../analysis/versions.js";
import { logAxis } from "../chart.js";
import type { Figure } from "../figure.js";
import { Panels, type PlotOptions } from "./panels.js";
import { percentAxis, staircase } from "./staircase.js";

/** Each solved run's cost over the least cost of any solver on its instance and seed. */
function ratiosToBest(panels: Panels): Map<RunRow, number> {
  const trials = groupsOf(panels.rows, panels.options.by).flatMap(({ rows }) => [
    ...groupedBy(rows.filter(panels.isSolved), (row) => `${instanceOf(row)} ${row.seed}`).values(),
  ]);
  const mixed = trials.find((trial) => trial.some((row) => buildOf(row) !== buildOf(trial[0])));
  if (mixed) {
    const cause = `the runs on ${mixed[0].instance} come from several versions of agplab, so none is the best`;
    throw new InputError(`${cause}: keep those of one, as experiment and loadPlanRuns do`);
  }
  return new Map(trials.flatMap((trial) => trial.map((row) => [row, panels.costs([row])[0] / panels.costs(trial)[0]])));
}

/**
 * Dolan and Moré's performance profile: the share of runs in which a solver is within a factor of the best one. A
 * curve's left end is how often it wins, and its right end how often it solves the instance at all.
 * @example
 * const instances = { classes: ["ortho" as const], sizes: [20], count: 3 };
 * const solvers = { chwa: { witnesses: chwaPoints }, convex: { witnesses: convexVertices } };
 * show(plotPerformanceProfile(await experiment({ instances, solvers, warmUp: 0 })));
 */
export function plotPerformanceProfile(runs: Runs, options: PlotOptions = {}): Figure {
  const panels = new Panels(runs, options);
  const ratios = ratiosToBest(panels);
  const span = [1, 1.1 * [...ratios.values()].reduce((most, ratio) => Math.max(most, ratio), 1.8)];
  const xaxis = { ...logAxis(`${panels.unit}, as a factor over the best`, span), range: [-0.01, Math.log10(span[1])] };
  return panels.figure({ xaxis, yaxis: percentAxis("runs within the factor (%)") }, (series) =>
    series.map((one) => {
      const own = one.rows.flatMap((row) => ratios.get(row) ?? []).sort((a, b) => a - b);
      return staircase(one, own, one.rows.length, span);
    }),
  );
}
