import { InputError } from "../../../support/input-error.js";
import type { Row, Table } from "../table.js";
import { tableOf } from "../table-of.js";
import * as published from "./published.js";

const KEYS: Record<string, Row> = { withoutHoles: { hasHoles: false }, withHoles: { hasHoles: true } };

function rows(figures: published.Figures, column: string, sizes: readonly number[] = published.SIZES): Row[] {
  return Object.entries(figures).flatMap(([group, solvers]) =>
    sizes.flatMap((n, i) =>
      Object.entries(solvers)
        .filter(([, values]) => values[i] !== null)
        .map(([solver, values]) => ({ ...(KEYS[group] ?? { class: group }), n, solver, [column]: values[i] })),
    ),
  );
}

function table3(): Row[] {
  const within5 = rows(published.TABLE_3_WITHIN_5, "within5");
  return rows(published.TABLE_3_PROVEN, "proven").map((row, i) => ({ ...row, ...within5[i] }));
}

const TABLES: readonly (() => Row[])[] = [
  () => rows(published.TABLE_1, "proven"),
  () => rows(published.TABLE_2, "speedup"),
  table3,
  () => rows(published.TABLE_4, "proven"),
  () => rows(published.TABLE_5, "optimal"),
  () => rows(published.TABLE_6, "within5"),
  () => rows(published.TABLE_4, "proven").filter((row) => row.solver === "bs-2013"),
  () => rows(published.TABLE_8, "speedup"),
  () => rows(published.TABLE_9, "proven", [2000]),
  () => Object.entries(published.TABLE_10).map(([solver, speedup]) => ({ solver, speedup })),
  () => rows(published.TABLE_11, "proven", [500]),
];

/**
 * One of the survey's tables, 1 to 11, as its authors measured it. Its rows and columns are named as `optimalityRates`
 * and `logAverageSpeedup` name ours, so the two can be joined.
 * @example
 * show(surveyTable(4).groupby("class", "n").pivot("solver", "proven"));
 */
export function surveyTable(number: number): Table {
  const table = Number.isInteger(number) ? TABLES[number - 1] : undefined;
  if (!table) throw new InputError(`the survey has tables 1 to ${TABLES.length}, and no table ${number}`);
  return tableOf(table());
}
