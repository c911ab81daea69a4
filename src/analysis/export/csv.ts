import { textOf } from "../cell-text.js";
import { contentsOf, type Tabular } from "../table.js";

function field(value: unknown): string {
  if (value == null || Number.isNaN(value)) return "";
  if (typeof value === "number" || typeof value === "bigint") return String(value);
  // A spreadsheet would run text that starts like a formula. A leading apostrophe keeps it text.
  const text = textOf(value).replace(/^(?=[\t\r\n]|\s*[=+\-@＝＋－＠])/, "'");
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * A table as CSV, with numbers in full. Text that a spreadsheet would take for a formula gets a leading apostrophe.
 * @example
 * formatCsv([{ solver: "=mine, new", speedup: 1.5 }]); // solver,speedup ⏎ "'=mine, new",1.5
 */
export function formatCsv(table: Tabular): string {
  const { columns, rows } = contentsOf(table);
  const lines = [columns, ...rows.map((row) => columns.map((name) => row[name]))];
  return lines.map((line) => `${line.map(field).join(",")}\n`).join("");
}
