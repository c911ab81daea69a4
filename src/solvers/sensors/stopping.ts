import type { Budget } from "../../support/budget.js";
import { lastBudget, momentFor } from "../endings.js";
import type { SolverRun } from "../run.js";

/**
 * A check for the long loops that lead to a cover. However low the limit, they get a moment's work for a first one. If the
 * run has an answer, they may go on for a moment after its end.
 */
export function patientCheck(run: SolverRun): () => void {
  const moment = momentFor(run);
  let grace: Budget | undefined;
  return () => {
    if (!run.budget.expired) return;
    if (run.best.hasAnswer) grace ??= lastBudget(run);
    (grace ?? moment).check();
  };
}
