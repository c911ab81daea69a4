import Papa from "papaparse";
import { InputError } from "../../../support/input-error.js";
import { quoted } from "../../../support/messages.js";

/** One row of a table. */
export interface Cells {
  /** Trimmed, and without empty ones at the end. */
  readonly cells: readonly string[];
  /** Where the row begins, from 1. */
  readonly line: number;
}

/** In a first row, these count above the comma, which also stands in numbers. With none, Papa Parse takes the comma. */
const DELIMITERS = ["\t", ";", "|"];

/** Excel's first line `sep=;` names the delimiter. */
const SEP_LINE = /^"?sep=([^\n"\w])"?(?=\n)/i;

/** Spreadsheets keep a number as text by writing `="007"` or `'007`. */
const KEPT_AS_TEXT = /^=?"(.*)"$|^'(?=[\d+-])/;

/** A line that may be a row. In a sentence, a comma has a space after it or stands in a number. */
const ROW = /^(?!#).*([\t;|]|,\S+$|,[^\s\d]|\d ?, ?-?[\d.]+ ?(,|$)).*$/gm;

/** Papa Parse wants the delimiter in every line that it is shown, so it is not shown titles and empty lines. */
function delimiterOf(text: string): string {
  const rows = text.slice(0, 20_000).match(ROW) ?? [];
  const delimitersToGuess = DELIMITERS.some((sign) => rows[0]?.includes(sign)) ? DELIMITERS : [...DELIMITERS, ","];
  return Papa.parse(rows.join("\n"), { delimitersToGuess }).meta.delimiter;
}

/** Splits a table of any dialect, whose lines end in \n, and returns its delimiter. Every reader of tables does it here. */
export function splitTable(text: string, take: (row: Cells) => void): string {
  const delimiter = SEP_LINE.exec(text)?.[1] ?? delimiterOf(text);
  const table = text.replace(SEP_LINE, "");
  let line = 1;
  Papa.parse<string[]>(table, {
    delimiter,
    newline: "\n",
    fastMode: false,
    step: ({ data, errors }) => {
      if (errors.length > 0) throw new InputError(`line ${line}: a quotation mark is misplaced or never closed`);
      const cells = data.map((cell) => cell.trim().replace(KEPT_AS_TEXT, "$1"));
      take({ cells: cells.slice(0, cells.findLastIndex(Boolean) + 1), line });
      line += data.join("").split("\n").length;
    },
  });
  return delimiter;
}

/** Refuses a table that was split at the wrong sign, which then stands in most of its rows. */
export function checkDelimiter(rows: readonly Cells[], delimiter: string): void {
  const holds = (sign: string): boolean =>
    rows.filter(({ cells }) => cells.length < 4 && cells.slice(0, 2).join().includes(sign)).length > rows.length / 2;
  const missed = delimiter === "," ? DELIMITERS.find(holds) : undefined;
  if (!missed) return;
  throw new InputError(
    `most lines part their cells by ${quoted(missed)}, but some do not: ` +
      `take those out, or begin the file with the line ${quoted(`sep=${missed}`)}`,
  );
}
