import { checkVertices } from "../../../../geometry/floor/limits.js";
import { type Cells, splitTable } from "../../text/cells.js";
import { COMMENT, linesOf } from "../../text/lines.js";
import type { Row } from "./columns.js";
import { isNumeric } from "./numbers.js";

/** Brackets round a point, as in `(1, 2),`, are not part of a cell. */
function unwrapped(text: string): string {
  return text.replace(/^[ \t]*[([]([^()[\]\n]*)[)\]][ \t,;]*$/gm, "$1");
}

/** The words of a line up to a comment, without units such as `[m]`. */
function wordsOf(line: string): string[] {
  const words = line.replace(/\s[([][^\s()[\]]{1,12}[)\]]/g, "").match(/"[^"]*"|\S+/g) ?? [];
  const end = words.findIndex((word, i) => i > 1 && COMMENT.test(word));
  return words.slice(0, end < 0 ? undefined : end).map((word) => word.replace(/^"(.*)"$/, "$1"));
}

/** Whether a text is a plain list of `x y` lines, and no CSV: on most lines with numbers, spaces alone part them. */
function isPlainList(text: string): boolean {
  const sample = text.split("\n", 1000).map((line) => line.slice(0, 1000));
  const lines = sample.filter((line) => /\d/.test(line) && !/^\s*#/.test(line));
  const isPlain = (line: string): boolean => {
    const words = wordsOf(line);
    const isOfCsv = (word: string): boolean => /^[^"]*[,;|(]/.test(word) && !isNumeric(word);
    return words.filter(isNumeric).length > 1 && !words.some(isOfCsv);
  };
  // Between tabs, a name may have spaces and a cell may be empty. Only bare pairs of numbers need no such care.
  const hasTab = (line: string): boolean => line.trim().includes("\t");
  const areAllPairs = sample.filter(hasTab).every((line) => isPlain(line) && wordsOf(line).length === 2);
  return lines.filter((line) => (areAllPairs || !hasTab(line)) && isPlain(line)).length > lines.length / 3;
}

/** The rows of a CSV file or a plain list that are not empty. A list has a space as its delimiter. */
export function rowsOf(input: string): { rows: Row[]; delimiter: string } {
  const text = unwrapped(input);
  const rows: Row[] = [];
  let gap = 0;
  const take = ({ cells, line, gap: emptyRows }: Cells): void => {
    gap += emptyRows;
    // A lone "#" heads a column of row numbers. MATLAB parts rings by a row of NaN.
    const isComment = COMMENT.test(cells[0] ?? "");
    const isEmpty = cells.length !== 1 && cells.every((cell) => cell.toLowerCase() === "nan");
    if (!isEmpty) checkVertices(rows.push({ cells, line, gap, isComment }));
    gap = isEmpty || isComment ? gap + 1 : 0;
  };
  if (!isPlainList(text)) return { rows, delimiter: splitTable(text, take) };
  for (const [words, line] of linesOf(text)) take({ cells: wordsOf(words), line, gap: 0 });
  return { rows, delimiter: " " };
}
