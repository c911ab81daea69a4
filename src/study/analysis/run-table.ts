import { InputError } from "../../support/input-error.js";
import type { Phase } from "../../support/stopwatch.js";
import type { SolverParameters } from "../experiments/parameters.js";
import { problemName } from "../experiments/problem-name.js";
import type { Environment, Outcome, Run } from "../experiments/run-record.js";
import { gapIntegral } from "./gap.js";
import { contentsOf, namesIn, type Row, type Table, type TableOf } from "./table.js";
import { tableFrom } from "./versions.js";

/**
 * What the analyses and plots take: an experiment's runs, or a table of them that arquero has filtered or extended.
 * @example
 * const runs: Runs = [];
 * optimalityRates(runs).numRows(); // 0
 */
export type Runs = readonly Run[] | Table;

export const PHASES: readonly Phase[] = ["visibility", "arrangement", "matrix", "setCover", "coverage"];

/** A run with a plain value in each column. */
export interface RunRow extends Row {
  readonly instance: string;
  readonly solver: string;
  readonly parameters?: SolverParameters | null;
  readonly outcome: Outcome;
  readonly status: Run["status"];
  readonly lowerBound: number | null;
  readonly upperBound: number | null;
  readonly seconds: number;
  readonly value?: number | null;
  readonly valueBound?: number | null;
  readonly share?: number | null;
  readonly shareBound?: number | null;
}

/** A row of `runTable`. Each parameter, and each number that a solver has recorded, is a further column. */
export interface RunColumns
  extends Pick<Run, "instance" | "class" | "n" | "vertices" | "holes" | "solver" | "seed" | "timeLimit" | "date">,
    Pick<Run, "outcome" | "status" | "lowerBound" | "upperBound" | "seconds" | "cpuSeconds" | "peakMemory" | "error">,
    Record<
      Phase | "rounds" | "witnesses" | "candidates" | "work" | "workLimit" | "share" | "shareBound" | "gapIntegral",
      number | null
    >,
    Pick<Environment, "cpu" | "cores" | "platform" | "node" | "commit"> {
  /** Where some run is of a defined problem. */
  value?: number | null;
  valueBound?: number | null;
  hasHoles: boolean;
  problem: string | null;
  repeats: number;
  checked: string;
  agplab: string;
  build: string | null;
  instanceKey: string;
}

function flattened(row: Row, parameterNames: readonly string[], numberNames: readonly string[]): Row {
  if (!Array.isArray(row.rounds)) return row;
  const { problem, phases, rounds, environment, keys, numbers, parameters, ...rest } = row as Row & Run;
  const { options: _options, store: _store, stack: _stack, inputs: _inputs, ...plain } = rest;
  const flat: Row = {
    ...plain,
    hasHoles: plain.holes > 0,
    problem: problem && problemName(problem),
    rounds: phases ? rounds.length : null,
    witnesses: rounds.at(-1)?.witnesses ?? null,
    candidates: rounds.at(-1)?.candidates ?? null,
    ...Object.fromEntries(PHASES.map((phase) => [phase, phases?.[phase] ?? null])),
    cpu: environment?.cpu,
    commit: environment?.commit,
    instanceKey: keys?.instance,
    work: plain.work ?? null,
    workLimit: plain.workLimit ?? null,
    share: plain.share ?? null,
    shareBound: plain.shareBound ?? null,
    gapIntegral: gapIntegral(row as Row & Run),
    repeats: plain.repeats?.length ?? 1,
    checked: plain.checked?.join(" and ") || "nothing",
    gaveUp: plain.gaveUp ?? null,
    floatingPointBound: plain.floatingPointBound ?? false,
    cores: environment?.cores,
    platform: environment?.platform,
    node: environment?.node,
    agplab: environment?.packages?.agplab,
    build: environment?.build ?? null,
  };
  const add = (name: string, value: unknown): void => {
    if (name in flat) add(`own_${name}`, value);
    else flat[name] = value ?? null;
  };
  if (parameterNames.length > 0) flat.parameters = parameters ?? null;
  for (const name of parameterNames) add(name, parameters?.[name]);
  for (const name of numberNames) add(name, numbers?.[name]);
  return flat;
}

export function rowsOf(runs: Runs): RunRow[] {
  const given = contentsOf(runs).rows;
  const parameterNames = namesIn(given.map((row) => (row.parameters ?? {}) as Row));
  const numberNames = namesIn(given.map((row) => (row.numbers ?? {}) as Row));
  const withValues = (row: Row): Row => ({ ...row, value: row.value ?? null, valueBound: row.valueBound ?? null });
  const hasValues = given.some((row) => row.valueBound !== undefined);
  const rows = (hasValues ? given.map(withValues) : given).map((row) => flattened(row, parameterNames, numberNames));
  for (const name of ["instance", "solver", "outcome", "status", "seconds"]) {
    if (rows.some((row) => row[name] == null)) throw new InputError(`expected runs, but a row has no "${name}"`);
  }
  return rows as RunRow[];
}

/** Tells instances apart by content too, since two folders may use one name. */
export function instanceOf(row: RunRow): string {
  return `${row.instance} ${row.instanceKey ?? ""}`;
}

/**
 * Runs as a flat arquero table, one row a run, to filter, extend or export. Each phase is a column of seconds;
 * `rounds` is their number, and `witnesses` and `candidates` are those of the last one. `gapIntegral` is the area under
 * the gap between the bounds over time. A sweep's parameters and what a solver gave to `recordNumber` are columns too,
 * with `own_` before a name that is taken.
 * @example
 * const runs = await experiment({ instances: { classes: ["ortho"], sizes: [20], count: 2 }, warmUp: 0 });
 * show(runTable(runs).select("instance", "upperBound", "rounds", "seconds"));
 */
export function runTable(runs: Runs): TableOf<RunColumns> {
  const rows = rowsOf(runs);
  return tableFrom(rows, rows);
}
