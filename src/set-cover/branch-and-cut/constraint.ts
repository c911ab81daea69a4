import { type CoverMatrix, rowsOf, transpose } from "../matrix.js";

/** Σ values · x[columns] ≥ atLeast, in positive whole numbers. The columns ascend. */
export interface Constraint {
  readonly columns: Int32Array;
  readonly values: Uint16Array;
  readonly atLeast: number;
}

/** Work that can pause: each step yields about how many numbers it visited. */
export type Steps<Result = void> = Generator<number, Result, void>;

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

/** The constraints with column c renamed to `newColumn[c]`, or left out where that is negative. */
export function restrict(constraints: readonly Constraint[], newColumn: Int32Array): Constraint[] {
  const room = totalLength(constraints);
  if (scratch.columns.length < room) scratch = { columns: new Int32Array(2 * room), values: new Uint16Array(2 * room) };
  const { columns: allColumns, values: allValues } = scratch;
  const start = [0];
  let length = 0;
  for (const { columns, values } of constraints) {
    for (let i = 0; i < columns.length; i++) {
      const c = newColumn[columns[i]];
      if (c < 0) continue;
      allColumns[length] = c;
      allValues[length++] = values[i];
    }
    start.push(length);
  }
  const columns = allColumns.slice(0, length);
  const values = allValues.slice(0, length);
  return constraints.map(({ atLeast }, k) => ({
    columns: columns.subarray(start[k], start[k + 1]),
    values: values.subarray(start[k], start[k + 1]),
    atLeast,
  }));
}
let scratch = { columns: new Int32Array(0), values: new Uint16Array(0) };

/** Adds `factor` times the constraint's coefficients to `sums`, by column. */
export function addTo(sums: Float64Array, { columns, values }: Constraint, factor: number): void {
  for (let i = 0; i < columns.length; i++) sums[columns[i]] += factor * values[i];
}
