import { Polygon } from "../geometry/polygon/polygon.js";
import { SOLUTION_FORMAT, type Solution } from "../problem/solution.js";
import { escapeHtml } from "../study/analysis/escape.js";
import { isTable } from "../study/analysis/table.js";
import { describeFigure, figureHtml, imageHtml, PLOTLY_CONFIG } from "../study/plots/export/figure-html.js";
import { type Figure, isFigure } from "../study/plots/figure.js";
import { plotGallery } from "../study/plots/gallery/plot-gallery.js";
import { stillPicture } from "../study/plots/still/still.js";
import { display } from "./display.js";
import { type MimeBundle, PLOTLY_TYPE } from "./ipynb.js";
import { areRuns, runsOutput } from "./runs-output.js";
import { NO_MATH, tableOutput } from "./table-output.js";

function figureOutput(figure: Figure): MimeBundle {
  return {
    [PLOTLY_TYPE]: { config: PLOTLY_CONFIG, ...figure },
    "text/html": figureHtml(figure, imageHtml(stillPicture(figure), describeFigure(figure))),
    "text/plain": describeFigure(figure),
  };
}

function solutionOutput(solution: Solution): MimeBundle {
  const { solver, status, lowerBound, upperBound, share, witnesses, rounds, seconds, ended } = solution;
  const counts = { witnesses: witnesses.length, rounds: rounds.length };
  const { problem, value, valueBound, guards } = solution;
  const answer = problem?.variant
    ? { problem: problem.variant.name, status, value, valueBound, guards: guards.length }
    : { solver, status, lowerBound, upperBound, ...(share !== undefined && { share }) };
  return tableOutput([{ ...answer, ...counts, seconds, ended }]);
}

function isRow(value: unknown): boolean {
  return value != null && Object.getPrototypeOf(value) === Object.prototype && !isFigure(value);
}

function outputOf(value: unknown): MimeBundle | undefined {
  const own = (value as { toMimeBundle?: () => MimeBundle })?.toMimeBundle;
  if (typeof own === "function") return own.call(value);
  if (isFigure(value)) return figureOutput(value);
  if (value instanceof Polygon) return figureOutput(plotGallery(value));
  if (areRuns(value)) return runsOutput(value);
  if (isTable(value) || (Array.isArray(value) && value.length > 0 && value.every(isRow))) return tableOutput(value);
  if ((value as Solution)?.format === SOLUTION_FORMAT && (value as Solution).rounds) {
    return solutionOutput(value as Solution);
  }
  if (typeof value !== "string") return undefined;
  const html = `<p class="${NO_MATH}" style="white-space:pre-wrap">${escapeHtml(value)}</p>`;
  return { "text/html": html, "text/plain": value };
}

/**
 * Shows values in a notebook's cell: figures, tables, arrays of rows, runs, galleries, solutions, plain text, and anything
 * with a `toMimeBundle()` method. In a web page it adds them to the element with the id `agplab-output`, or else to the body.
 * Elsewhere it prints them as text.
 * @example
 * const gallery = generate("ortho", { vertices: 40, seed: 1 });
 * const solution = await solve(gallery);
 * show(solution, plotGallery(gallery, solution));
 */
export function show(...values: unknown[]): void {
  for (const value of values) {
    const output = outputOf(value);
    if (output) display(output);
    else console.log(value);
  }
}
