import type { ShareStep } from "../../../problem/solution.js";
import { InputError } from "../../../support/input-error.js";
import { checkOptions } from "../../../support/option-spec.js";
import { axis, styleOf } from "../chart.js";
import { type Attributes, type Figure, figureOf } from "../figure.js";

/**
 * The share that is covered against the number of guards, as `shareCurve` gives it. Where it is known that no guards can
 * do better than some line below 100%, that is drawn too.
 * @example
 * show(plotShareCurve(await shareCurve(comb(3), 3, { timeLimit: 1 }), { title: "What each guard adds" }));
 */
export function plotShareCurve(curve: readonly ShareStep[], options: { readonly title?: string } = {}): Figure {
  if (!Array.isArray(curve) || !curve.every((step) => Number.isFinite(step?.guards + step?.share)))
    throw new InputError("plotShareCurve takes what shareCurve returns (is an await missing?)");
  checkOptions(options, { title: { kind: "text" } });
  const { title } = options;
  const line = (name: string, key: "share" | "shareBound", i: number): Attributes => ({
    type: "scatter",
    mode: i === 0 ? "lines+markers" : "lines",
    name,
    x: curve.map((step) => step.guards),
    y: curve.map((step) => Math.floor(1e5 * step[key]) / 1e3),
    line: { color: styleOf(i).color, dash: styleOf(i).dash, width: 2 },
  });
  const hasBound = curve.some((step) => step.shareBound < 1);
  const data = [line("covered", "share", 0), ...(hasBound ? [line("cannot be exceeded", "shareBound", 1)] : [])];
  const layout = {
    xaxis: axis("guards", { rangemode: "tozero", ...((curve.at(-1)?.guards ?? 0) <= 12 && { dtick: 1 }) }),
    yaxis: axis("share covered (%)", { range: [0, 102] }),
    showlegend: hasBound,
    legend: { x: 0.98, xanchor: "right", y: 0.04 },
  };
  return figureOf(data, layout, title);
}
