import { groupedBy } from "../../support/grouped-by.js";
import { type Runs, rowsOf } from "./run-table.js";
import type { Table } from "./table.js";
import { tableOf } from "./table-of.js";

const COLUMNS = ["cpu", "cores", "platform", "node", "agplab", "commit"];

/**
 * Every machine and version that some runs came from: one row for each, with the number of its runs.
 * @example
 * show(environmentTable(await experiment({ instances: comb(2), warmUp: 0 })).select("cpu", "agplab", "runs"));
 */
export function environmentTable(runs: Runs): Table {
  const groups = groupedBy(rowsOf(runs), (row) => JSON.stringify(COLUMNS.map((name) => row[name])));
  const rows = [...groups.values()].map((own) => ({ ...own[0], runs: own.length }));
  return tableOf(rows, [...COLUMNS, "runs"]);
}
