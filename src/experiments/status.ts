import type { ExperimentOptions } from "./options.js";
import type { Outcome } from "./run-record.js";
import { queuedRuns } from "./slurm/batch.js";
import { isClaimed } from "./store/claims.js";
import { loadRuns } from "./store/load-runs.js";
import { Study } from "./study.js";

/** A run's outcome, or why it has none yet. `queued` runs belong to a Slurm task that has not ended. */
export type RunState = Outcome | "running" | "queued" | "missing";

export interface RunStatus {
  readonly solver: string;
  readonly instance: string;
  readonly seed: number;
  readonly state: RunState;
  readonly error?: string | null;
}

/** The state of each run of an experiment. It writes nothing. */
export async function planStatus(options: ExperimentOptions): Promise<RunStatus[]> {
  const study = new Study(options);
  const { store } = study;
  const tasks = await study.tasks("look");
  const queued = queuedRuns(store);
  return tasks.map(({ labels, keys }) => {
    // The claim is read first: it goes only after the run is stored.
    const unfinished = isClaimed(store, keys.run) ? "running" : queued.has(keys.run) ? "queued" : "missing";
    const run = store.read(keys.run);
    return { ...labels, state: run?.outcome ?? unfinished, error: run?.error };
  });
}

export function storeStatus(folder: string): RunStatus[] {
  return loadRuns(folder).map((run) => ({ ...run, state: run.outcome }));
}
