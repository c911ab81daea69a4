import { type Attributes, COLOURS, GRID, INK } from "./figure.js";

const DASHES = ["solid", "dash", "dot", "dashdot"];
const SYMBOLS = ["circle", "square", "diamond", "cross", "x"];

/** Yellow is left out: as a thin line it vanishes on white. */
const INKS = [...COLOURS.slice(0, -1), INK];

/** The look of series i. Series differ by more than colour, so that they survive a print in grey. */
export function styleOf(i: number): { color: string; dash: string; symbol: string } {
  return { color: INKS[i % INKS.length], dash: DASHES[i % DASHES.length], symbol: SYMBOLS[i % SYMBOLS.length] };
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
