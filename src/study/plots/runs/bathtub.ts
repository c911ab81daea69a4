import { InputError } from "../../../support/input-error.js";
import type { RunRow, Runs } from "../../analysis/run-table.js";
import { axis, rounded, roundSteps, tickText } from "../chart.js";
import { type Figure, INK } from "../figure.js";
import { Panels, type PlotOptions } from "./panels.js";

const LINEAR_BINS = 10;
const RIM = "timeout";

function tenthsOf(span: number): number[] {
  return Array.from({ length: LINEAR_BINS }, (_, i) => rounded((span * (i + 1)) / LINEAR_BINS));
}

/** The upper ends of the bins, which are round. They reach to the limit, or else to the dearest solved run. */
function binEnds(panels: Panels, scale: "log" | "linear"): number[] {
  const costs = panels.costs();
  const hasRim = panels.rows.some((row) => endOf(row) === RIM);
  const top = (hasRim && panels.limit) || costs.at(-1) || 1;
  if (scale === "linear") return tenthsOf(panels.limit || (roundSteps(top, top).find((step) => step >= top) as number));
  const least = Math.min(costs[0] ?? top, top);
  const inner = roundSteps(least, top).filter((step) => step >= least);
  return top === panels.limit ? [...inner.filter((step) => step < top), top] : inner;
}

/** Why a run is not among the solved ones. */
function endOf({ outcome }: RunRow): string {
  if (outcome === "finished") return "no proof";
  return ["time-limit", "work-limit", "hung"].includes(outcome) ? RIM : "failed";
}

/**
 * The distribution of running times, with the timeouts in a bar of their own at the far rim. The survey's solvers make a
 * bathtub of it: a run is quick or it does not end. The bins grow logarithmically unless `scale` is `"linear"`.
 * @example
 * const runs = await experiment({ instances: { classes: ["ortho"], sizes: [20], count: 3 }, warmUp: 0 });
 * show(plotBathtub(runs, { scale: "linear" }));
 */
export function plotBathtub(runs: Runs, options: PlotOptions & { readonly scale?: "log" | "linear" } = {}): Figure {
  const panels = new Panels(runs, options);
  const { scale = "log" } = options;
  if (scale !== "log" && scale !== "linear") throw new InputError(`scale must be "log" or "linear", not "${scale}"`);
  const ends = binEnds(panels, scale);
  const last = ends[ends.length - 1];
  // A run may be solved a moment past its limit.
  const late = panels.costs().some((cost) => cost > last) ? [`> ${tickText(last)}`] : [];
  const bins = [...ends.map((end) => `≤ ${tickText(end)}`), ...late];
  const binOf = (row: RunRow): string => {
    const [cost] = panels.costs([row]);
    return cost === undefined ? endOf(row) : (bins[ends.findIndex((end) => cost <= end)] ?? late[0]);
  };
  const used = new Set(panels.rows.map(binOf));
  const x = [...bins, ...["no proof", "failed"].filter((name) => used.has(name)), RIM];
  const layout = {
    xaxis: axis(panels.unit, { type: "category", showgrid: false, autotickangles: [0, -45, -90] }),
    yaxis: axis("share of runs (%)", { rangemode: "tozero" }),
    barmode: "group",
  };
  return panels.figure(layout, (series) =>
    series.map(({ name, rows, style }) => {
      const own = rows.map(binOf);
      const y = x.map((bin) => rounded((100 * own.filter((other) => other === bin).length) / rows.length));
      // The bars of unsolved runs have a frame.
      const line = { color: INK, width: x.map((_, i) => (i < bins.length ? 0 : 1)) };
      return { type: "bar", name, x: [...x], y, marker: { color: style.color, pattern: style.pattern, line } };
    }),
  );
}
