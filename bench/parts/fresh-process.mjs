import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";

/** Runs Node with these words. Returns what it printed, and the seconds from its start to its end. */
export async function timedNode(words) {
  const start = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, words, { maxBuffer: 2 ** 30 });
  return { stdout, seconds: (performance.now() - start) / 1000 };
}

/** The solution of a job of solve-one.mjs, with its `megabytes` and `faults`. */
export async function solveAlone(job) {
  const { stdout } = await timedNode([join(import.meta.dirname, "solve-one.mjs"), JSON.stringify(job)]);
  return JSON.parse(stdout);
}

/** Like `items.map(work)`, with this many under way at once. */
export async function inLanes(items, lanes, work) {
  const results = [];
  const waiting = items.entries();
  const lane = async () => {
    for (const [i, item] of waiting) results[i] = await work(item);
  };
  await Promise.all(Array.from({ length: lanes }, lane));
  return results;
}
