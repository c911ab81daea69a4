import { InputError } from "../../../support/input-error.js";
import { checkOptions, type OptionSpecs } from "../../../support/option-spec.js";
import { aligned, type TextCell, type TextTable, textTable } from "../cell-text.js";
import type { Tabular } from "../table.js";
import { originOf } from "../versions.js";
import { BEST_SPEC, bestCells, type Contest, rivalColumns } from "./best.js";
import { latexText, latexWithMath } from "./latex-text.js";

/**
 * How a table is set in LaTeX.
 * @example
 * const options: LatexOptions = { caption: "Speedups over 100% of the instances", label: "tab:speedups", digits: 2 };
 * formatLatex([{ solver: "mine", speedup: 1.2345 }], options);
 */
export interface LatexOptions {
  /** Plain text. With a caption or a label, the table comes in a floating `table`. */
  readonly caption?: string;
  readonly label?: string;
  /** Whether what stands between dollar signs in the caption and the headings is mathematics, as in `$n^2$`. */
  readonly math?: boolean;
  /** Significant digits of a column's largest number that is not whole; 3 unless given. The others get the same decimals. */
  readonly digits?: number;
  /**
   * Sets the best in bold: the `highest` or `lowest` number in some columns, among the rows that agree in the columns of `by`.
   * For example `{ highest: "speedup", by: "class" }`, or a list of such.
   */
  readonly best?: Contest | readonly Contest[];
  /** Whether the table floats across both columns of a page, as a `table*`. */
  readonly wide?: boolean;
}

export const TABLE_SPECS: OptionSpecs = {
  caption: { kind: "text" },
  label: { kind: "text" },
  math: { kind: "switch" },
  digits: { kind: "number", least: 1, isInteger: true },
  best: BEST_SPEC,
  wide: { kind: "switch" },
};

/** Ends the box with the table in it, and sets it. One that is wider than its place is scaled down, if graphicx is loaded. */
const FITTED = [
  String.raw`\unskip}\ifdefined\resizebox\ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi`,
  String.raw`\usebox0`,
];

/** Numbers in some text get a true minus, and a power of ten for an exponent. */
function withNumbers(text: string): string {
  const number = (digits: string): string =>
    /[-e]/.test(digits) ? `$${digits.replace(/e(-?\d+)/, " \\cdot 10^{$1}")}$` : digits;
  const parts = text.split(/(-?\d+(?:\.\d+)?(?:e-?\d+)?)/);
  return parts.map((part, i) => (i % 2 === 1 ? number(part) : latexText(part))).join("");
}

function figureOf({ text, shown }: TextCell, isBest: boolean): string {
  if (shown === undefined) return latexText(text);
  const figure = withNumbers(text);
  return isBest ? `\\textbf{${figure.includes("$") ? "\\boldmath" : ""}${figure}}` : figure;
}

/** Intervals get a column of their own under the same heading, so that the figures before them line up. */
function tabular(table: TextTable, best: ReadonlySet<TextCell>, title: (text: string) => string): string[] {
  const isSplit = table.columns.map((_, i) => table.rows.some((row) => row[i].interval));
  const headings = table.columns.map((name, i) => (isSplit[i] ? `\\multicolumn{2}{c}{${title(name)}}` : title(name)));
  const written = (cell: TextCell, i: number): string => {
    const figure = figureOf(cell, best.has(cell));
    return isSplit[i] ? `${figure} & ${withNumbers(cell.interval ?? "")}` : figure;
  };
  const cells = aligned([headings, ...table.rows.map((row) => row.map(written))], table.isNumeric);
  const [heading, ...rows] = cells.map((line) => `${line.join(" & ")} \\\\`);
  const alignments = table.isNumeric.map((isNumeric, i) => `${isNumeric ? "r" : "l"}${isSplit[i] ? "@{~}l" : ""}`);
  const start = `\\begin{tabular}{${alignments.join("") || "l"}}`;
  return [start, "\\toprule", heading, "\\midrule", ...rows, "\\bottomrule", "\\end{tabular}"];
}

/**
 * A table for LaTeX with the booktabs package. All text is escaped, and Greek letters and common symbols are spelled
 * as pdflatex needs them.
 * @example
 * formatLatex([{ solver: "R&D_2", proven: 96.667 }]).includes("R\\&D\\_2 &   96.7"); // true
 */
export function formatLatex(table: Tabular, options: LatexOptions = {}): string {
  checkOptions(options, TABLE_SPECS);
  const { caption, label, math, digits, best, wide } = options;
  if (label !== undefined && !/^[\w:.+/ -]+$/.test(label)) {
    throw new InputError(`the label "${label}" may hold only letters, digits, spaces and _ : . + / -`);
  }
  const text = textTable(table, digits, rivalColumns(best));
  const title = math ? latexWithMath : latexText;
  const body = tabular(text, bestCells(text, best), title);
  const titles = [caption && `\\caption{${title(caption)}}`, label && `\\label{${label}}`].filter(Boolean);
  const kind = wide ? "table*" : "table";
  const float = [`\\begin{${kind}}`, "\\centering", ...titles, "\\sbox0{%", ...body, ...FITTED, `\\end{${kind}}`];
  const lines = titles.length > 0 || wide ? float : body;
  const origin = originOf(table);
  return `${(origin ? [`% ${origin}`, ...lines] : lines).join("\n")}\n`;
}
