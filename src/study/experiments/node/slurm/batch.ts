import { join } from "node:path";
import { InputError } from "../../../../support/input-error.js";
import type { Work } from "../execute.js";
import type { Task } from "../reuse.js";
import { namesIn, readIfThere, type Store, writeInFolder } from "../store/store.js";
import { liveTasks } from "./commands.js";

const BATCH_FORMAT = "agplab-batch/1";

/** What one job array is to do. It is frozen when submitted, so the plan may be edited while the job waits. */
export interface Batch extends Omit<Work, "store" | "workers"> {
  /** How many tasks the array has. */
  readonly size: number;
}

/** The folder of a job's batch, script and logs. */
export function batchFolder(store: Store, name: string): string {
  return join(store.folder, "slurm", name);
}

export function writeBatch(store: Store, name: string, batch: Batch): void {
  writeInFolder(join(batchFolder(store, name), "batch.json"), JSON.stringify({ format: BATCH_FORMAT, ...batch }));
}

export function readBatch(store: Store, name: string): Batch {
  const path = join(batchFolder(store, name), "batch.json");
  const batch = JSON.parse(readIfThere(path) ?? "{}");
  if (batch.format !== BATCH_FORMAT) throw new InputError(`${path} is missing, or its format is not ${BATCH_FORMAT}`);
  return batch;
}

/** The runs of some of the array's tasks. They are dealt out like cards, which mixes large instances with small. */
export function shareOf({ tasks, size }: Batch, indices: ReadonlySet<number>): Task[] {
  return tasks.filter((_, i) => indices.has(i % size));
}

/** The keys of the runs that belong to this store's tasks in Slurm's queue. */
export function queuedRuns(store: Store): Set<string> {
  const live = new Map<string, Set<number>>();
  for (const { name, index } of liveTasks(
    namesIn(join(store.folder, "slurm")).filter((file) => /^agplab-\w+$/.test(file)),
  )) {
    live.set(name, (live.get(name) ?? new Set<number>()).add(index));
  }
  const tasks = [...live].flatMap(([name, indices]) => shareOf(readBatch(store, name), indices));
  return new Set(tasks.map(({ keys }) => keys.run));
}
