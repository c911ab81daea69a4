import type { Round } from "../../../problem/solution.js";
import type { Variant } from "../../../problem/variant.js";
import { InputError } from "../../../support/input-error.js";
import { checkOptions } from "../../../support/option-spec.js";
import { axis, logAxis, rounded, styleOf } from "../chart.js";
import { type Attributes, type Figure, figureOf, label } from "../figure.js";

/** What `plotBounds` needs of a solution or a run. */
interface Course {
  readonly rounds: readonly Round[];
  readonly problem?: { readonly variant?: Variant } | null;
  readonly seconds?: number;
  readonly lowerBound?: number | null;
  readonly upperBound?: number | null;
}

/** A run that was cut short may have found its best cover after its last round. */
function stepsOf({ rounds, seconds, lowerBound, upperBound }: Course): Round[] {
  const last = rounds.at(-1);
  if (lowerBound == null || upperBound == null || seconds === undefined) return [...rounds];
  if (last?.lowerBound === lowerBound && last.upperBound === upperBound) return [...rounds];
  return [...rounds, { witnesses: 0, candidates: 0, round: rounds.length + 1, seconds, lowerBound, upperBound }];
}

function boundsAxis(title: string, bounds: readonly number[], final: number): Attributes {
  const low = bounds.reduce((a, b) => Math.min(a, b), final);
  const high = bounds.reduce((a, b) => Math.max(a, b), final);
  if (final > 0 && high > 3 * final) {
    const logarithmic = logAxis(title, bounds);
    const others = logarithmic.tickvals.filter((tick: number) => Math.abs(Math.log(tick / final)) > 0.2);
    const tickvals = [...others, rounded(final)];
    return { ...logarithmic, tickvals, ticktext: tickvals.map(String) };
  }
  const pad = Math.max(0.1 * (high - low), Math.min(0.5, high / 2) || 0.5);
  const isWhole = bounds.every(Number.isInteger) && high - low < 8;
  return axis(title, { range: [low - pad, high + pad], ...(isWhole && { dtick: 1 }) });
}

/**
 * How the bounds of a solution or a run closed in, by round, or by time with `against: "seconds"`. Both are always in view: if
 * the upper bound began far above its end, the axis is logarithmic.
 * @example
 * show(plotBounds(await solve(generate("simple-simple", { vertices: 60, seed: 1 }))));
 */
export function plotBounds(
  solution: Course,
  options: { readonly against?: "round" | "seconds"; readonly title?: string } = {},
): Figure {
  checkOptions(options, { against: { kind: "choice", choices: ["round", "seconds"] }, title: { kind: "text" } });
  const { against = "round", title } = options;
  if (!Array.isArray(solution?.rounds)) throw new InputError("plotBounds takes one solution or one run");
  const steps = stepsOf(solution);
  const trace = (name: string, bound: "upperBound" | "lowerBound", series: number): Attributes => {
    const { color, symbol } = styleOf(series);
    const [x, y] = [steps.map((step) => step[against]), steps.map((step) => step[bound])];
    const mode = steps.length > 40 ? "lines" : "lines+markers";
    return { type: "scatter", mode, name, x, y, line: { shape: "hv", color }, marker: { symbol } };
  };
  const bounds = steps.flatMap((step) => [step.lowerBound, step.upperBound]).filter(Number.isFinite);
  const layout = {
    xaxis: axis(against, against === "round" && steps.length < 10 ? { dtick: 1 } : {}),
    yaxis: boundsAxis(label(solution.problem?.variant?.measure ?? "guards"), bounds, bounds.at(-1) ?? 1),
    height: 340,
  };
  return figureOf([trace("upper bound", "upperBound", 1), trace("lower bound", "lowerBound", 0)], layout, title);
}
