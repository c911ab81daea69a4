import { table } from "#arquero";
import { namesIn, type Row, type Table } from "./table.js";

export function tableOf(rows: readonly Row[], columns: readonly string[] = namesIn(rows)): Table {
  const values = columns.map((name) => [name, rows.map((row) => row[name] ?? null)]);
  return table(Object.fromEntries(values), [...columns]);
}
