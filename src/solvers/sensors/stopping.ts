import type { Budget } from "../../support/budget.js";
import { Interrupted } from "../../support/interrupt.js";
import type { Run } from "../run.js";

/**
 * A check for the long loops that lead to a cover. Until there is one it ignores the time limit, since there would be no
 * answer. One who asks to stop waits only a moment for that cover, and then gets `Interrupted`.
 */
export function patientCheck(run: Run): () => void {
  let grace: Budget | undefined;
  return () => {
    if (!run.budget.expired || !(run.budget.signal?.aborted || run.hasAnswer)) return;
    grace ??= run.lastBudget();
    if (run.hasAnswer) grace.check();
    else if (grace.expired) throw new Interrupted("stopped before the first cover was found, so there is no answer");
  };
}
