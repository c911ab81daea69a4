import { InputError } from "../../../../support/input-error.js";
import { quoted } from "../../../../support/messages.js";

const NUMERIC = /^[+-]?(?:\d+\/\d+|(?:\d+(?:[.,' ’]\d{3}(?=[.,' ’]|$))*(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?)$/;

/** Whether a cell is a number in some country's spelling. */
export function isNumeric(cell: string | undefined): boolean {
  return (
    cell !== undefined && (cell.length > 100 ? /^[\d.,eE/+-]+$/.test(cell) : NUMERIC.test(cell)) && !cell.endsWith(",")
  );
}

export interface Cell {
  readonly text: string;
  readonly line: number;
}

/** 1,234 or 1.234: a thousand and more, or one and a bit. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The decimal mark that a cell proves, if any. */
function markOf(text: string): string | undefined {
  const last = Math.max(text.lastIndexOf("."), text.lastIndexOf(","));
  if (last < 0 || EITHER.test(text) || !isNumeric(text)) return undefined;
  const isRepeated = text.indexOf(text[last]) < last;
  return isRepeated === (text[last] === ".") ? "," : ".";
}

/** The decimal mark of a table: the first that a cell proves, else the one its delimiter makes certain. */
export function decimalMark(cells: readonly Cell[], delimiter: string): string {
  for (const { text } of cells) {
    const mark = markOf(text);
    if (mark) return mark;
  }
  const [comma, dot] = [",", "."].map((mark) => cells.find(({ text }) => text.includes(mark) && EITHER.test(text)));
  if (comma && !dot && delimiter === ";") return ",";
  // Thousands are marked on the large numbers only, and a fixed number of places on all.
  const unsure = comma ?? (delimiter === ";" && cells.some(({ text }) => !text.includes(".")) ? dot : undefined);
  if (!unsure) return ".";
  throw new InputError(
    `line ${unsure.line}: ${quoted(unsure.text)} may have a decimal mark or a thousands mark: add --decimal point or --decimal comma`,
  );
}

/** A cell as `rational` reads it: with a decimal point, and without marks between the thousands. */
export function plainNumber(text: string, mark: string): string {
  const other = mark === "." ? /[,' ’]/g : /[.' ’]/g;
  const [whole, ...rest] = text.split(mark, 3);
  if (text.search(other) < 0 || !isNumeric(text)) return isNumeric(text) ? text.replace(mark, ".") : text;
  if (rest.length > 1 || rest.join().search(other) >= 0 || !/^[+-]?[1-9]\d{0,2}([.,' ’]\d{3})+$/.test(whole)) {
    throw new InputError(
      `${quoted(text)} does not fit the decimal ${mark === "." ? "point" : "comma"} of the other numbers`,
    );
  }
  return [whole.replace(other, ""), ...rest].join(".");
}
