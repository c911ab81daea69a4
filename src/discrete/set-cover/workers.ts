import { canStartThread, WorkerThread } from "../../support/threads.js";
import { whileOthersWork } from "../../support/work.js";
import type { Bounds } from "./matrix.js";
import type { Proof, Task } from "./proof.js";

/** What a worker is asked to do. It keeps the work limit itself, so that it stops where this thread would. */
export interface Job {
  readonly task: Task;
  readonly workLimit: number;
}

/** What a worker says of its task. */
export interface Report {
  readonly known: Bounds;
  readonly spent: number;
  readonly work: number;
  readonly failure: string | undefined;
}

type Thread = WorkerThread<Job, Report, Report>;

const SCRIPT = "discrete/set-cover/worker.js";
/** An idle worker holds tens of megabytes, so it is kept only this long. */
const IDLE_MILLISECONDS = 10_000;

const idle = new Map<Thread, ReturnType<typeof setTimeout>>();

export function hasWorkers(): boolean {
  return canStartThread(SCRIPT);
}

function takeWorker(): Thread {
  for (const [worker, timer] of idle) {
    clearTimeout(timer);
    idle.delete(worker);
    return worker;
  }
  return new WorkerThread(SCRIPT);
}

function rest(worker: Thread): void {
  const retire = (): void => {
    idle.delete(worker);
    worker.close();
  };
  idle.set(worker, setTimeout(retire, IDLE_MILLISECONDS).unref());
}

/** Runs a proof's task from its start in a worker, until it has done `workLeft` more or `shouldStop` says so. */
export async function proveInWorker(
  proof: Proof,
  shouldStop: () => boolean,
  workLeft: number = Infinity,
): Promise<void> {
  const worker = takeWorker();
  let work = 0;
  const learn = (report: Report): void => {
    proof.learn(report.known);
    proof.spent = report.spent;
    proof.failure = report.failure;
    work = report.work;
  };
  const answer = worker.ask({ task: proof.task, workLimit: proof.work + workLeft }, learn, shouldStop);
  // What other solves do meanwhile must not count against a work limit.
  const last = await (Number.isFinite(workLeft) ? whileOthersWork(answer) : answer);
  if (last) {
    learn(last);
    proof.ended = true;
    rest(worker);
  }
  proof.book(work);
}
