import { spawnSync } from "node:child_process";
import { InputError } from "../../../../support/input-error.js";

/** The cluster did not say what is in its queue. */
export class NoAnswer extends InputError {}

interface Outcome {
  readonly output: string;
  /** What went wrong, if anything did. */
  readonly complaint?: string;
}

/** Milliseconds that a question to the cluster may take. */
const PATIENCE = 60_000;

/** Users set these for their own listings. They would hide jobs and partitions from ours. */
const LISTING_VARIABLE = /^(SQUEUE|SINFO)_/;

/** Runs one of Slurm's commands, without a shell. */
function attempt(command: string, words: readonly string[]): Outcome {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !LISTING_VARIABLE.test(name)));
  // An sbatch that is cut off may have submitted its job.
  const timeout = command === "sbatch" ? undefined : PATIENCE;
  const { error, status, stdout, stderr } = spawnSync(command, words, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env,
    timeout,
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ENOENT") {
    return { output: "", complaint: `there is no ${command} on the PATH: run this on a node of the cluster` };
  }
  if (error || status !== 0) return { output: "", complaint: `${command} failed: ${error?.message ?? stderr.trim()}` };
  return { output: stdout };
}

export function slurm(command: string, words: readonly string[]): string {
  const { output, complaint } = attempt(command, words);
  if (complaint) throw new InputError(complaint);
  return output;
}

/** The most tasks that the cluster allows in one array. */
export function largestArray(): number {
  const config = slurm("scontrol", ["show", "config"]);
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /max_array_tasks=(\d+)/].map((rule) =>
    Number(rule.exec(config)?.[1] ?? Infinity),
  );
  const largest = Math.min(...limits);
  if (largest === 0) throw new InputError("this cluster has job arrays switched off");
  return Number.isFinite(largest) ? largest : 1000;
}

/** The longest time that a partition allows, in minutes. Without a name, the default partition's. */
export function partitionMinutes(partition: string | undefined): number {
  const lines = slurm("sinfo", ["--noheader", "--all", "--format=%l %P"]).split("\n");
  const isChosen = (name: string): boolean =>
    partition === undefined ? name.endsWith("*") : partition.split(",").includes(name.replace(/\*$/, ""));
  const limits = lines.flatMap((line) => {
    const [, days = 0, hours = 0, minutes, name] = /^(?:(\d+)-)?(?:(\d+):)?(\d+):\d+ (\S+)/.exec(line) ?? [];
    return name && isChosen(name) ? [1440 * Number(days) + 60 * Number(hours) + Number(minutes)] : [];
  });
  return Math.min(...limits);
}

/** The tasks in the queue, pending or running, of the jobs with these names. None where Slurm is not installed. */
export function liveTasks(names: readonly string[]): { name: string; index: number }[] {
  if (names.length === 0) return [];
  const { output, complaint } = attempt("squeue", [
    "--noheader",
    "--all",
    "--array",
    "--format=%j %K",
    `--name=${names}`,
  ]);
  if (complaint?.startsWith("squeue failed")) throw new NoAnswer(complaint);
  return [...output.matchAll(/^(\S+) (\d+)$/gm)].map(([, name, index]) => ({ name, index: Number(index) }));
}
