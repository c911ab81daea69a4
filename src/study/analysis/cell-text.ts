import { InputError } from "../../support/input-error.js";
import { contentsOf, type Tabular } from "./table.js";

export const MISSING = "–";

/** A number for reading: whole numbers in full, others to a few significant digits. */
export function readable(value: number, digits: number = 3): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? MISSING : value > 0 ? "∞" : "-∞";
  if (Number.isInteger(value)) return String(value);
  if (Math.abs(value) < 1e-4) return value.toExponential(digits - 1);
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) >= 10 ** (digits - 1) ? value.toFixed(0) : rounded.toPrecision(digits);
}

/** Anything but a number, as text. */
export function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isPlain ? JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part)) : String(value);
}

export interface TextTable {
  readonly columns: readonly string[];
  /** For each column: whether it holds numbers, and so aligns right. */
  readonly isNumeric: readonly boolean[];
  readonly rows: readonly (readonly string[])[];
}

export function textTable(table: Tabular, digits: number = 3): TextTable {
  if (!Number.isInteger(digits) || digits < 1 || digits > 17) {
    throw new InputError(`digits must be a whole number from 1 to 17, not ${digits}`);
  }
  const { columns, rows } = contentsOf(table);
  const cell = (value: unknown): string =>
    value == null ? MISSING : typeof value === "number" ? readable(value, digits) : textOf(value);
  return {
    columns,
    isNumeric: columns.map((name) => rows.every((row) => row[name] == null || typeof row[name] === "number")),
    rows: rows.map((row) => columns.map((name) => cell(row[name]))),
  };
}

/** The heading and then the rows, each cell escaped and padded to its column's width. */
export function aligned(
  { columns, isNumeric, rows }: TextTable,
  escaped: (text: string, isHeading: boolean) => string,
): string[][] {
  const lines = [columns, ...rows].map((line, i) => line.map((text) => escaped(text, i === 0)));
  const widths = columns.map((_, i) => lines.reduce((most, line) => Math.max(most, line[i].length), 3));
  return lines.map((line) => line.map((text, i) => (isNumeric[i] ? text.padStart(widths[i]) : text.padEnd(widths[i]))));
}
