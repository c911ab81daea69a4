import { heldAgainstEachOther } from "../checks/contradictions.js";
import { inputInWords, partsOf } from "../inputs/inputs.js";
import { taskKeyIn } from "../keys.js";
import type { ExperimentOptions } from "../options.js";
import { printable } from "../progress.js";
import type { Outcome, Run } from "../run-record.js";
import { valueNow } from "./inputs/values.js";
import { announceOutdated } from "./reuse.js";
import { queuedRuns } from "./slurm/batch.js";
import { NoAnswer } from "./slurm/commands.js";
import { claimedKeys } from "./store/claims.js";
import { loadRuns } from "./store/load-runs.js";
import type { Store } from "./store/store.js";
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

/** A store can be read where no cluster answers, as on a laptop that it was copied to. */
function queuedIfKnown(store: Store): Set<string> {
  try {
    return queuedRuns(store);
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    console.warn(`Runs that wait in Slurm's queue are shown as missing, since ${error.message}`);
    return new Set();
  }
}

function warnOfUnset(runs: readonly Run[]): void {
  const isUnset = ([name, value]: [string, string]): boolean =>
    partsOf(name).kind === "variable" && value !== valueNow(name);
  const [name] = runs.flatMap((run) => Object.entries(run.inputs ?? {})).find(isUnset) ?? [];
  if (name)
    console.warn(printable(`Runs that were made with ${inputInWords(name)} count as done, though it is not set here.`));
}

/** The state of each run of an experiment. It writes nothing. */
export async function planStatus(options: ExperimentOptions): Promise<RunStatus[]> {
  const study = new Study({ ...options, retry: false });
  const { store } = study;
  // The queue and the claims are read first: a run leaves them only after it is stored.
  const queued = queuedIfKnown(store);
  const running = claimedKeys(store);
  const tasks = await study.tasks("watch");
  announceOutdated(tasks);
  const stored = tasks.flatMap((task) => task.stored ?? []);
  warnOfUnset(stored);
  const held = options.check === false ? stored : heldAgainstEachOther(stored);
  const runs = new Map(held.map((run) => [taskKeyIn(run.keys.run), run]));
  return tasks.map(({ labels, keys }) => {
    const unfinished = running.has(keys.run) ? "running" : queued.has(keys.run) ? "queued" : "missing";
    const run = runs.get(keys.run);
    return { ...labels, state: run?.outcome ?? unfinished, error: run?.error };
  });
}

export function storeStatus(folder: string): RunStatus[] {
  return loadRuns(folder).map((run) => ({ ...run, state: run.outcome }));
}
