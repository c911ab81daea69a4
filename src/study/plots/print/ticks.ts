import type { Attributes } from "../figure.js";
import { LINE_HEIGHT, widthOf } from "./letters.js";

/** Between two labels, in pixels. */
const GAP = 6;

/** Words such as "unsolved" come first, then 1, 10, 100 and so on. */
function rankOf(label: string): number {
  if (!/^\d/.test(label)) return 0;
  return /^[0.]*10*\D?$/.test(label) ? 1 : 2;
}

/** A logarithmic axis of so many pixels, without the ticks whose labels would touch others. plotly spaces other axes itself. */
export function thinned(axis: Attributes, pixels: number, direction: "x" | "y"): Attributes {
  const { type, range, tickvals, ticktext } = axis;
  if (type !== "log" || !range || !tickvals || !ticktext) return axis;
  const place = (i: number): number => (pixels * Math.log10(tickvals[i])) / (range[1] - range[0]);
  const extent = (i: number): number => (direction === "x" ? widthOf(ticktext[i]) + GAP : LINE_HEIGHT);
  const areApart = (i: number, j: number): boolean => Math.abs(place(i) - place(j)) >= (extent(i) + extent(j)) / 2;
  const kept: number[] = [];
  for (const i of [...tickvals.keys()].sort((i, j) => rankOf(ticktext[i]) - rankOf(ticktext[j]))) {
    if (kept.every((j) => areApart(i, j))) kept.push(i);
  }
  const isKept = (_: unknown, i: number): boolean => kept.includes(i);
  return { ...axis, tickvals: tickvals.filter(isKept), ticktext: ticktext.filter(isKept) };
}
