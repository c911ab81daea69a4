import { averageCost } from "../../analysis/costs.js";
import { fullySolvedSizes } from "../../analysis/growth-exponents.js";
import type { RunRow, Runs } from "../../analysis/run-table.js";
import { logAxis, rounded } from "../chart.js";
import { type Attributes, type Figure, label } from "../figure.js";
import { Panels, type PlotOptions, type Series } from "./panels.js";

function tracesOf({ name, rows, style: { color, dash, symbol } }: Series, panels: Panels, top: number): Attributes[] {
  const dots = (some: readonly RunRow[], marker: Attributes): Attributes => ({
    type: "scatter",
    mode: "markers",
    x: some.map((row) => row.n),
    y: some.map((row) => rounded(panels.costs([row])[0] ?? top)),
    text: some.map((row) => label(panels.isSolved(row) ? row.instance : `${row.instance}: unsolved`)),
    marker: { color, ...marker },
    name,
    legendgroup: name,
    showlegend: false,
  });
  const sizes = fullySolvedSizes(rows, panels.options);
  const x = sizes.map(([row]) => row.n);
  const y = sizes.map((runs) => rounded(averageCost(runs, panels.options)));
  const line = { type: "scatter", mode: "lines+markers", line: { color, dash }, marker: { symbol, size: 7 } };
  const unsolved = rows.filter((row) => !panels.isSolved(row));
  return [
    dots(rows.filter(panels.isSolved), { symbol, size: 4, opacity: 0.4 }),
    // A trace without points would be left out of the legend.
    { ...line, name, legendgroup: name, ...(sizes.length > 0 ? { x, y } : { x: [null], y: [null] }) },
    dots(unsolved, { symbol: "triangle-up-open", size: 10 }),
  ];
}

/**
 * Time against the number of vertices, on logarithmic axes. Dots are runs, and lines join their log-averages at the sizes
 * where all were solved. Unsolved runs are open triangles at the limit.
 * @example
 * const runs = await experiment({ instances: { classes: ["ortho"], sizes: [20, 40], count: 2 }, warmUp: 0 });
 * show(plotGrowth(runs, { by: "class" }));
 */
export function plotGrowth(runs: Runs, options: PlotOptions = {}): Figure {
  const panels = new Panels(runs, options);
  const costs = panels.costs();
  const top = panels.limit || 2 * (costs.at(-1) ?? 1);
  const sizes = panels.rows.map((row) => row.n as number);
  const yaxis = logAxis(panels.unit, costs.length < panels.rows.length ? [...costs, top] : costs);
  return panels.figure({ xaxis: logAxis("vertices", sizes), yaxis }, (series) =>
    series.flatMap((one) => tracesOf(one, panels, top)),
  );
}
