import { InputError } from "../../support/input-error.js";
import { Estimate } from "./estimate.js";
import { MISSING, type NumberStyle, styleFor } from "./number-style.js";
import { contentsOf, type Tabular } from "./table.js";

/** Anything but a number, as text. */
export function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isPlain ? JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part)) : String(value);
}

export interface TextCell {
  readonly text: string;
  /** What follows the figure of an estimate. */
  readonly interval?: string;
  /** The cell's number, rounded as it is in the text. */
  readonly shown?: number;
}

export interface TextTable {
  readonly columns: readonly string[];
  /** For each column: whether it holds numbers, and so aligns right. */
  readonly isNumeric: readonly boolean[];
  readonly rows: readonly (readonly TextCell[])[];
}

function numbersIn(value: unknown): number[] {
  if (value instanceof Estimate) return [value.value, ...value.interval];
  return typeof value === "number" ? [value] : [];
}

function cellOf(value: unknown, style: NumberStyle): TextCell {
  const [number] = numbersIn(value);
  if (number === undefined) return { text: value == null ? MISSING : textOf(value) };
  const shown = Number.isFinite(number) ? Number(style(number)) : number;
  if (!(value instanceof Estimate)) return { text: style(number), shown };
  const { figure, interval } = value.parts(style);
  return { text: figure, interval, shown };
}

/** A column of numbers has one style, which the columns in a list of `alike` share. Among text, each number has its own. */
export function textTable(table: Tabular, digits: number = 3, alike: readonly string[][] = []): TextTable {
  if (!Number.isInteger(digits) || digits < 1 || digits > 17) {
    throw new InputError(`digits must be a whole number from 1 to 17, not ${digits}`);
  }
  const { columns, rows } = contentsOf(table);
  const isNumeric = columns.map((name) => rows.every((row) => row[name] == null || numbersIn(row[name]).length > 0));
  const styles = columns.map((name) => {
    const names = alike.find((list) => list.includes(name)) ?? [name];
    const numbers = rows.flatMap((row) => names.flatMap((one) => numbersIn(row[one])));
    return styleFor(numbers, digits);
  });
  const cell = (value: unknown, i: number): TextCell =>
    cellOf(value, isNumeric[i] ? styles[i] : styleFor(numbersIn(value), digits));
  return { columns, isNumeric, rows: rows.map((row) => columns.map((name, i) => cell(row[name], i))) };
}

export function plainText({ text, interval }: TextCell): string {
  return interval ? `${text} ${interval}` : text;
}

/** Pads the cells of some lines to their columns' widths. */
export function aligned(lines: readonly (readonly string[])[], isNumeric: readonly boolean[]): string[][] {
  const widths = isNumeric.map((_, i) => lines.reduce((most, line) => Math.max(most, line[i].length), 3));
  return lines.map((line) => line.map((text, i) => (isNumeric[i] ? text.padStart(widths[i]) : text.padEnd(widths[i]))));
}
