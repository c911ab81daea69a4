import { InputError } from "../../../../support/input-error.js";
import { quoted } from "../../../../support/messages.js";
import type { Note } from "../../../floor-plan/shapes.js";
import type { Cells } from "../../text/cells.js";
import { isNumeric } from "./numbers.js";

export interface Row extends Cells {
  /** How many empty rows, or comments, come straight before it. */
  readonly gap: number;
  readonly isComment: boolean;
}

/** What each column means. Those that name the ring may be several, such as polygon and part. */
export interface Columns {
  readonly names: readonly string[];
  readonly x: number;
  readonly y: number;
  readonly ring: readonly number[];
  /** The column that numbers the vertices of a ring, or -1. */
  readonly order: number;
  readonly isMap: boolean;
}

/** Pairs of names for x and y, the plainest first. */
const AXIS_NAMES: readonly (readonly [RegExp, RegExp])[] = [
  [/^x$/, /^y$/],
  [/\bx(coord|coordinate|pos)?\b|\b(coord|pos)x\b/, /\by(coord|coordinate|pos)?\b|\b(coord|pos)y\b/],
  [/\b(east|easting|rechtswert)\b|^e$/, /\b(north|northing|hochwert)\b|^n$/],
  [/\b(lon|long|lng|longitude)\b/, /\b(lat|latitude)\b/],
];
const RING =
  /^(is )?(ring|hole|part|polygon|poly|contour|loop|boundary|path|shape)( ?(id|no|nr|number|index|name|type))?$/;
const ORDER = /^(vertex |point )?(order|seq|sequence)$|^vertex( (index|no|nr|number|id))?$/;
const HEIGHT = /\b(z|zcoord|height|elevation|elev|altitude|alt|m)$|^z\b/;

function wordsOf(name: string): string {
  return name
    .slice(0, 100)
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}]+/gu, " ")
    .trim();
}

export function namedColumns(names: readonly string[]): Columns | undefined {
  const words = names.map(wordsOf);
  const all = (pattern: RegExp): number[] => words.flatMap((name, i) => (pattern.test(name) ? i : []));
  const pair = AXIS_NAMES.findIndex(([x, y]) => all(x).length === 1 && all(y).length === 1 && all(x)[0] !== all(y)[0]);
  if (pair < 0) return undefined;
  const [x, y] = AXIS_NAMES[pair].map((pattern) => all(pattern)[0]);
  return { names, x, y, ring: all(RING), order: all(ORDER)[0] ?? -1, isMap: pair === AXIS_NAMES.length - 1 };
}

/** The columns that a row names, if it is a header. NumPy writes it as a comment. */
export function headerOf({ cells, isComment }: Row, delimiter: string): Columns | undefined {
  const names = isComment ? cells.with(0, cells[0].replace(/^[#/%\s]+/, "")) : cells;
  return namedColumns(isComment && delimiter === " " && names[0] === "" ? names.slice(1) : names);
}

/** Whether a column changes, and only between runs of three or more rows, as a ring's name does. */
function hasRuns(rows: readonly Row[], column: number): boolean {
  const starts = rows.flatMap((row, i) => (i === 0 || row.cells[column] !== rows[i - 1].cells[column] ? i : []));
  const isNew = new Set(starts.map((i) => rows[i].cells[column])).size === starts.length;
  return isNew && starts.length > 1 && starts.every((start, i) => (starts[i + 1] ?? rows.length) - start >= 3);
}

/** Columns such as "id" or "type" that look as if they name rings, where the header has no ring column. */
export function ringLike(rows: readonly Row[], { names, x, y }: Columns): number[] {
  return names
    .slice(0, 50)
    .flatMap((name, i) => (i !== x && i !== y && !HEIGHT.test(wordsOf(name)) && hasRuns(rows, i) ? i : []));
}

function threeNames(rows: readonly Row[], [first, , third]: readonly number[]): string[] | undefined {
  const values = (column: number): number[] => rows.map((row) => Number(row.cells[column]));
  const isConstant = (column: number): boolean => rows.every((row) => row.cells[column] === rows[0].cells[column]);
  const counts = (column: number): boolean =>
    values(column).every((value, i, all) => (i === 0 ? value === 0 || value === 1 : value === all[i - 1] + 1));
  if (isConstant(third) || counts(third)) return ["x", "y", "z"];
  if (counts(first)) return ["id", "x", "y"];
  if (hasRuns(rows, third)) return undefined;
  if (isConstant(first) || hasRuns(rows, first)) return ["ring", "x", "y"];
  // Whole numbers that mostly rise may be the numbers of survey points.
  const rises = values(first).filter((value, i, all) => Number.isInteger(value) && value > all[i - 1]).length;
  return rises > 0.7 * rows.length ? undefined : ["x", "y", "z"];
}

/** The columns of a table without a header, where the numbers leave no real doubt. */
export function guessedColumns(rows: readonly Row[], note: Note): Columns {
  const { cells, line } = rows[0];
  const numeric = cells.flatMap((cell, i) => (isNumeric(cell) ? i : []));
  const guess = numeric.length === 2 ? ["x", "y"] : numeric.length === 3 ? threeNames(rows, numeric) : undefined;
  const columns = guess && namedColumns(cells.map((_, i) => guess[numeric.indexOf(i)] ?? "text"));
  if (!columns) {
    throw new InputError(
      `line ${line}: it is not clear which of the ${numeric.length} numbers in ${quoted(cells.join(" "))} are x and y: ` +
        "add a header, or name the columns, as in --columns x,y,z or --columns ring,x,y",
    );
  }
  if (numeric.length > 2)
    note(`no header names the columns, so they are taken as ${columns.names.join(",")} (--columns)`);
  return columns;
}
