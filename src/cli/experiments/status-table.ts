import type { RunState, RunStatus } from "../../study/experiments/node/status.js";
import { printable } from "../../study/experiments/progress.js";

const STATES: readonly RunState[] = [
  "finished",
  "time-limit",
  "work-limit",
  "hung",
  "error",
  "out-of-memory",
  "invalid",
  "running",
  "queued",
  "missing",
];
const FAILURES_SHOWN = 5;

type Counts = Record<RunState, number>;

function countsOf(runs: readonly RunStatus[]): Counts {
  return Object.fromEntries(STATES.map((state) => [state, runs.filter((run) => run.state === state).length])) as Counts;
}

function countsBySolver(runs: readonly RunStatus[]): [string, Counts][] {
  const labels = [...new Set(runs.map((run) => run.solver))];
  return labels.map((label) => [label, countsOf(runs.filter((run) => run.solver === label))]);
}

export function doneCount(runs: readonly RunStatus[]): number {
  return runs.filter(({ state }) => !["running", "queued", "missing"].includes(state)).length;
}

export function statusJson(runs: readonly RunStatus[]): string {
  const solvers = Object.fromEntries(countsBySolver(runs));
  return JSON.stringify({
    format: "agplab-status/1",
    total: runs.length,
    done: doneCount(runs),
    counts: countsOf(runs),
    solvers,
  });
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  return rows.map((row) =>
    row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join("  "),
  );
}

/** A row for each solver and a column for each state that occurs, then the first few failures. */
export function statusTable(runs: readonly RunStatus[]): string {
  const totals = countsOf(runs);
  const states = STATES.filter((state) => state === "finished" || totals[state] > 0);
  const rows = countsBySolver(runs).map(([label, counts]) => [label, ...states.map((state) => String(counts[state]))]);
  const failures = runs.filter((run) => run.error);
  const lines = [
    ...aligned([["solver", ...states], ...rows]),
    `${doneCount(runs)} of ${runs.length} runs are done.`,
    ...failures
      .slice(0, FAILURES_SHOWN)
      .map((run) => `${run.solver} on ${run.instance}, seed ${run.seed}: ${run.state}: ${run.error}`),
    ...(failures.length > FAILURES_SHOWN ? [`${failures.length - FAILURES_SHOWN} more failed.`] : []),
  ];
  return lines.map(printable).join("\n");
}
