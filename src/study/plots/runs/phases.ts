import { columnsOf } from "../../analysis/groups.js";
import { PHASES, type Runs } from "../../analysis/run-table.js";
import { contentsOf, type Row } from "../../analysis/table.js";
import { timeByPhase } from "../../analysis/time-by-phase.js";
import { axis, rounded, styleOf } from "../chart.js";
import { COLOURS, type Figure, figureOf, label } from "../figure.js";
import { groupName, type PlotOptions } from "./panels.js";

/**
 * `timeByPhase` as stacked bars, one for each group and solver, as in the survey's figure 4.
 * @example
 * const runs = await experiment({ instances: { classes: ["ortho"], sizes: [20], count: 2 }, warmUp: 0 });
 * show(plotPhases(runs, { by: "class" }));
 */
export function plotPhases(runs: Runs, options: Omit<PlotOptions, "measure"> = {}): Figure {
  const { rows } = contentsOf(timeByPhase(runs, options));
  const hasOneSolver = rows.every((row) => row.solver === rows[0].solver);
  const columns = columnsOf(options.by);
  const named = hasOneSolver && columns.length > 0 ? columns : [...columns, "solver"];
  const nameOf = (row: Row): string => {
    const name = groupName(Object.fromEntries(named.map((column) => [column, row[column]])));
    return label(row.instances === row.of ? name : `${name} (${row.instances} of ${row.of})`);
  };
  const data = [...PHASES, "other"].map((phase, i) => ({
    type: "bar",
    orientation: "h",
    name: phase === "setCover" ? "set cover" : phase,
    x: rows.map((row) => rounded(Number(row[phase]))),
    y: rows.map(nameOf),
    marker: { color: phase === "other" ? "#b8bcc2" : COLOURS[i], pattern: styleOf(i).pattern },
  }));
  const layout = {
    xaxis: axis("mean seconds", { rangemode: "tozero" }),
    yaxis: axis("", { type: "category", autorange: "reversed", showgrid: false }),
    barmode: "stack",
    legend: { traceorder: "normal" },
    height: Math.max(260, 110 + 26 * rows.length),
  };
  return figureOf(data, layout, options.title);
}
