import { setTimeout } from "node:timers/promises";
import type { ExperimentOptions } from "../../options.js";
import type { Store } from "../store/store.js";
import { Study } from "../study.js";
import { queuedRuns } from "./batch.js";
import { NoAnswer } from "./commands.js";

/** Milliseconds for which a cluster may fail to answer, as while its controller restarts. */
const LONGEST_SILENCE = 3_600_000;
/** Milliseconds for which a network file system may go on showing a folder as it was. */
const STALENESS = 65_000;

function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return setTimeout(milliseconds, undefined, { signal }).catch(() => {});
}

/** It asks less and less often, to spare the controller. */
async function untilQueueIsEmpty(store: Store, signal: AbortSignal): Promise<void> {
  let silentSince: number | undefined;
  for (let interval = 500; !signal.aborted; interval = Math.min(1.2 * interval, 30_000)) {
    try {
      if (queuedRuns(store).size === 0) return;
      silentSince = undefined;
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      if (silentSince === undefined) console.warn(`Still waiting, though ${error.message}`);
      silentSince ??= Date.now();
      if (Date.now() - silentSince > LONGEST_SILENCE) throw error;
    }
    await pause(interval, signal);
  }
}

async function untilRunsShow(study: Study, signal: AbortSignal): Promise<void> {
  // A look lists the folder, which makes such a file system look again, where asking for one name does not.
  const isComplete = async (): Promise<boolean> => (await study.tasks("watch", signal)).every((task) => task.stored);
  if (signal.aborted || (await isComplete())) return;
  console.warn("The job has ended, but some runs are not in the store. Giving the file system a minute to show them.");
  for (const end = Date.now() + STALENESS; !signal.aborted && Date.now() < end && !(await isComplete()); ) {
    await pause(1000, signal);
  }
}

/** Waits until none of a store's tasks is in the queue, and the runs that they made can be seen from here. */
export async function waitForSlurm(options: ExperimentOptions, signal: AbortSignal): Promise<void> {
  const study = new Study({ ...options, retry: false });
  await untilQueueIsEmpty(study.store, signal);
  await untilRunsShow(study, signal);
}
