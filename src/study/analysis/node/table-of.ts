import { createRequire } from "node:module";
import type * as Arquero from "arquero";
import { namesIn, type Row, type Table } from "../table.js";

/** arquero takes a fifth of a second to load, so that waits for the first table. */
export function tableOf(rows: readonly Row[], columns: readonly string[] = namesIn(rows)): Table {
  const { table }: typeof Arquero = createRequire(import.meta.url)("arquero");
  const values = columns.map((name) => [name, rows.map((row) => row[name] ?? null)]);
  return table(Object.fromEntries(values), [...columns]);
}
