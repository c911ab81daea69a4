// V8 compiles a function once it has run often, on threads of its own, and runs it slowly until then. A warm-up on small
// galleries cannot reach all the code that a large one needs. So a run that kept those threads busy was only a rehearsal.

import type { Answer } from "../node/workers/worker-process.js";
import type { Result } from "../result.js";
import { hasFailed } from "../run-record.js";
import { isSameCourse } from "./timings.js";

/** A run is cold if other threads have worked for more than this share of its time. Collecting garbage takes less. */
const COLD_SHARE = 1 / 3;
/** Compiling falls off from run to run. A share that stays above this much of the last one has another cause. */
const FALLING = 0.9;
/** Seconds. Shorter runs are repeated until they are steady anyway, and in longer ones compiling is lost in the noise. */
const SHORTEST = 0.1;
const LONGEST = 30;
const MOST_RERUNS = 4;

/** The processor time of the other threads, over the time of the solver's own. */
function shareOfOthers({ seconds, waited = 0, cpuSeconds }: Result): number {
  return (cpuSeconds ?? 0) / (seconds - waited) - 1;
}

function isCold(result: Result): boolean {
  return (
    !hasFailed(result) && result.seconds > SHORTEST && result.seconds < LONGEST && shareOfOthers(result) > COLD_SHARE
  );
}

/** A run that the clock has ended may get further. Any other must go as it did, or the solver has remembered something. */
function mayReplace(cold: Result, rerun: Result): boolean {
  return cold.outcome === "time-limit" ? !hasFailed(rerun) : isSameCourse(cold, rerun);
}

/** Makes a cold run again, in the process that it has warmed, until it is warm. There is no result if that is interrupted. */
export async function onceWarm(first: Answer, rerun: () => Promise<Answer>): Promise<Answer> {
  let answer = first;
  for (let reruns = 0; reruns < MOST_RERUNS; reruns++) {
    const { result: cold, isSpent } = answer;
    if (!cold || isSpent || !isCold(cold)) break;
    const next = await rerun();
    if (!next.result) return next;
    if (!mayReplace(cold, next.result)) return { ...answer, isSpent: true };
    // Only a run's first timing measures its memory.
    const result = { ...next.result, peakMemory: cold.peakMemory };
    answer = { ...next, result, inputs: { ...answer.inputs, ...next.inputs } };
    if (shareOfOthers(result) > FALLING * shareOfOthers(cold)) break;
  }
  return answer;
}
