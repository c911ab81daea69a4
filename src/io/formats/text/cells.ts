import Papa from "papaparse";
import { InputError } from "../../../support/input-error.js";
import { lineAt, quoted } from "../../../support/messages.js";

/** One row of a table. */
export interface Cells {
  /** Trimmed, and without empty ones at the end. */
  readonly cells: readonly string[];
  /** Where the row begins, from 1. */
  readonly line: number;
  /** How many empty rows come straight before it. */
  readonly gap: number;
}

/** Papa Parse chooses among these, and takes the comma if none fits. So a decimal comma is never their rival. */
const DELIMITERS = ["\t", ";", "|"];

/** Excel's first line `sep=;` names the delimiter. A tab may be typed as `\t`, as messages show it. */
const SEP_LINE = /^"?sep=([^\n"\w]|\\t)"?(?=\n)/i;

/** Spreadsheets keep a number as text by writing `="007"` or `'007`. */
const KEPT_AS_TEXT = /^=?"(.*)"$|^'(?=[\d+-])/;

const lineEndsIn = (text: string): number => text.split("\n").length - 1;

/** Gives the rows that are not empty, and returns the delimiter. Every reader of tables does it here. Lines end in \n. */
export function splitTable(text: string, take: (row: Cells) => void): string {
  const table = `${text.replace(SEP_LINE, "")}\n`;
  let previous = { delimiter: ",", cursor: 0, lastLine: 0 };
  Papa.parse<string[]>(table, {
    delimiter: SEP_LINE.exec(text)?.[1].replace("\\t", "\t"),
    delimitersToGuess: DELIMITERS,
    newline: "\n",
    skipEmptyLines: "greedy",
    fastMode: false,
    step: ({ data, errors, meta: { delimiter, cursor } }) => {
      const lastLine = previous.lastLine + lineEndsIn(table.slice(previous.cursor, cursor));
      const badQuote = errors.find(({ type }) => type === "Quotes");
      if (badQuote)
        throw new InputError(
          `line ${lineAt(table, badQuote.index ?? 0)}: a quotation mark is misplaced or never closed`,
        );
      const line = lastLine - lineEndsIn(data.join(""));
      const cells = data.map((cell) => cell.trim().replace(KEPT_AS_TEXT, "$1"));
      take({ cells: cells.slice(0, cells.findLastIndex(Boolean) + 1), line, gap: line - previous.lastLine - 1 });
      previous = { delimiter, cursor, lastLine };
    },
  });
  return previous.delimiter;
}

/** What to do about a table that makes no sense as it was split. */
export function delimiterAdvice(delimiter: string): string {
  return `If ${quoted(delimiter)} is not what parts the cells, name that sign in a first line such as "sep=,"`;
}

/** Refuses a table that was split at the wrong sign, which then stands in most of its rows. */
export function checkDelimiter(text: string, rows: readonly Cells[], delimiter: string): void {
  const holds = (sign: string): boolean =>
    rows.filter(({ cells }) => cells.length < 4 && cells.slice(0, 2).join().includes(sign)).length > rows.length / 2;
  const missed = delimiter === "," && !SEP_LINE.test(text) ? DELIMITERS.find(holds) : undefined;
  if (!missed) return;
  throw new InputError(
    `most lines part their cells by ${quoted(missed)}, but some do not: ` +
      `take those out, or begin the file with the line ${quoted(`sep=${missed}`)}`,
  );
}
