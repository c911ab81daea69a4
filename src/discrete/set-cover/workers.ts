import { canStartThread, startThread, type Thread } from "../../support/threads.js";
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
  readonly ended: boolean;
}

const SCRIPT = "discrete/set-cover/worker.js";
const MILLISECONDS_BETWEEN_CHECKS = 20;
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
    worker.ref();
    return worker;
  }
  return startThread(SCRIPT) as Thread;
}

function rest(worker: Thread): void {
  const retire = (): void => {
    idle.delete(worker);
    void worker.terminate();
  };
  idle.set(worker, setTimeout(retire, IDLE_MILLISECONDS).unref());
  worker.unref();
}

/** Runs a proof's task from its start in a worker, until it has done `workLeft` more or `shouldStop` says so. */
export async function proveInWorker(
  proof: Proof,
  shouldStop: () => boolean,
  workLeft: number = Infinity,
): Promise<void> {
  const work = follow(proof, { task: proof.task, workLimit: proof.work + workLeft }, shouldStop);
  // What other solves do meanwhile must not count against a work limit.
  proof.book(await (Number.isFinite(workLeft) ? whileOthersWork(work) : work));
}

/** Hands a job to a worker and passes its findings to the proof. Returns the work that it has reported. */
function follow(proof: Proof, job: Job, shouldStop: () => boolean): Promise<number> {
  const worker = takeWorker();
  let reported = 0;
  return new Promise((resolve, reject) => {
    const leave = (reusable: boolean): void => {
      clearInterval(watch);
      worker.off("message", listen);
      if (reusable) rest(worker.off("error", fail));
      else {
        void worker.terminate();
        worker.unref();
      }
      resolve(reported);
    };
    const listen = ({ known, spent, work, failure, ended }: Report): void => {
      proof.learn(known);
      proof.spent = spent;
      reported = work;
      proof.failure = failure;
      proof.ended = ended;
      if (ended) leave(true);
      else if (shouldStop()) leave(false);
    };
    const fail = (error: Error): void => {
      reject(error);
      leave(false);
    };
    const watch = setInterval(() => shouldStop() && leave(false), MILLISECONDS_BETWEEN_CHECKS);
    worker.on("message", listen).on("error", fail).postMessage(job);
  });
}
