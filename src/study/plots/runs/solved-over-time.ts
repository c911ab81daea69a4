import type { Runs } from "../../analysis/run-table.js";
import { logAxis } from "../chart.js";
import type { Figure } from "../figure.js";
import { Panels, type PlotOptions } from "./panels.js";
import { percentAxis, staircase } from "./staircase.js";

/**
 * The share of each solver's runs that are solved within a given time, up to the time limit.
 * @example
 * const runs = await experiment({ instances: { classes: ["ortho"], sizes: [20], count: 3 }, warmUp: 0 });
 * show(plotSolvedOverTime(runs));
 */
export function plotSolvedOverTime(runs: Runs, options: PlotOptions = {}): Figure {
  const panels = new Panels(runs, options);
  const costs = panels.costs();
  const last = Math.max(costs.at(-1) ?? 0, costs.length < panels.rows.length ? panels.limit : 0) || 1;
  const span = [(costs[0] ?? last / 10) / 1.2, last];
  const layout = { xaxis: logAxis(panels.unit, span), yaxis: percentAxis("runs solved (%)") };
  return panels.figure(layout, (series) =>
    series.map((one) => staircase(one, panels.costs(one.rows), one.rows.length, span)),
  );
}
