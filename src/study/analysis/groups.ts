import { groupedBy } from "../../support/grouped-by.js";
import { InputError } from "../../support/input-error.js";
import { listed } from "../../support/messages.js";
import { checkOptions, type OptionSpecs } from "../../support/option-spec.js";
import { instanceOf, type RunRow } from "./run-table.js";
import type { Row } from "./table.js";

/**
 * How an analysis or a plot reads the runs.
 * @example
 * const options: AnalysisOptions = { by: ["class", "n"], measure: "cpuSeconds", solved: "optimal" };
 * growthExponents([], options);
 */
export interface AnalysisOptions {
  /** Columns of `runTable` to group by, such as `class`, `n` or `hasHoles`. Solvers are always kept apart. */
  readonly by?: string | readonly string[];
  /** The column that stands for a run's cost; `seconds` unless given. `work` is the same on every machine. */
  readonly measure?: string;
  /** Which runs count as solved: those with a proof (the default), or all that ended by themselves, as heuristics do. */
  readonly solved?: "finished" | "optimal";
  /** Told when the runs mix versions or processors, or are too short or too few; `console.warn` unless given. */
  readonly onWarning?: (warning: string) => void;
}

/** Those of all tables and plots, since one object may serve several. */
const SPECS: OptionSpecs = {
  by: {
    kind: "custom",
    expected: "a column's name or a list of them",
    holds: (by) => [by].flat().every((name) => typeof name === "string"),
  },
  measure: { kind: "text" },
  solved: { kind: "choice", choices: ["optimal", "finished"] },
  unsolved: { kind: "choice", choices: ["count", "drop"] },
  baseline: { kind: "text" },
  onWarning: { kind: "function" },
  title: { kind: "text" },
  scale: { kind: "text" },
};

export function checkAnalysis(options: object): void {
  checkOptions(options, SPECS);
}

export interface Group {
  /** The values of the `by` columns. */
  readonly key: Row;
  readonly rows: RunRow[];
  /** The same rows by solver, in the order in which the solvers first appear among all runs. */
  readonly solvers: Map<string, RunRow[]>;
}

export function solversOf(rows: readonly RunRow[]): string[] {
  return [...new Set(rows.map((row) => row.solver))];
}

export function columnsOf(by: AnalysisOptions["by"] = []): string[] {
  return [by].flat().filter((name) => name !== "solver");
}

export function checkColumn(rows: readonly RunRow[], name: string): void {
  if (rows.length === 0 || rows.some((row) => name in row)) return;
  throw new InputError(`the runs have no column "${name}"; they have ${listed(Object.keys(rows[0]), 40)}`);
}

/** Two configurations under one label would be mixed up silently. */
function checkRepeats(rows: readonly RunRow[]): void {
  for (const [first, second] of groupedBy(rows, (row) => `${instanceOf(row)} ${row.seed}`).values()) {
    if (!second) continue;
    const what = `"${first.solver}" has two runs on ${first.instance} with the same seed`;
    throw new InputError(`${what}: keep one version of each solver, or group by what tells them apart`);
  }
}

/** Numbers and booleans ascend; other values stay in order of appearance. */
function orderOf(rows: readonly RunRow[], columns: readonly string[]): (a: Group, b: Group) => number {
  const ranks = columns.map(
    (name) => new Map([...new Set(rows.map((row) => row[name]))].map((value, i) => [value, i])),
  );
  const rank = (value: unknown, c: number): number =>
    typeof value === "number" || typeof value === "boolean" ? Number(value) : (ranks[c].get(value) as number);
  return (a, b) => columns.map((name, c) => rank(a.key[name], c) - rank(b.key[name], c)).find(Boolean) ?? 0;
}

export function groupsOf(rows: readonly RunRow[], by: AnalysisOptions["by"]): Group[] {
  const columns = columnsOf(by);
  for (const name of columns) checkColumn(rows, name);
  const names = solversOf(rows);
  const parts = groupedBy(rows, (row) => JSON.stringify(columns.map((name) => row[name])));
  const groups = [...parts.values()].map((part) => {
    const solvers = [...groupedBy(part, (row) => row.solver)].sort(([a], [b]) => names.indexOf(a) - names.indexOf(b));
    for (const [, own] of solvers) checkRepeats(own);
    const key = Object.fromEntries(columns.map((name) => [name, part[0][name]]));
    return { key, rows: part, solvers: new Map(solvers) };
  });
  return groups.sort(orderOf(rows, columns));
}
