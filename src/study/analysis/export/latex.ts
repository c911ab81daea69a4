import { InputError } from "../../../support/input-error.js";
import { checkOptions, type OptionSpecs } from "../../../support/option-spec.js";
import { aligned, textTable } from "../cell-text.js";
import type { Tabular } from "../table.js";
import { originOf } from "../versions.js";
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
  /** Significant digits for numbers that are not whole; 3 unless given. */
  readonly digits?: number;
}

export const TABLE_SPECS: OptionSpecs = {
  caption: { kind: "text" },
  label: { kind: "text" },
  math: { kind: "switch" },
  digits: { kind: "number", least: 1, isInteger: true },
};

function cell(text: string, written: (text: string) => string): string {
  const isNumber = /^-?\d+(\.\d+)?(e-\d+)?$/.test(text);
  if (!isNumber) return written(text);
  return text.includes("-") ? `$${text.replace(/e(-\d+)/, " \\cdot 10^{$1}")}$` : text;
}

/**
 * A table for LaTeX with the booktabs package. All text is escaped, and Greek letters and common symbols are spelled
 * as pdflatex needs them.
 * @example
 * formatLatex([{ solver: "R&D_2", proven: 96.667 }]).includes("R\\&D\\_2 &   96.7"); // true
 */
export function formatLatex(table: Tabular, options: LatexOptions = {}): string {
  checkOptions(options, TABLE_SPECS);
  const { caption, label, math, digits } = options;
  if (label !== undefined && !/^[\w:.+/ -]+$/.test(label)) {
    throw new InputError(`the label "${label}" may hold only letters, digits, spaces and _ : . + / -`);
  }
  const text = textTable(table, digits);
  const title = math ? latexWithMath : latexText;
  const cells = aligned(text, (content, isHeading) => cell(content, isHeading ? title : latexText));
  const [heading, ...rows] = cells.map((line) => `${line.join(" & ")} \\\\`);
  const alignment = text.isNumeric.map((isNumeric) => (isNumeric ? "r" : "l")).join("") || "l";
  const tabular = [
    `\\begin{tabular}{${alignment}}`,
    "\\toprule",
    heading,
    "\\midrule",
    ...rows,
    "\\bottomrule",
    "\\end{tabular}",
  ];
  const titles = [caption && `\\caption{${title(caption)}}`, label && `\\label{${label}}`].filter(Boolean);
  const lines = titles.length > 0 ? ["\\begin{table}", "\\centering", ...titles, ...tabular, "\\end{table}"] : tabular;
  const origin = originOf(table);
  return `${(origin ? [`% ${origin}`, ...lines] : lines).join("\n")}\n`;
}
