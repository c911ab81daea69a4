import type { Budget } from "../../support/budget.js";
import type { Run } from "../run.js";

/**
 * A check for the long loops that lead to a cover. However low the limit, they get a moment's work for a first one. If the
 * run has an answer, they may go on for a moment after its end.
 */
export function patientCheck(run: Run): () => void {
  const moment = run.moment();
  let grace: Budget | undefined;
  return () => {
    if (!run.budget.expired) return;
    if (run.hasAnswer) grace ??= run.lastBudget();
    (grace ?? moment).check();
  };
}
