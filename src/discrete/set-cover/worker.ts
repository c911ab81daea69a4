// The script of a worker thread: it runs the tasks that workers.ts sends, and reports each better bound.
import { Budget } from "../../support/budget.js";
import { Proof } from "./proof.js";
import type { Job, Report } from "./workers.js";

const port = globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort;

port?.on("message", async ({ task, workLimit }: Job) => {
  const proof = new Proof(task);
  const report = (ended: boolean): boolean => {
    const { known, spent, work, failure } = proof;
    port.postMessage({ known, spent, work, failure, ended } satisfies Report);
    return false;
  };
  await proof.advance(Number.POSITIVE_INFINITY, new Budget(undefined, undefined, workLimit), () => report(false));
  report(true);
});
