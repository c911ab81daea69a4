import { isList, kindOf, listArgument, refuseArgument } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { COST, countWork } from "../../support/work.js";

/**
 * A set cover problem, stored by column: column c covers `rows[start[c]..start[c + 1])`, in any order and without
 * repeats. In a gallery the rows are witnesses and the columns are guard candidates.
 * @example
 * const matrix: CoverMatrix = { rowCount: 3, start: Int32Array.of(0, 2, 3), rows: Int32Array.of(0, 1, 2) };
 * console.log((await minimumCover(matrix)).columns); // [0, 1]
 */
export interface CoverMatrix {
  readonly rowCount: number;
  readonly start: Int32Array;
  readonly rows: Int32Array;
}

/**
 * The matrix whose columns cover the given rows, which are numbered from 0. A row listed twice counts once.
 * @example
 * const matrix = coverMatrix([[0, 1], [1, 2], [2]], 3);
 * console.log(matrix.start); // Int32Array [0, 2, 4, 5]
 */
export function coverMatrix(columns: readonly ArrayLike<number>[], rowCount: number): CoverMatrix {
  if (!Number.isInteger(rowCount) || rowCount < 0 || rowCount >= 2 ** 31) {
    throw new InputError(`The number of rows must be a whole number, not ${kindOf(rowCount)}.`);
  }
  const stray = listArgument("the columns", "lists of rows", columns).findIndex((column) => !isList(column));
  if (stray >= 0) refuseArgument(`column ${stray}`, "a list of rows", columns[stray]);
  const start = new Int32Array(columns.length + 1);
  const rows = new Int32Array(columns.reduce((sum, column) => sum + column.length, 0));
  const lastColumn = new Int32Array(rowCount).fill(-1);
  let length = 0;
  for (let c = 0; c < columns.length; c++) {
    const column = columns[c];
    for (let i = 0; i < column.length; i++) {
      const row = column[i];
      if (!Number.isInteger(row) || row < 0 || row >= rowCount) {
        throw new InputError(`Column ${c} covers row ${kindOf(row)}, but there are ${rowCount} rows, numbered from 0.`);
      }
      if (lastColumn[row] !== c) rows[length++] = row;
      lastColumn[row] = c;
    }
    start[c + 1] = length;
  }
  countWork(COST.matrixEntry * length);
  countWork(COST.matrixColumn * columns.length);
  return { rowCount, start, rows: rows.subarray(0, length) };
}

/** What is known of a problem so far: a cover, and a size that none can go below. */
export interface Bounds {
  columns: number[];
  lowerBound: number;
  /** Whether the bound comes from HiGHS, and so rests on floating point. */
  floatingPointBound?: boolean;
}

export function columnCount(matrix: CoverMatrix): number {
  return matrix.start.length - 1;
}

export function entryCount(matrix: CoverMatrix): number {
  return matrix.start[matrix.start.length - 1];
}

/** The rows that a column covers, without a copy. */
export function rowsOf(matrix: CoverMatrix, column: number): Int32Array {
  return matrix.rows.subarray(matrix.start[column], matrix.start[column + 1]);
}

/** Rows and columns exchanged: column r of the result lists the columns that cover row r, in ascending order. */
export function transpose(matrix: CoverMatrix): CoverMatrix {
  const { rowCount, start, rows } = matrix;
  const columns = columnCount(matrix);
  const entries = entryCount(matrix);
  countWork(COST.matrixCopy);
  countWork(COST.copiedEntry * entries);
  const next = new Int32Array(rowCount + 2);
  for (let i = 0; i < entries; i++) next[rows[i] + 2]++;
  for (let row = 2; row < next.length; row++) next[row] += next[row - 1];
  const holders = new Int32Array(entries);
  for (let c = 0; c < columns; c++) {
    for (let i = start[c], end = start[c + 1]; i < end; i++) holders[next[rows[i] + 1]++] = c;
  }
  return { rowCount: columns, start: next.subarray(0, rowCount + 1), rows: holders };
}

