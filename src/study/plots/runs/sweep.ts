import { logAverage } from "simple-statistics";
import { objectArgument } from "../../../support/arguments.js";
import { groupedBy } from "../../../support/grouped-by.js";
import { InputError } from "../../../support/input-error.js";
import { listed, quoted } from "../../../support/messages.js";
import { costOf, limitOf } from "../../analysis/costs.js";
import { groupsOf } from "../../analysis/groups.js";
import type { RunRow, Runs } from "../../analysis/run-table.js";
import type { ParameterValue } from "../../experiments/parameters.js";
import { axis, logAxis, rounded, styleOf } from "../chart.js";
import { type Attributes, type Figure, label } from "../figure.js";
import { groupName, Panels, type PlotOptions, type Series } from "./panels.js";

/** Values that span this factor get a logarithmic axis. */
const WIDE_SPAN = 8;

/** One solver's runs in one panel, as a point of a line. */
interface Mark {
  readonly line: string;
  /** Absent if the solver lacks the parameter. It is then a level line. */
  readonly value: ParameterValue | undefined;
  readonly cost: number;
  readonly unsolved: number;
}

/** Solvers that differ only in the parameter lie on one line. */
function lineOf({ solver, parameters }: RunRow, over: string): string {
  const { [over]: value, ...others } = parameters ?? {};
  return value === undefined ? solver : groupName(others) || "sweep";
}

/** An unsolved run costs the most of what it spent and its limit. One that has neither is as costly as any in the plot. */
function chargeFor(row: RunRow, panels: Panels): number {
  const { options } = panels;
  if (panels.isSolved(row)) return costOf(row, options);
  const spent = Number(row[options.measure ?? "seconds"]) || 0;
  return Math.max(spent, limitOf(row, options)) || (panels.costs().at(-1) ?? 1);
}

function markOf(rows: readonly RunRow[], over: string, panels: Panels): Mark {
  return {
    line: lineOf(rows[0], over),
    value: rows[0].parameters?.[over],
    cost: rounded(logAverage(rows.map((row) => chargeFor(row, panels)))),
    unsolved: rows.filter((row) => !panels.isSolved(row)).length,
  };
}

/** The parameter's values along the axis: numbers ascend, and names keep their order. */
function valuesOf(rows: readonly RunRow[], over: string): ParameterValue[] {
  const values = [...new Set(rows.flatMap((row) => row.parameters?.[over] ?? []))];
  if (values.length > 0) return values.every(Number.isFinite) ? values.sort((a, b) => Number(a) - Number(b)) : values;
  const names = [...new Set(rows.flatMap((row) => Object.keys(row.parameters ?? {})))];
  const advice = names.length > 0 ? `they have ${listed(names)}` : "make their solvers with sweep";
  throw new InputError(`the runs have no parameter ${quoted(over)}: ${advice}`);
}

/** Names stand at 0, 1, 2 and so on. */
function axisFor(over: string, values: readonly ParameterValue[]): Attributes {
  const isNumeric = values.every(Number.isFinite);
  const isWide = isNumeric && Number(values[0]) > 0 && Number(values.at(-1)) >= WIDE_SPAN * Number(values[0]);
  return axis(label(over), {
    type: isWide ? "log" : "linear",
    tickvals: isNumeric ? [...values] : [...values.keys()],
    ticktext: values.map((value) => label(String(typeof value === "number" ? rounded(value) : value))),
  });
}

/**
 * The cost against one parameter of a sweep, as the log-average over the galleries. Each combination of the other parameters
 * is a line, and a solver without the parameter is a level one. An unsolved run costs its limit, and its point is an open
 * triangle, since the true cost is higher.
 * @example
 * const solvers = sweep({ witnesses: ["single-vertex", "convex-vertices", "all-vertices"] }, { solver: "c+bs-2013" });
 * const runs = await experiment({ instances: { classes: ["ortho"], sizes: [20], count: 2 }, solvers, warmUp: 0 });
 * show(plotSweep(runs, { over: "witnesses", measure: "work" }));
 */
export function plotSweep(runs: Runs, options: PlotOptions & { readonly over: string }): Figure {
  const { over, ...rest } = objectArgument("plotSweep's options", options);
  const panels = new Panels(runs, rest);
  if (typeof over !== "string") throw new InputError('name the parameter to plot, as in { over: "step" }');
  const values = valuesOf(panels.rows, over);
  const xaxis = axisFor(over, values);
  const lines = [...new Set(panels.rows.map((row) => lineOf(row, over)))];
  const groups = groupsOf(panels.rows, rest.by);
  const costs = groups.flatMap(({ solvers }) => [...solvers.values()].map((rows) => markOf(rows, over, panels).cost));

  function traceOf([line, marks]: [string, Mark[]]): Attributes {
    const { color, dash, symbol } = styleOf(lines.indexOf(line));
    const points = values.flatMap((value, i) => {
      const here = marks.filter((mark) => (mark.value ?? value) === value);
      if (here.length <= 1) return here.map((mark) => ({ ...mark, x: xaxis.tickvals[i] }));
      throw new InputError(`two solvers have ${over} = ${value}, and no other parameter tells them apart`);
    });
    return {
      type: "scatter",
      mode: "lines+markers",
      name: label(line),
      x: points.map((point) => point.x),
      y: points.map((point) => point.cost),
      text: points.map(({ unsolved }) => (unsolved > 0 ? `${unsolved} unsolved` : "")),
      line: { color, dash },
      marker: { size: 9, symbol: points.map(({ unsolved }) => (unsolved > 0 ? "triangle-up-open" : symbol)) },
    };
  }

  const tracesOf = (series: Series[]): Attributes[] => {
    const marks = series.map(({ rows }) => markOf(rows, over, panels));
    return [...groupedBy(marks, (mark) => mark.line)].map(traceOf);
  };
  return panels.figure({ xaxis, yaxis: logAxis(panels.unit, costs) }, tracesOf);
}
