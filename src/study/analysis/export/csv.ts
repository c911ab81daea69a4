import Papa from "papaparse";
import { textOf } from "../cell-text.js";
import { contentsOf, type Row, type Tabular } from "../table.js";
import { versionsOf } from "../versions.js";

/** A spreadsheet would run text that starts like a formula. A leading apostrophe keeps it text. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;

function field(value: unknown): string | number | bigint {
  if (value == null || Number.isNaN(value)) return "";
  return typeof value === "number" || typeof value === "bigint" ? value : textOf(value);
}

/**
 * A table as CSV, with numbers in full. Text that a spreadsheet would take for a formula gets a leading apostrophe.
 * A table that was made from runs gets a last column, `agplab`, with the version that made them.
 * @example
 * formatCsv([{ solver: "=mine, new", speedup: 1.5 }]); // solver,speedup ⏎ "'=mine, new",1.5
 */
export function formatCsv(table: Tabular): string {
  const { columns, rows } = contentsOf(table);
  const versions = versionsOf(table);
  const added: Row = versions && !columns.includes("agplab") ? { agplab: versions } : {};
  const names = [...columns, ...Object.keys(added)];
  const lines = [names, ...rows.map((row) => names.map((name) => added[name] ?? row[name]))];
  const fields = lines.map((line) => line.map(field));
  // Spreadsheets of other countries split at semicolons or tabs.
  const quotes = (value: unknown): boolean => /[;\t]/.test(`${value}`);
  return `${Papa.unparse(fields, { newline: "\n", escapeFormulae: FORMULA, quotes })}\n`;
}
