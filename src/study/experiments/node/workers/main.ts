// A worker process: it answers one request at a time until its parent lets it go.
import { Console } from "node:console";
import { Writable } from "node:stream";
import { Worker } from "node:worker_threads";
import { loadHighs } from "../../../../discrete/set-cover/highs.js";
import { limitProcessorTime } from "../../../../support/budget.js";
import { seedMathRandom } from "../../inputs/math-random.js";
import { startWatching, watched } from "../inputs/watch.js";
import { reportOn } from "./answer.js";
import { chargedSeconds, secondsUnhindered } from "./processor-time.js";
import { GAUGES, type Reply, type Report, type Request } from "./protocol.js";

/** The most that the gauge holds: 24 days. */
const FOREVER = 2 ** 31 - 1;
const SECONDS_TO_LOAD = 600;
/** A process that has grown by more MiB than this would blur the next run's peak memory. */
const GROWTH = 100;

const [memoryLimit, parent] = process.argv.slice(2).map(Number);
const gauges = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * Object.keys(GAUGES).length));
// Standard error is kept for the cause of death.
const loud = new Console(process.stdout);
const silent = new Console(new Writable({ write: (_chunk, _encoding, done) => done() }));
let restingMemory = 0;

function allow(seconds: number): void {
  Atomics.add(gauges, GAUGES.allowances, 1);
  Atomics.store(gauges, GAUGES.millisecondsLeft, Math.min(FOREVER, 1000 * seconds));
}

function send(reply: Reply): void {
  process.send?.(reply);
}

function mebibytes(): number {
  return process.memoryUsage.rss() / 2 ** 20;
}

/** Counts what a run could leave behind for the next one: globals and timers. */
function traces(): string {
  const timers = process.getActiveResourcesInfo().filter((kind) => kind === "Timeout");
  return `${Object.keys(globalThis).length} ${timers.length}`;
}

function onStart(seed: string): void {
  restingMemory ||= mebibytes();
  Atomics.store(gauges, GAUGES.peakKibibytes, 1024 * mebibytes());
  seedMathRandom(seed);
}

/** The report on a request, with the peak memory if it is a run. */
async function measured(request: Request): Promise<Report> {
  const highest = process.resourceUsage().maxRSS;
  const report = await reportOn(request, { send, allow, onStart, watched });
  if (!report.result) return report;
  // The system's figure misses nothing, but only speaks of this run if this run raised it.
  const { maxRSS } = process.resourceUsage();
  const peak = Math.max(Atomics.load(gauges, GAUGES.peakKibibytes), maxRSS > highest ? maxRSS : 0) / 1024;
  return { ...report, result: { ...report.result, peakMemory: Math.ceil(Math.max(peak, mebibytes())) } };
}

async function answer(request: Request): Promise<Reply> {
  allow(SECONDS_TO_LOAD);
  await loadHighs();
  globalThis.console = request.kind === "run" ? loud : silent;
  const before = traces();
  const report = await measured(request);
  const hasGrown = restingMemory > 0 && mebibytes() > restingMemory + GROWTH;
  return { kind: "done", report: { ...report, isSpent: report.isSpent || traces() !== before, hasGrown } };
}

allow(Infinity);
startWatching();
seedMathRandom("warm-up");
limitProcessorTime(() => chargedSeconds(gauges), secondsUnhindered);
new Worker(new URL("./watchdog.js", import.meta.url), { workerData: { gauges, memoryLimit, parent } });
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.on("message", async (request: Request) => {
  send(await answer(request).catch((error: Error): Reply => ({ kind: "refused", message: error.message })));
  allow(Infinity);
});
send({ kind: "started" });
