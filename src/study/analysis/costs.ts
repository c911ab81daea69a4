import { logAverage } from "simple-statistics";
import { groupedBy } from "../../support/grouped-by.js";
import { InputError } from "../../support/input-error.js";
import { listed } from "../../support/messages.js";
import { type AnalysisOptions, checkColumn, solversOf } from "./groups.js";
import { instanceOf, type RunRow } from "./run-table.js";
import { buildOf } from "./versions.js";

/**
 * Which solver the others are compared with.
 * @example
 * const options: ComparisonOptions = { baseline: "chwa", by: "class" };
 * logAverageSpeedup([], options);
 */
export interface ComparisonOptions extends AnalysisOptions {
  /** A solver's label; the first one unless given. */
  readonly baseline?: string;
  /**
   * `"count"`, the default, keeps an instance that only one side solved, and the other side cannot win it. `"drop"` is the
   * survey's way: it leaves such instances out, which flatters a solver that fails on the hard ones.
   */
  readonly unsolved?: "count" | "drop";
}

/** Says which runs are solved, for every table, test and plot. The gap measures every run that has an answer. */
export function solvedTest({ solved = "optimal", measure }: AnalysisOptions): (row: RunRow) => boolean {
  if (measure === "gapIntegral") return (row) => row.gapIntegral != null;
  return (row) => row.outcome === "finished" && (solved === "finished" || row.status === "optimal");
}

export const FOR_HEURISTICS = 'To compare heuristics, give the option solved: "finished"';

/** Refuses runs that only heuristics have made, since a table of their costs would be empty. */
export function checkSomeSolved(rows: readonly RunRow[], options: AnalysisOptions): void {
  if (rows.some(solvedTest(options)) || !rows.some((row) => row.outcome === "finished")) return;
  throw new InputError(`none of these runs has proven its answer optimal, so none counts as solved. ${FOR_HEURISTICS}`);
}

/** A run's limit in the measure, or 0 if it had none. Nor has it one if a limit of another kind ended it first. */
export function limitOf(row: RunRow, { measure = "seconds" }: AnalysisOptions): number {
  const ranOutOfTime = row.outcome === "time-limit" || row.outcome === "hung";
  if (measure === "work") return ranOutOfTime ? 0 : finiteOrZero(row.workLimit);
  const isTime = ["seconds", "cpuSeconds", "gapIntegral"].includes(measure);
  return isTime && row.outcome !== "work-limit" ? finiteOrZero(row.timeLimit) : 0;
}

function finiteOrZero(value: unknown): number {
  return Number.isFinite(value) ? (value as number) : 0;
}

/** What an unsolved run is charged: the most of what it spent, its limit, and the cost of the rival that solved. */
export function unsolvedCostOf(row: RunRow, rival: RunRow, options: AnalysisOptions): number {
  return Math.max(finiteOrZero(row[options.measure ?? "seconds"]), limitOf(row, options), costOf(rival, options));
}

/** The cost of a solved run. Costs are compared by their ratios, so each must be above 0. */
export function costOf(row: RunRow, { measure = "seconds" }: AnalysisOptions): number {
  checkColumn([row], measure);
  const cost = row[measure];
  if (typeof cost === "number" && cost > 0 && Number.isFinite(cost)) return cost;
  if (measure === "work" && cost === null) {
    throw new InputError(
      `the run of "${row.solver}" on ${row.instance} was stored with no count of work: use a new store`,
    );
  }
  throw new InputError(
    `${measure} is ${cost} for "${row.solver}" on ${row.instance}, but a ratio needs a number above 0`,
  );
}

/** The log-average of some runs' costs. One run's cost is kept to the bit, so that ties stay ties. */
export function averageCost(rows: readonly RunRow[], options: AnalysisOptions): number {
  const costs = rows.map((row) => costOf(row, options));
  return costs.length === 1 ? costs[0] : logAverage(costs);
}

export function baselineOf(rows: readonly RunRow[], { baseline }: ComparisonOptions): string {
  const solvers = solversOf(rows);
  if (baseline === undefined) return solvers[0];
  if (rows.length === 0 || solvers.includes(baseline)) return baseline;
  throw new InputError(`the baseline "${baseline}" is not among the solvers: ${listed(solvers)}`);
}

/** The runs on each instance with each seed. Those of different versions of agplab are no rivals. */
export function trialsOf(rows: readonly RunRow[]): RunRow[][] {
  return [...groupedBy(rows, (row) => `${instanceOf(row)} ${row.seed} ${buildOf(row)}`).values()];
}

/** The runs of the trials that all these solvers solved. */
export function solvedByAll(rows: readonly RunRow[], solvers: readonly string[], options: AnalysisOptions): RunRow[] {
  const isSolved = solvedTest(options);
  const solved = rows.filter((row) => solvers.includes(row.solver) && isSolved(row));
  return trialsOf(solved)
    .filter((trial) => trial.length === new Set(solvers).size)
    .flat();
}

export function instanceCount(rows: readonly RunRow[]): number {
  return new Set(rows.map(instanceOf)).size;
}
