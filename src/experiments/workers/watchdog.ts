// A thread of each worker process. It keeps going while the solver does not yield, and kills the process when the run
// is overdue, when memory is over the limit, or when the parent has gone.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import type { Outcome } from "../run-record.js";
import { GAUGES, VERDICT } from "./protocol.js";

const TICK = 20;

const { gauges, memoryLimit, parent } = workerData as { gauges: Int32Array; memoryLimit: number; parent: number };
const neverWoken = new Int32Array(new SharedArrayBuffer(4));

function kill(outcome: Outcome): void {
  try {
    writeSync(2, `\n${VERDICT} ${outcome} ${Atomics.load(gauges, GAUGES.peakKibibytes) / 1024}\n`);
  } finally {
    process.kill(process.pid, "SIGKILL");
  }
}

function hasParent(): boolean {
  try {
    return process.kill(parent, 0) && process.ppid === parent;
  } catch {
    return false;
  }
}

for (let last = performance.now(); ; ) {
  Atomics.wait(neverWoken, 0, 0, TICK);
  // A long gap means that the process was suspended, which is not the run's fault.
  const passed = Math.min(Math.floor(performance.now() - last), 1000);
  last = performance.now();
  const kibibytes = Math.ceil(process.memoryUsage.rss() / 1024);
  if (kibibytes > Atomics.load(gauges, GAUGES.peakKibibytes)) Atomics.store(gauges, GAUGES.peakKibibytes, kibibytes);
  if (kibibytes > 1024 * memoryLimit) kill("out-of-memory");
  if (Atomics.sub(gauges, GAUGES.millisecondsLeft, passed) < 0) kill("hung");
  if (!hasParent()) kill("error");
}
