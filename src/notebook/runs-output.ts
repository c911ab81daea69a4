import type { Run } from "../study/experiments/run-record.js";
import { counted } from "../support/messages.js";
import type { MimeBundle } from "./ipynb.js";
import { tableOutput } from "./table-output.js";

const MOST_RUNS = 20;
const LONGEST_ERROR = 60;

/** Whether these are whole runs, as `experiment` and `loadRuns` return them, and not rows that a user has chosen. */
export function areRuns(value: unknown): value is readonly Run[] {
  const isRun = (run: Partial<Run> | null): boolean => Boolean(run?.keys?.run && run.environment && run.outcome);
  return Array.isArray(value) && value.length > 0 && value.every(isRun);
}

/** The first runs, by the few fields that tell how each went. */
export function runsOutput(runs: readonly Run[]): MimeBundle {
  const shown = runs.slice(0, MOST_RUNS);
  const hasErrors = shown.some((run) => run.error);
  const rows = shown.map(({ instance, solver, seed, outcome, status, lowerBound, upperBound, seconds, error }) => ({
    ...{ instance, solver, seed, outcome, status, lowerBound, upperBound, seconds },
    ...(hasErrors && { error: error?.split("\n")[0].slice(0, LONGEST_ERROR) }),
  }));
  const count = counted(runs.length, "run");
  const extent = shown.length < runs.length ? `The first ${shown.length} of ${count}` : count;
  return tableOutput(rows, `${extent}. runTable(runs) has more columns, and runs[0] all of one run.`);
}
