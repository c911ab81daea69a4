import type * as Arquero from "arquero";
import { InputError } from "../../support/input-error.js";

/** A table of arquero's, with all its verbs. */
export type Table = Arquero.ColumnTable;
export type Row = Record<string, unknown>;

/** A row with any columns. arquero's verbs make new ones, whose types only their user knows. */
// biome-ignore lint/suspicious/noExplicitAny: `unknown` would ask for a cast at each use of a derived column.
export type AnyRow = Record<string, any>;

/**
 * An arquero table whose rows have a type. Its verbs hand that type on, so name another after one that changes the columns.
 * @example
 * const runs = await experiment({ instances: comb(2), warmUp: 0 });
 * const rates: TableOf<{ proven: number }> = optimalityRates(runs);
 * rates.object(0).proven.toFixed(1); // "100.0"
 * rates.select({ proven: "percent" }).objects<{ percent: number }>();
 */
export interface TableOf<Columns> extends Table {
  object<Own extends object = Columns & AnyRow>(row?: number): Own;
  objects<Own extends object = Columns & AnyRow>(options?: Parameters<Table["objects"]>[0]): Own[];
  [Symbol.iterator](): Iterator<AnyRow>;
}

/** The columns that a summary has for each group and solver. Those of `by` are there if it was grouped by them. */
export interface GroupRow {
  solver: string;
  class?: string;
  n?: number;
  hasHoles?: boolean;
  instance?: string;
}

/** How many instances a figure rests on, and of how many that were tried. */
export interface Counted {
  instances: number;
  of: number;
}

/** An arquero table, or its rows as plain objects. */
export type Tabular = Table | readonly object[];

export function isTable(value: unknown): value is Table {
  return typeof (value as Table)?.objects === "function" && typeof (value as Table).columnNames === "function";
}

/** Every name that some row has, in order of appearance. */
export function namesIn(rows: readonly Row[]): string[] {
  const names = new Set<string>();
  for (const row of rows) for (const name in row) names.add(name);
  return [...names];
}

export function contentsOf(table: Tabular): { columns: string[]; rows: Row[] } {
  if (isTable(table)) return { columns: table.columnNames(), rows: table.objects({ grouped: false }) as Row[] };
  if (Array.isArray(table) && table.every((row) => row && typeof row === "object")) {
    return { columns: namesIn(table), rows: table };
  }
  throw new InputError("expected an arquero table or an array of rows (is an await missing?)");
}
