// A thread of each worker process. It keeps going while the solver does not yield, and kills the process when the run
// is overdue, when memory is over the limit, or when the parent has gone.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import type { Outcome } from "../../run-record.js";
import { secondsWaited } from "../waiting.js";
import { chargedSeconds, cpuSeconds } from "./processor-time.js";
import { GAUGES, VERDICT } from "./protocol.js";

/** Milliseconds between looks at the memory, and so many looks between those at the time. */
const TICK = 20;
const TICKS_PER_SPAN = 25;
/** A process is asleep if it runs, or waits for a processor, for less than this share of a span. */
const LEAST_ACTIVITY = 0.05;
/** Seconds. A longer span means that the process was suspended, which is not the run's fault. */
const LONGEST_SPAN = 2;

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

function tick(): void {
  Atomics.wait(neverWoken, 0, 0, TICK);
  const kibibytes = Math.ceil(process.memoryUsage.rss() / 1024);
  if (kibibytes > Atomics.load(gauges, GAUGES.peakKibibytes)) Atomics.store(gauges, GAUGES.peakKibibytes, kibibytes);
  if (kibibytes > 1024 * memoryLimit) kill("out-of-memory");
  if (!hasParent()) kill("error");
}

function clocks(): { wall: number; cpu: number; waited: number; charged: number } {
  return {
    wall: performance.now() / 1000,
    cpu: cpuSeconds(),
    waited: secondsWaited(),
    charged: chargedSeconds(gauges),
  };
}

for (;;) {
  const allowance = Atomics.load(gauges, GAUGES.allowances);
  const start = clocks();
  for (let i = 0; i < TICKS_PER_SPAN; i++) tick();
  const end = clocks();
  // What went before a run began is not charged to it.
  if (Atomics.load(gauges, GAUGES.allowances) !== allowance) continue;
  const wall = Math.min(end.wall - start.wall, LONGEST_SPAN);
  const waited = end.waited - start.waited;
  const isAsleep = wall < LONGEST_SPAN && end.cpu - start.cpu + waited < LEAST_ACTIVITY * wall;
  if (isAsleep) Atomics.add(gauges, GAUGES.millisecondsAsleep, 1000 * wall);
  const spent = Math.min(Math.max(0, wall - waited), chargedSeconds(gauges) - start.charged);
  if (Atomics.sub(gauges, GAUGES.millisecondsLeft, 1000 * spent) < 0) kill("hung");
}
