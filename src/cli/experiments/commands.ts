import { statSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import { experiment } from "../../study/experiments/node/experiment.js";
import { loadExperiment } from "../../study/experiments/node/plan-file.js";
import { type SlurmOptions, submitToSlurm } from "../../study/experiments/node/slurm/submit.js";
import { waitForSlurm } from "../../study/experiments/node/slurm/wait.js";
import { planStatus, storeStatus } from "../../study/experiments/node/status.js";
import type { ExperimentOptions } from "../../study/experiments/options.js";
import type { ExperimentProgress } from "../../study/experiments/progress.js";
import { terminalProgress } from "../../study/experiments/progress-display.js";
import { InputError } from "../../support/input-error.js";
import { interruptible } from "../../support/interrupt.js";
import { counted } from "../../support/messages.js";
import { stoppableByCtrlC } from "../ctrl-c.js";
import { parseNumber } from "../flags.js";
import { doneCount, statusJson, statusTable } from "./status-table.js";

/** Exit statuses for a study that is not complete. */
const INTERRUPTED = 130;
const RUNS_MISSING = 1;

const SLURM_FLAGS = ["partition", "time", "throttle", "tasks", "wait"] as const;

interface Flags extends SlurmOptions, Pick<ExperimentOptions, "store" | "workers" | "retry" | "repeats" | "check"> {
  readonly slurm?: boolean;
  readonly wait?: boolean;
  readonly json?: boolean;
}

function parseMebibytes(text: string): number {
  const [, amount, unit = "M"] = /^(\d+(?:\.\d+)?)([MGT])?(?:i?B)?$/i.exec(text) ?? [];
  if (!amount) throw new InvalidArgumentError("Write it like 500M or 4G.");
  return Math.ceil(Number(amount) * 1024 ** "MGT".indexOf(unit.toUpperCase()));
}

async function optionsOf(plan: string, flags: Flags): Promise<ExperimentOptions & { store: string }> {
  const options = await loadExperiment(plan);
  const { store = options.store as string, workers = options.workers, retry = options.retry } = flags;
  const { repeats = options.repeats } = flags;
  return { ...options, store, workers, retry, repeats, check: flags.check === false ? false : options.check };
}

async function runHere(options: ExperimentOptions, { memory = options.memoryLimit }: Flags): Promise<void> {
  const show = terminalProgress();
  const onProgress = (progress: ExperimentProgress): void => {
    show(progress);
    if (progress.state === "interrupted") process.exitCode = INTERRUPTED;
  };
  const runs = await experiment({ ...options, memoryLimit: memory, onProgress });
  if (process.exitCode === INTERRUPTED)
    console.log(`${counted(runs.length, "run")} kept. The same command goes on from them.`);
  else console.log(statusTable(runs.map((run) => ({ ...run, state: run.outcome }))));
  console.log(`The store is ${options.store}`);
}

async function runOnSlurm(options: ExperimentOptions & { store: string }, flags: Flags): Promise<void> {
  const { partition, time, memory, throttle, tasks } = flags;
  const sent = await submitToSlurm(options, { partition, time, memory, throttle, tasks });
  console.log(
    sent.job === null
      ? "Nothing to submit: every run is done or in the queue."
      : `Submitted job ${sent.job}: ${counted(sent.runs, "run")} in ${counted(sent.tasks, "task")}. Its logs go to ${sent.folder}`,
  );
  if (!flags.wait) return;
  const wasInterrupted = await interruptible(undefined, async (signal) => {
    await waitForSlurm(options, signal);
    return signal.aborted;
  });
  const runs = await planStatus(options);
  console.log(statusTable(runs));
  if (doneCount(runs) < runs.length) process.exitCode = wasInterrupted ? INTERRUPTED : RUNS_MISSING;
}

async function run(plan: string, flags: Flags): Promise<void> {
  const misplaced = SLURM_FLAGS.find((flag) => flags[flag] !== undefined);
  if (misplaced && !flags.slurm) throw new InputError(`--${misplaced} goes with --slurm`);
  if (flags.slurm && flags.workers !== undefined)
    throw new InputError("with --slurm, use --throttle in place of --workers");
  const options = await optionsOf(plan, flags);
  await stoppableByCtrlC(() => (flags.slurm ? runOnSlurm(options, flags) : runHere(options, flags)));
}

async function status(path: string, flags: Flags): Promise<void> {
  const isStore = statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const runs = isStore ? storeStatus(path) : await planStatus(await optionsOf(path, flags));
  console.log(flags.json ? statusJson(runs) : statusTable(runs));
}

export function addExperimentCommands(program: Command): void {
  program
    .command("run")
    .description("make the runs of a plan that its store lacks; Ctrl-C keeps the finished ones")
    .argument("<plan>", "a JSON file, or a TypeScript or JavaScript module")
    .option("--store <folder>", "where the runs are kept (default: the plan's)")
    .option("--workers <number>", "runs at once (default: one for each core)", parseNumber)
    .option("--memory <size>", "for each run, or each Slurm task, like 500M or 4G", parseMebibytes)
    .option("--repeats <number>", "the most times that a short run is timed (default: 20)", parseNumber)
    .option("--no-check", "do not check the runs' covers and bounds")
    .option("--retry", "try again the runs that hung, threw, ran out of memory or failed their check")
    .option("--slurm", "submit the runs as a job array")
    .option("--partition <name>", "Slurm: the partition")
    .option("--time <time>", "Slurm: for each task, like 30 or 1:00:00 (default: enough for its runs)")
    .option("--throttle <number>", "Slurm: the most tasks at once", parseNumber)
    .option("--tasks <number>", "Slurm: the most tasks in the array (default: the cluster's limit)", parseNumber)
    .option("--wait", "Slurm: wait until the job has ended")
    .action(run);
  program
    .command("status")
    .description("show which runs are done")
    .argument("<plan>", "a plan, or the folder of a store")
    .option("--store <folder>", "where the runs are kept (default: the plan's)")
    .option("--json", "print the counts as JSON")
    .action(status);
}
