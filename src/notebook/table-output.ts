import { aligned, plainText, textTable } from "../study/analysis/cell-text.js";
import { escapeHtml } from "../study/analysis/escape.js";
import type { Tabular } from "../study/analysis/table.js";
import type { MimeBundle } from "./ipynb.js";

const MOST_ROWS = 200;

/** Keeps MathJax, which reads `$…$` anywhere in Jupyter's outputs, away from users' text. */
export const NO_MATH = "tex2jax_ignore mathjax_ignore";

/** A remark under the table takes the place of the usual one about its length. */
export function tableOutput(table: Tabular, remark?: string): MimeBundle {
  const whole = textTable(table);
  const shown = { ...whole, rows: whole.rows.slice(0, MOST_ROWS).map((cells) => cells.map(plainText)) };
  const note = whole.rows.length > MOST_ROWS ? `The first ${MOST_ROWS} of ${whole.rows.length} rows.` : "";
  const footer = remark ?? (whole.rows.length === 0 ? "No rows." : note);
  const row = (tag: string, cells: readonly string[]): string => {
    const cell = (text: string, i: number): string =>
      `<${tag}${shown.isNumeric[i] ? "" : ' style="text-align:left"'}>${escapeHtml(text)}</${tag}>`;
    return `<tr>${cells.map(cell).join("")}</tr>\n`;
  };
  const body = shown.rows.map((cells) => row("td", cells)).join("");
  const html = `<table class="${NO_MATH}">\n<thead>${row("th", shown.columns)}</thead>\n<tbody>\n${body}</tbody></table>`;
  const lines = aligned([shown.columns, ...shown.rows], shown.isNumeric).map((cells) => cells.join("  ").trimEnd());
  return {
    "text/html": footer ? `${html}\n<p>${escapeHtml(footer)}</p>` : html,
    "text/plain": [...lines, footer].join("\n").trimEnd(),
  };
}
