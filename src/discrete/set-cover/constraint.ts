import { type CoverMatrix, rowsOf, transpose } from "./matrix.js";

/** Values closer than this to a whole number count as whole. It only steers the search. */
export const FUZZ = 1e-3;

/** Σ values · x[columns] ≥ atLeast, in positive whole numbers. The columns ascend. */
export interface Constraint {
  readonly columns: Int32Array;
  readonly values: Uint16Array;
  readonly atLeast: number;
}

/** At least one of these columns. */
export function oneOf(columns: Int32Array): Constraint {
  return { columns, values: new Uint16Array(columns.length).fill(1), atLeast: 1 };
}

/** One constraint a row. */
export function rowConstraints(matrix: CoverMatrix): Constraint[] {
  const byRow = transpose(matrix);
  const ones = new Uint16Array(byRow.rowCount).fill(1);
  return Array.from({ length: matrix.rowCount }, (_, row) => {
    const columns = rowsOf(byRow, row);
    return { columns, values: ones.subarray(0, columns.length), atLeast: 1 };
  });
}

export function totalLength(constraints: readonly Constraint[]): number {
  return constraints.reduce((sum, { columns }) => sum + columns.length, 0);
}

/** A sparse matrix: line k has `factors[i]` at `places[i]`, for i from `start[k]` up to the next line's. */
export interface Lines {
  readonly start: Int32Array;
  readonly places: Int32Array;
  readonly factors: Uint16Array;
}

/** One line for each column. Its places are the constraints, numbered from `first`. */
export function byColumn(constraints: readonly Constraint[], columnCount: number, first: number = 0): Lines {
  const next = new Int32Array(columnCount + 2);
  const places = new Int32Array(totalLength(constraints));
  const factors = new Uint16Array(places.length);
  for (const { columns } of constraints) for (let i = 0; i < columns.length; i++) next[columns[i] + 2]++;
  for (let c = 2; c < next.length; c++) next[c] += next[c - 1];
  for (let k = 0; k < constraints.length; k++) {
    const { columns, values } = constraints[k];
    for (let i = 0; i < columns.length; i++) {
      const at = next[columns[i] + 1]++;
      places[at] = first + k;
      factors[at] = values[i];
    }
  }
  return { start: next.subarray(0, columnCount + 1), places, factors };
}

/** The constraints with column c renamed to `newColumn[c]`, or left out where that is negative. */
export function restrict(constraints: readonly Constraint[], newColumn: Int32Array): Constraint[] {
  let columns = new Int32Array(0);
  let values = new Uint16Array(0);
  const start = [0];
  for (const constraint of constraints) {
    const length = start[start.length - 1];
    const room = length + constraint.columns.length;
    if (room > columns.length) {
      const shorter = { columns, values };
      columns = new Int32Array(Math.max(2 * room, 256));
      values = new Uint16Array(columns.length);
      columns.set(shorter.columns);
      values.set(shorter.values);
    }
    start.push(copyRenamed(constraint, newColumn, columns, values, length));
  }
  return constraints.map(({ atLeast }, k) => ({
    columns: columns.subarray(start[k], start[k + 1]),
    values: values.subarray(start[k], start[k + 1]),
    atLeast,
  }));
}

/** Writes from `at` on, and returns where it ended. */
function copyRenamed(
  source: Constraint,
  newColumn: Int32Array,
  columns: Int32Array,
  values: Uint16Array,
  at: number,
): number {
  const { columns: oldColumns, values: oldValues } = source;
  let end = at;
  for (let i = 0; i < oldColumns.length; i++) {
    const c = newColumn[oldColumns[i]];
    if (c < 0) continue;
    columns[end] = c;
    values[end++] = oldValues[i];
  }
  return end;
}

/** Adds `factor` times the constraint's coefficients to `sums`, by column. */
export function addTo(sums: Float64Array, { columns, values }: Constraint, factor: number): void {
  for (let i = 0; i < columns.length; i++) sums[columns[i]] += factor * values[i];
}
