import { type Attributes, COLOURS, GRID, INK } from "./figure.js";

/** Lengths of dashes and gaps. Each repeats within a legend's sample of the line. */
const DASHES = [
  "solid",
  "7px,3px",
  "2px,2px",
  "8px,2px,2px,2px",
  "14px,3px",
  "4px,4px",
  "7px,2px,2px,2px,2px,2px",
  "2px,5px",
];
/** The upward triangle is kept for unsolved runs. */
const SYMBOLS = ["circle", "square", "diamond", "cross", "x", "triangle-down", "star", "hourglass"];
const HATCHES = ["", "/", ".", "\\", "x", "-", "+", "|"];

/** Yellow is left out: as a thin line it vanishes on white. */
const INKS = [...COLOURS.slice(0, -1), INK, "#8a8f98"];

/** The look of a series: its colour, its line's dashes, its markers' symbol and its bars' pattern. */
export interface Style {
  readonly color: string;
  readonly dash: string;
  readonly symbol: string;
  readonly pattern: Attributes;
}

/** The look of series i. The first eight differ in every part, so that they survive a print in grey. Later ones mix the parts anew. */
export function styleOf(i: number): Style {
  const lap = Math.floor(i / INKS.length);
  const pick = (list: readonly string[], shift: number): string => list[(i + shift * lap) % list.length];
  const pattern = { shape: pick(HATCHES, 1), fillmode: "overlay", fgcolor: "white", fgopacity: 1, size: 7 };
  return { color: pick(INKS, 0), dash: pick(DASHES, 1), symbol: pick(SYMBOLS, 3), pattern };
}

export function axis(title: string, more: Attributes = {}): Attributes {
  const lines = { showline: true, linecolor: INK, ticks: "outside", gridcolor: GRID, zeroline: false };
  return { title: { text: title, standoff: 6, font: { size: 13 } }, ...lines, automargin: true, ...more };
}

/** 1, 2, 5, 10, 20 and so on, from the last that is at most `low` to the first that is at least `high`. */
export function roundSteps(low: number, high: number): number[] {
  const first = Math.floor(Math.log10(low)) - 1;
  const decades = Array.from({ length: Math.ceil(Math.log10(high)) - first + 2 }, (_, i) => first + i);
  const steps = decades.flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  const [from, to] = [steps.findLastIndex((step) => step <= low), steps.findIndex((step) => step >= high)];
  return steps.slice(from, Math.max(from + 1, to) + 1);
}

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

/** A number on an axis. Counts of work run to billions, which are written as 2B. */
export function tickText(value: number): string {
  return value < 1e5 ? String(rounded(value)) : COMPACT.format(value);
}

/** A logarithmic axis that holds these values, with round numbers written out at its ticks. */
export function logAxis(title: string, values: readonly number[]): Attributes {
  const positive = values.filter((value) => value > 0 && Number.isFinite(value)).sort((a, b) => a - b);
  const [low, high] = [positive[0] ?? 1, positive.at(-1) ?? 10];
  const steps = roundSteps(low, high);
  const tickvals = steps.length > 8 ? steps.filter((step) => Number.isInteger(Math.log10(step))) : steps;
  const range = (steps.length > 3 ? [low / 1.25, high * 1.25] : [steps[0] / 1.05, steps[steps.length - 1] * 1.05]).map(
    Math.log10,
  );
  return axis(title, { type: "log", range, tickvals, ticktext: tickvals.map(tickText) });
}

/** Four digits are more than a figure can show. */
export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}
