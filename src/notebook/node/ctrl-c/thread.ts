// Node gives signals only to the main thread's event loop, with one exception: SIGINT ends a script that was run with
// `breakOnSigint`, on whichever thread that is. So this thread sleeps in such a script, and wakes at each Ctrl-C.
//
// A second signal can end the code that handles the first, at any call. So that code may be repeated without harm, and
// loads nothing: a module whose loading is cut off stays broken. That is why `performance` is not the global, which
// Node loads at its first use.
import { performance } from "node:perf_hooks";
import { Script } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";
import { StopFlag } from "../../../support/interrupt.js";
import { MILLISECONDS_OF_ONE_PRESS, type Orders } from "./listen.js";

/** The main thread gets this long to end the process in good order. */
const MILLISECONDS_TO_EXIT = 200;

/** A signal that comes while no script runs would end the process. Those further out catch the rest of a burst. */
const NESTED_SCRIPTS = 4;

const orders = workerData as Orders;
const flag = orders.flag && new StopFlag(orders.flag);
const script = new Script("work()");
let lastPress = Number.NEGATIVE_INFINITY;
let presses = 0;

function sleep(milliseconds?: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function hearSignal(): void {
  const now = performance.now();
  const isEcho = now - lastPress < MILLISECONDS_OF_ONE_PRESS;
  if (!isEcho) {
    lastPress = now;
    presses++;
  }
  if (flag) flag.isRaised = true;
  orders.port.postMessage(presses);
}

function isFatal(): boolean {
  return flag !== undefined && presses > 1;
}

function sleepUntilSignal(): void {
  parentPort?.postMessage("listening");
  sleep();
}

function listen(depth: number): void {
  const work = depth > 1 ? () => listen(depth - 1) : sleepUntilSignal;
  while (!isFatal()) {
    try {
      Object.assign(globalThis, { work });
      script.runInThisContext({ breakOnSigint: true });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
      hearSignal();
    }
  }
}

listen(NESTED_SCRIPTS);
sleep(MILLISECONDS_TO_EXIT);
// With no script left to break, the signal does what it does to any program.
process.kill(process.pid, "SIGINT");
