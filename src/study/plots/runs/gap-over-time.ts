import { mean } from "simple-statistics";
import { InputError } from "../../../support/input-error.js";
import { type GapStep, gapSteps } from "../../analysis/gap.js";
import type { RunRow } from "../../analysis/run-table.js";
import type { Run } from "../../experiments/run-record.js";
import { axis, logAxis, rounded } from "../chart.js";
import type { Attributes, Figure } from "../figure.js";
import { Panels, type PlotOptions, type Series } from "./panels.js";

const MOMENTS = 200;

/** A run without an answer has closed none of its gap. */
function gapAt(steps: readonly GapStep[], seconds: number): number {
  return steps.findLast((step) => step.seconds <= seconds)?.gap ?? 1;
}

/** Moments that are evenly spaced on a logarithmic axis, from before the first step to the last. */
function momentsOf(courses: readonly (readonly GapStep[])[]): number[] {
  const times = courses.flatMap((steps) => steps.map((step) => step.seconds)).filter((seconds) => seconds > 0);
  const last = times.reduce((a, b) => Math.max(a, b), 0) || 1;
  const first = times.reduce((a, b) => Math.min(a, b), last) / 1.2;
  return Array.from({ length: MOMENTS + 1 }, (_, i) => last * (first / last) ** (1 - i / MOMENTS));
}

/**
 * The mean gap between each solver's bounds, as a share of the upper bound, against time. It tells solvers apart on
 * galleries that none of them solves. A run that has ended keeps its last gap. It needs the runs themselves, since a table
 * has no rounds.
 * @example
 * const runs = await experiment({ instances: { classes: ["spike"], sizes: [60], count: 3 }, warmUp: 0 });
 * show(plotGapOverTime(runs));
 */
export function plotGapOverTime(runs: readonly Run[], options: Omit<PlotOptions, "measure" | "solved"> = {}): Figure {
  const panels = new Panels(runs, options);
  if (!Array.isArray(runs) || !runs.every((run) => Array.isArray(run.rounds))) {
    throw new InputError("plotGapOverTime needs the runs themselves, since a table has no rounds: use runs.filter");
  }
  if ((panels.options.measure ?? "seconds") !== "seconds") {
    throw new InputError("a run's rounds are stored with their seconds alone, so plotGapOverTime takes no measure");
  }
  if (runs.some((run) => run.shareBound !== undefined)) {
    throw new InputError("runs with mostGuards seek a share, and have no gap in the number of guards");
  }
  const courses = new Map<RunRow, GapStep[]>(panels.rows.map((row, i) => [row, gapSteps(runs[i])]));
  const moments = momentsOf([...courses.values()]);
  const traceOf = ({ name, rows, style: { color, dash, symbol } }: Series): Attributes => ({
    type: "scatter",
    mode: "lines+markers",
    name,
    x: moments.map(rounded),
    y: moments.map((seconds) => rounded(100 * mean(rows.map((row) => gapAt(courses.get(row) ?? [], seconds))))),
    line: { shape: "hv", color, dash, width: 2 },
    marker: { symbol, size: 8, maxdisplayed: 5 },
  });
  const layout = { xaxis: logAxis("seconds", moments), yaxis: axis("mean gap (%)", { range: [-2, 102] }) };
  return panels.figure(layout, (series) => series.map(traceOf));
}
