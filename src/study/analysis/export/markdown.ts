import { checkOptions } from "../../../support/option-spec.js";
import { aligned, type TextCell, textTable } from "../cell-text.js";
import type { Tabular } from "../table.js";
import { originOf } from "../versions.js";
import { bestCells, rivalColumns } from "./best.js";
import { type LatexOptions, TABLE_SPECS } from "./latex.js";

function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029]+/gu, " ")
    .replace(/[\\`*_[\]|~$]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;");
}

/**
 * A table in Markdown. `digits` and `best` are as for `formatLatex`.
 * @example
 * formatMarkdown([{ solver: "a|b", speedup: 1.2345 }], { digits: 2 }); // its last line: | a\|b   |     1.2 |
 */
export function formatMarkdown(table: Tabular, options: Pick<LatexOptions, "digits" | "best"> = {}): string {
  checkOptions(options, TABLE_SPECS);
  const text = textTable(table, options.digits, rivalColumns(options.best));
  const best = bestCells(text, options.best);
  const written = (cell: TextCell): string => {
    const figure = best.has(cell) ? `**${escaped(cell.text)}**` : escaped(cell.text);
    return cell.interval ? `${figure} ${cell.interval}` : figure;
  };
  const cells = [text.columns.map(escaped), ...text.rows.map((row) => row.map(written))];
  const [heading, ...rows] = aligned(cells, text.isNumeric);
  const rule = heading.map(({ length }, i) => (text.isNumeric[i] ? ":".padStart(length, "-") : "-".repeat(length)));
  const lines = [heading, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  const origin = originOf(table);
  return origin ? `${lines}\n${escaped(origin)}\n` : lines;
}
