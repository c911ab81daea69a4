import { InputError } from "../../../support/input-error.js";
import { baselineOf, checkSomeSolved } from "../../analysis/costs.js";
import { solversOf } from "../../analysis/groups.js";
import { pairsOf } from "../../analysis/head-to-head.js";
import type { RunRow, Runs } from "../../analysis/run-table.js";
import { logAxis, rounded } from "../chart.js";
import { type Attributes, type Figure, INK, label } from "../figure.js";
import { Panels, type PlotOptions, type Series } from "./panels.js";

/** Both axes: the costs on a logarithmic scale, and beyond them an edge for the unsolved runs. */
function scaleOf(panels: Panels): { axis: Attributes; low: number; edge: number } {
  const axis = logAxis("", panels.costs());
  const [from, to] = axis.range;
  const step = (to - from) / 8;
  const edge = 10 ** (to + step);
  const isShown = (_: unknown, i: number): boolean => axis.tickvals[i] <= 10 ** to;
  const tickvals = [...axis.tickvals.filter(isShown), edge];
  const ticktext = [...axis.ticktext.filter(isShown), "unsolved"];
  return { axis: { ...axis, range: [from, to + 1.5 * step], tickvals, ticktext }, low: 10 ** from, edge };
}

/**
 * Each solver's cost against the baseline's, with a point for each gallery and seed. Above the diagonal the solver loses.
 * Unsolved runs lie on the upper and the right edge, and pointing at a point names its gallery.
 * @example
 * const instances = { classes: ["ortho" as const], sizes: [20], count: 3 };
 * const solvers = { chwa: { witnesses: chwaPoints }, convex: { witnesses: convexVertices } };
 * show(plotHeadToHead(await experiment({ instances, solvers, warmUp: 0 }), { baseline: "chwa", measure: "work" }));
 */
export function plotHeadToHead(runs: Runs, options: PlotOptions & { readonly baseline?: string } = {}): Figure {
  const panels = new Panels(runs, options);
  const baseline = baselineOf(panels.rows, options);
  const rivals = solversOf(panels.rows).filter((solver) => solver !== baseline);
  if (panels.rows.length > 0 && rivals.length === 0)
    throw new InputError(`these runs are all of "${baseline}", so there is no solver to hold against it`);
  checkSomeSolved(panels.rows, options);
  const { axis, low, edge } = scaleOf(panels);
  const placeOf = (row: RunRow): number => rounded(panels.costs([row])[0] ?? edge);

  function dots({ name, rows, style: { color, symbol } }: Series, theirs: readonly RunRow[]): Attributes {
    const pairs = pairsOf([...theirs, ...rows], baseline, rows[0].solver, options);
    const symbols = pairs.map((pair) => (pair.weSolved && pair.theySolved ? symbol : `${symbol}-open`));
    return {
      type: "scatter",
      mode: "markers",
      x: pairs.map((pair) => placeOf(pair.theirs)),
      y: pairs.map((pair) => placeOf(pair.ours)),
      text: pairs.map(({ ours }) => label(`${ours.instance}, seed ${ours.seed}`)),
      marker: { color, symbol: symbols, size: 7, line: { color, width: 1.5 } },
      hoverinfo: "text+name",
      name,
    };
  }

  const line = { color: INK, width: 0.8, dash: "dot" };
  const guides = { x: [low, edge, null, low, edge, edge], y: [low, edge, null, edge, edge, low], line };
  const titled = (who: string): Attributes => ({ ...axis, title: { ...axis.title, text: `${who}, ${panels.unit}` } });
  const layout = {
    xaxis: titled(label(baseline)),
    yaxis: titled(rivals.length === 1 ? label(rivals[0]) : "the others"),
  };
  return panels.figure({ ...layout, width: 600, height: 460 }, (series) => {
    const theirs = series.find(({ rows }) => rows[0].solver === baseline);
    return [
      { type: "scatter", mode: "lines", ...guides, hoverinfo: "skip", showlegend: false },
      ...series.filter((one) => one !== theirs).map((one) => dots(one, theirs?.rows ?? [])),
    ];
  });
}
