import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../../../support/input-error.js";
import { interruptible } from "../../../../support/interrupt.js";
import { checkOptions, type OptionSpec } from "../../../../support/option-spec.js";
import { type ExperimentOptions, runSettingsOf } from "../../options.js";
import { announceOutdated } from "../reuse.js";
import { type Store, writeInFolder } from "../store/store.js";
import { Study } from "../study.js";
import { patienceFor } from "../workers/protocol.js";
import { type Batch, batchFolder, queuedRuns, writeBatch } from "./batch.js";
import { largestArray, partitionMinutes, slurm } from "./commands.js";

/**
 * What to ask of Slurm. Anything else can be set through `sbatch`'s environment variables, such as SBATCH_ACCOUNT.
 * @example
 * const asked: SlurmOptions = { partition: "main", time: "1:00:00", memory: 4096, throttle: 50 };
 */
export interface SlurmOptions {
  readonly partition?: string;
  /** For each task, as `sbatch` takes it: "30" or "1:00:00". By default enough for all its runs to time out. */
  readonly time?: string;
  /** For each task, in MiB. By default what the experiment's `memoryLimit` needs, or else the cluster's default. */
  readonly memory?: number;
  /** The most tasks that may run at once. */
  readonly throttle?: number;
  /** The most tasks in the array; by default the cluster's limit. With more runs than that, a task makes several. */
  readonly tasks?: number;
}

/**
 * What was sent to Slurm.
 * @example
 * const report = ({ job, runs }: Submission) => (job === null ? "nothing to do" : `job ${job} has ${runs} runs`);
 */
export interface Submission {
  /** Slurm's job id. Null if no run was missing. */
  readonly job: string | null;
  readonly runs: number;
  readonly tasks: number;
  /** The folder of the job's script and logs. */
  readonly folder: string | null;
}

const TASK_SCRIPT = fileURLToPath(new URL("./task.js", import.meta.url));
/** MiB of a task's memory that go to its own process, so that a run is stopped and recorded before Slurm steps in. */
const RESERVE = 128;
/** Seconds allowed for starting a process and loading an instance. */
const OVERHEAD = 30;

const SPECS: Record<keyof SlurmOptions, OptionSpec> = {
  partition: { kind: "custom", expected: "a name", holds: (name) => typeof name === "string" && name !== "" },
  time: {
    kind: "custom",
    expected: "minutes, or like 1:30:00 or 2-0",
    holds: (time) => /^(\d+-)?\d+(:\d+){0,2}$/.test(String(time)),
  },
  memory: { kind: "number", least: 2 * RESERVE, isInteger: true, description: "MiB for each task" },
  throttle: { kind: "number", least: 1, isInteger: true, description: "tasks at once" },
  tasks: { kind: "number", least: 1, isInteger: true, description: "tasks in the array" },
};

function shellWord(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A path for `--output`. Slurm reads % there, except in a path with a backslash, where all tasks share one log. */
function logPattern(folder: string): string {
  if (folder.includes("\\")) return join(folder.replaceAll("\\", "\\\\"), "tasks.log");
  return join(folder.replaceAll("%", "%%"), "%a.log");
}

function minutesFor({ tasks, size, configurations, warmUp = 1 }: Batch): number {
  const longest = Math.max(...Object.values(configurations).map(({ timeLimit }) => patienceFor(timeLimit)));
  return Math.ceil((Math.ceil(tasks.length / size) * (longest + warmUp + OVERHEAD)) / 60) + 1;
}

/** The minutes that a task needs, or else the most that its partition allows. */
function timeWithin(asked: string | undefined, batch: Batch): number {
  const partition = asked ?? (process.env.SBATCH_PARTITION || undefined);
  const needed = minutesFor(batch);
  const allowed = partitionMinutes(partition);
  if (needed > allowed) {
    const name = partition === undefined ? "the default partition" : `the partition ${partition}`;
    console.warn(
      `A task may need ${needed} minutes, but ${name} allows only ${allowed}. ` +
        "The runs that it cuts off stay missing: submit them again, or choose a longer partition.",
    );
  }
  return Math.min(needed, allowed);
}

function submit(store: Store, batch: Batch, { partition, time, memory, throttle }: SlurmOptions): Submission {
  const name = `agplab-${randomBytes(5).toString("hex")}`;
  const folder = batchFolder(store, name);
  const script = join(folder, "job.sh");
  const flags = {
    "job-name": name,
    array: `0-${batch.size - 1}${throttle ? `%${throttle}` : ""}`,
    ntasks: 1,
    output: logPattern(folder),
    "open-mode": "append",
    time: time ?? (process.env.SBATCH_TIMELIMIT || timeWithin(partition, batch)),
    partition,
    mem: memory && `${memory}M`,
  };
  const words = Object.entries(flags).flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}=${value}`]));
  const command = [process.execPath, TASK_SCRIPT, store.folder, name].map(shellWord).join(" ");
  try {
    writeBatch(store, name, batch);
    writeInFolder(script, `#!/bin/sh\nexec ${command} "$SLURM_ARRAY_TASK_ID"\n`);
    const [job] = slurm("sbatch", ["--parsable", ...words, script])
      .trim()
      .split(";");
    return { job, runs: batch.tasks.length, tasks: batch.size, folder };
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

/**
 * Submits, as one job array, the runs of an experiment that are neither in its store nor in the queue. Every node must
 * reach the store, Node and agplab by the same paths as this one. Once the job has ended, `experiment` returns the runs.
 * @example
 * const options = { instances: { sizes: [200], count: 30 }, store: "study" };
 * const send = () => submitToSlurm(options, { partition: "main", throttle: 50 }); // call it on a cluster
 */
export async function submitToSlurm(options: ExperimentOptions, asked: SlurmOptions = {}): Promise<Submission> {
  if (options?.store === undefined) throw new InputError("Slurm needs a store, in a folder that every node can reach");
  checkOptions(asked, SPECS);
  const study = new Study(options);
  const { store, configurations, began } = study;
  const largest = Math.min(largestArray(), asked.tasks ?? Infinity);
  // The queue is read first: a task leaves it only after its runs are stored.
  const queued = queuedRuns(store);
  const all = await interruptible(options.signal, async (signal) => {
    const tasks = await study.tasks("prepare", signal);
    if (signal.aborted) throw new InputError("interrupted: nothing was submitted");
    return tasks;
  });
  const missing = all.filter((task) => !queued.has(task.keys.run) && !task.stored);
  announceOutdated(missing);
  const tasks = [...new Map(missing.toReversed().map((task) => [task.keys.run, task])).values()].reverse();
  if (tasks.length === 0) return { job: null, runs: 0, tasks: 0, folder: null };
  const memory = asked.memory ?? (options.memoryLimit && Math.ceil(options.memoryLimit) + RESERVE);
  const memoryLimit = memory && Math.min(memory - RESERVE, options.memoryLimit ?? Infinity);
  const size = Math.min(tasks.length, largest);
  return submit(
    store,
    { size, tasks, configurations, began, ...runSettingsOf(options), memoryLimit },
    { ...asked, memory },
  );
}
