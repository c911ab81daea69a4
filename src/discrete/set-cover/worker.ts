// The script of a worker thread: it runs the tasks that workers.ts sends, and reports each better bound.
import { Budget } from "../../support/budget.js";
import { answerRequests } from "../../support/threads.js";
import { Proof } from "./proof.js";
import type { Job, Report } from "./workers.js";

answerRequests<Job, Report, Report>(async ({ task, workLimit }, tell) => {
  const proof = new Proof(task);
  const report = (): Report => ({ known: proof.known, spent: proof.spent, work: proof.work, failure: proof.failure });
  await proof.advance(Number.POSITIVE_INFINITY, new Budget(undefined, undefined, workLimit), () => {
    tell(report());
    return false;
  });
  return report();
});