/** The listed columns, with row r renamed to `newRow[r]`, or left out where that is negative. */
export function submatrix(
  matrix: CoverMatrix,
  columns: ArrayLike<number>,
  newRow: Int32Array,
  rowCount: number,
): CoverMatrix {
  const { start, rows } = matrix;
  let room = 0;
  for (let k = 0; k < columns.length; k++) room += start[columns[k] + 1] - start[columns[k]];
  countWork(COST.matrixCopy);
  countWork(COST.copiedEntry * room);
  const newStart = new Int32Array(columns.length + 1);
  const newRows = new Int32Array(room);
  let length = 0;
  for (let k = 0; k < columns.length; k++) {
    for (let i = start[columns[k]], end = start[columns[k] + 1]; i < end; i++) {
      const row = newRow[rows[i]];
      if (row >= 0) newRows[length++] = row;
    }
    newStart[k + 1] = length;
  }
  return { rowCount, start: newStart, rows: newRows.subarray(0, length) };
}

/** How many of the given columns cover each row. */
export function coverCounts(matrix: CoverMatrix, columns: Iterable<number>): Int32Array {
  const { start, rows } = matrix;
  const counts = new Int32Array(matrix.rowCount);
  for (const c of columns) for (let i = start[c]; i < start[c + 1]; i++) counts[rows[i]]++;
  return counts;
}

export function isCover(matrix: CoverMatrix, columns: Iterable<number>): boolean {
  return !coverCounts(matrix, columns).includes(0);
}

/** 0, 1, ..., count - 1. */
export function indices(count: number): Int32Array {
  const result = new Int32Array(count);
  for (let i = 0; i < count; i++) result[i] = i;
  return result;
}

/** Throws an `InputError` unless the matrix is well formed. Returns a row that no column covers, or -1. */
export function checkMatrix(matrix: CoverMatrix): number {
  if (
    !ArrayBuffer.isView(matrix?.start) ||
    !ArrayBuffer.isView(matrix.rows) ||
    !Number.isInteger(matrix.rowCount) ||
    matrix.rowCount < 0
  ) {
    throw new InputError("This is no cover matrix. Make one with coverMatrix(columns, rowCount).");
  }
  const { rowCount, start, rows } = matrix;
  const columns = columnCount(matrix);
  if (start[0] !== 0 || start[columns] > rows.length) {
    throw new InputError("A cover matrix's `start` must begin with 0 and end within its `rows`.");
  }
  const lastColumn = new Int32Array(rowCount).fill(-1);
  for (let c = 0; c < columns; c++) {
    if (start[c + 1] < start[c]) throw new InputError(`Column ${c} ends before it starts.`);
    for (let i = start[c], end = start[c + 1]; i < end; i++) {
      const row = rows[i];
      if (row < 0 || row >= rowCount) throw new InputError(`Column ${c} covers row ${row}, which does not exist.`);
      if (lastColumn[row] === c) throw new InputError(`Column ${c} lists row ${row} twice.`);
      lastColumn[row] = c;
    }
  }
  return lastColumn.indexOf(-1);
}

export function checkInitial(matrix: CoverMatrix, initial: readonly number[]): void {
  const stray = initial.findIndex((c) => !Number.isInteger(c) || c < 0 || c >= columnCount(matrix));
  if (stray >= 0) throw new InputError(`The initial cover has column ${String(initial[stray])}, which does not exist.`);
}

/** Throws an `InputError` unless the matrix is well formed, has a cover, and has all the `initial` columns. */
export function checkProblem(matrix: CoverMatrix, initial: readonly number[] = []): void {
  const bare = checkMatrix(matrix);
  if (bare >= 0) throw new InputError(`No column covers row ${bare}, so there is no cover.`);
  checkInitial(matrix, initial);
}
