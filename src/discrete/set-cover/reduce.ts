import type { Budget } from "../../support/budget.js";
import { DisjointSets } from "../../support/disjoint-sets.js";
import { groupBy } from "../../support/int-list.js";
import type { Pausable } from "../../support/pauses.js";
import { dropDominatedRows, findDominators } from "./dominance.js";
import { type CoverMatrix, columnCount, indices, submatrix, transpose } from "./matrix.js";

/** A piece of a larger problem. Its column c is the larger one's `columns[c]`, and likewise for rows. */
export interface Part {
  readonly matrix: CoverMatrix;
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

/** The forced columns and a minimum cover of each part make a minimum cover of the whole. */
export interface Reduction {
  readonly forced: number[];
  readonly parts: Part[];
  /** For each column, the one that dominated it; itself if it was kept, -1 if it had nothing left to cover. */
  readonly dominator: Int32Array;
}

/** The problem as it is: one part. */
export function unreduced(matrix: CoverMatrix): Reduction {
  const columns = indices(columnCount(matrix));
  const parts = matrix.rowCount > 0 ? [{ matrix, columns, rows: indices(matrix.rowCount) }] : [];
  return { forced: [], parts, dominator: columns };
}

/**
 * Takes forced columns and drops dominated rows and columns until nothing changes or the budget ends, then splits what
 * is left into connected components. Every row must have a column.
 */
export function* reducing(whole: CoverMatrix, budget?: Budget): Pausable<Reduction> {
  const forced: number[] = [];
  const dominator = indices(columnCount(whole));
  let part: Part = { matrix: whole, columns: dominator.slice(), rows: indices(whole.rowCount) };
  // After the first round, only a row that lost a column can newly dominate, and only a column that lost a row can
  // newly be dominated.
  let rowSuspects = new Uint8Array(whole.rowCount).fill(1);
  for (let round = 0; part.matrix.rowCount > 0; round++) {
    const { matrix, columns, rows } = part;
    const byRow = transpose(matrix);
    yield;
    const dropped = new Uint8Array(matrix.rowCount);
    for (const c of takeForced(matrix, byRow, dropped)) forced.push(columns[c]);
    yield* dropDominatedRows(matrix, byRow, rowSuspects, dropped, budget);
    const keptRows = indices(matrix.rowCount).filter((row) => !dropped[row]);
    if (round > 0 && keptRows.length === matrix.rowCount) break;

    const shorter = transpose(submatrix(byRow, keptRows, indices(columns.length), columns.length));
    yield;
    const suspects = round === 0 ? new Uint8Array(columns.length).fill(1) : shortenedColumns(matrix, shorter);
    const winner = yield* findDominators(shorter, suspects, budget);
    rowSuspects = new Uint8Array(keptRows.length);
    const keptColumns = dropColumns({ matrix: shorter, columns }, winner, dominator, rowSuspects);
    part = {
      matrix: submatrix(shorter, keptColumns, indices(keptRows.length), keptRows.length),
      columns: pick(columns, keptColumns),
      rows: pick(rows, keptRows),
    };
    yield;
    if (budget?.expired) break;
  }
  return { forced, parts: components(part), dominator };
}

function length(matrix: CoverMatrix, column: number): number {
  return matrix.start[column + 1] - matrix.start[column];
}

/** Marks the columns that have lost a row. */
function shortenedColumns(before: CoverMatrix, after: CoverMatrix): Uint8Array {
  const marks = new Uint8Array(columnCount(after));
  for (let c = 0; c < marks.length; c++) marks[c] = Number(length(after, c) < length(before, c));
  return marks;
}

/** Returns the columns that are their own `winner`. Notes the `dominator` of each, and marks the rows that lose a column. */
function dropColumns(
  { matrix, columns }: Omit<Part, "rows">,
  winner: Int32Array,
  dominator: Int32Array,
  losers: Uint8Array,
): number[] {
  const kept: number[] = [];
  for (let c = 0; c < winner.length; c++) {
    dominator[columns[c]] = winner[c] < 0 ? -1 : columns[winner[c]];
    if (winner[c] === c) kept.push(c);
    else for (let i = matrix.start[c]; i < matrix.start[c + 1]; i++) losers[matrix.rows[i]] = 1;
  }
  return kept;
}

function pick(items: Int32Array, positions: ArrayLike<number>): Int32Array {
  const picked = new Int32Array(positions.length);
  for (let i = 0; i < picked.length; i++) picked[i] = items[positions[i]];
  return picked;
}

/** The columns that alone cover some row. Their rows are marked as `dropped`. */
function takeForced(matrix: CoverMatrix, byRow: CoverMatrix, dropped: Uint8Array): number[] {
  const forced: number[] = [];
  for (let row = 0; row < matrix.rowCount; row++) {
    if (dropped[row] || length(byRow, row) !== 1) continue;
    const c = byRow.rows[byRow.start[row]];
    forced.push(c);
    for (let i = matrix.start[c]; i < matrix.start[c + 1]; i++) dropped[matrix.rows[i]] = 1;
  }
  return forced;
}

/** The connected components of a part without empty columns. Rows and columns keep their order. */
function components(part: Part): Part[] {
  const { matrix } = part;
  if (matrix.rowCount === 0) return [];
  const { labels, count } = labelComponents(matrix);
  if (count === 1) return [part];
  const rowGroups = groupBy(labels, count);
  const columnGroups = groupBy(
    part.columns.map((_, c) => labels[matrix.rows[matrix.start[c]]]),
    count,
  );
  const newRow = new Int32Array(matrix.rowCount);
  return Array.from({ length: count }, (_, label) => {
    const rows = rowGroups.items.subarray(rowGroups.start[label], rowGroups.start[label + 1]);
    const columns = columnGroups.items.subarray(columnGroups.start[label], columnGroups.start[label + 1]);
    for (let i = 0; i < rows.length; i++) newRow[rows[i]] = i;
    const piece = submatrix(matrix, columns, newRow, rows.length);
    return { matrix: piece, columns: pick(part.columns, columns), rows: pick(part.rows, rows) };
  });
}

/** Numbers the connected components, and gives each row its component's number. */
export function labelComponents(matrix: CoverMatrix): { labels: Int32Array; count: number } {
  const { rowCount, start, rows } = matrix;
  const sets = new DisjointSets(rowCount);
  for (let c = 0; c + 1 < start.length; c++) {
    for (let i = start[c] + 1; i < start[c + 1]; i++) sets.join(rows[i - 1], rows[i]);
  }
  const labels = new Int32Array(rowCount);
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    const first = sets.find(row);
    labels[row] = first === row ? count++ : labels[first];
  }
  return { labels, count };
}

/** For each part, the columns of its own that stand in for the given columns of the whole. */
export function standIns(reduction: Reduction, columns: readonly number[]): number[][] {
  const { parts, dominator } = reduction;
  const wanted = new Uint8Array(dominator.length);
  for (let c of columns) {
    while (c >= 0 && dominator[c] !== c) c = dominator[c];
    if (c >= 0) wanted[c] = 1;
  }
  return parts.map((part) => {
    const own: number[] = [];
    for (let c = 0; c < part.columns.length; c++) if (wanted[part.columns[c]]) own.push(c);
    return own;
  });
}

/** The cover of the whole that is made of a cover of each part. */
export function joinCovers(reduction: Reduction, covers: readonly (readonly number[])[]): number[] {
  return reduction.forced.concat(reduction.parts.flatMap((part, p) => covers[p].map((c) => part.columns[c])));
}
