import type { Budget } from "../../support/budget.js";
import { entryCount } from "./matrix.js";
import type { Proof } from "./proof.js";
import { hasWorkers, proveInWorker } from "./workers.js";

/** Each proof gets this much work before any gets more, so that an early stop leaves none without a bound. */
const FIRST_SHARE = 1e8;
/** Until a proof has taken this much, a worker would take longer to start than it saves. */
const LONG_PROOF = 3e8;
/** HiGHS blocks its thread, so it runs in ours only this long, and only on matrices this small. */
const HIGHS_SECONDS_HERE = 0.4;
const HIGHS_ENTRIES_HERE = 30_000;

/**
 * Runs proofs until all have ended, the budget has, or `isEnough`. Every proof begins in this thread, and moves to a
 * worker only if it takes long. That changes no result, since a task takes the same course anywhere.
 */
export async function runProofs(
  proofs: readonly Proof[],
  threads: number,
  budget: Budget,
  isEnough: () => boolean,
): Promise<void> {
  let failed = false;
  const shouldStop = (): boolean => failed || budget.expired || isEnough();
  const shouldEndWorker = (): boolean => failed || budget.isOutOfTime || isEnough();
  const waiting = proofs.toSorted((a, b) => entryCount(a.task.matrix) - entryCount(b.task.matrix));
  const forWorkers: Proof[] = [];
  const proveInWorkers = async (queue: Proof[]): Promise<void> => {
    for (let proof = queue.pop(); proof && !shouldStop(); proof = queue.pop()) {
      await proveInWorker(proof, shouldEndWorker, budget.workLeft);
    }
  };
  const busy: Promise<void>[] = [];
  const open = (queue: Proof[]): void => {
    const worker = proveInWorkers(queue);
    worker.catch(() => (failed = true));
    busy.push(worker);
  };
  try {
    for (let proof = waiting.shift(); proof && !shouldStop(); proof = waiting.shift()) {
      if (proof.spent >= LONG_PROOF && waiting.length > 0 && busy.length < threads - 1 && hasWorkers()) open(waiting);
      const isHighs = proof.task.engine === "highs";
      if (isHighs && hasWorkers()) await tryHighsHere(proof, budget, isEnough);
      else await proof.advance(Math.max(FIRST_SHARE, 3 * proof.spent), budget, shouldStop);
      if (proof.ended) continue;
      if (!isHighs) waiting.push(proof);
      else if (threads > 1) forWorkers.push(proof);
      // On one thread the proofs keep their order, so that the clock has no say in which of them are needed.
      else await proveInWorkers([proof]);
    }
    forWorkers.reverse();
    while (busy.length < threads && forWorkers.length > 0) open(forWorkers);
    await Promise.all(busy);
  } catch (error) {
    failed = true;
    throw error;
  }
}

async function tryHighsHere(proof: Proof, budget: Budget, isEnough: () => boolean): Promise<void> {
  await budget.breathe();
  if (entryCount(proof.task.matrix) > HIGHS_ENTRIES_HERE || budget.expired) return;
  await proof.advance(0, budget.shortenedTo(HIGHS_SECONDS_HERE), isEnough);
}
