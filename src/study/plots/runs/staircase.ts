import { axis, rounded } from "../chart.js";
import type { Attributes } from "../figure.js";
import type { Series } from "./panels.js";

export function percentAxis(title: string): Attributes {
  return axis(title, { range: [-2, 102] });
}

/** The share of `total` that is at most x, for ascending values, from one end of the axis to the other. */
export function staircase({ name, style }: Series, values: number[], total: number, [from, to]: number[]): Attributes {
  // Equal values make one step, so that the markers do not gather on it.
  const steps = [...values.keys()].filter((i) => values[i] !== values[i + 1]);
  const shares = steps.map((i) => (100 * (i + 1)) / total);
  return {
    type: "scatter",
    mode: "lines+markers",
    name,
    x: [from, ...steps.map((i) => values[i]), to].map(rounded),
    y: [0, ...shares, shares.at(-1) ?? 0].map(rounded),
    line: { shape: "hv", color: style.color, dash: style.dash, width: 2 },
    marker: { symbol: style.symbol, size: 8, maxdisplayed: 5 },
  };
}
