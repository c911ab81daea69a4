import { availableParallelism, totalmem } from "node:os";
import { setTimeout } from "node:timers/promises";
import { type Check, checked, DEFAULT_CHECK_LIMIT } from "../checks/checked.js";
import { type RunSettings, repeatsOf } from "../options.js";
import type { ProgressCounter } from "../progress-counter.js";
import type { Run } from "../run-record.js";
import { type Block, blocksOf } from "../timing/blocks.js";
import { onceWarm } from "../timing/cold.js";
import { LONGEST_REPEATED, type Repeatable, repeatUntilSteady } from "../timing/repeat.js";
import { Timings } from "../timing/timings.js";
import type { Configuration } from "./configuration.js";
import { Present } from "./inputs/present.js";
import { Reuse, type Task } from "./reuse.js";
import { claim } from "./store/claims.js";
import { saveRun } from "./store/save-run.js";
import type { Store } from "./store/store.js";
import type { RunRequest } from "./workers/protocol.js";
import type { Answer } from "./workers/worker-process.js";
import { type SlotSettings, WorkerSlot } from "./workers/worker-slot.js";

/** Milliseconds between looks at runs that another slot or writer holds. */
const POLL = 100;
/** Milliseconds after which a run, with its process's start and warm-up, is known to be long. */
const SLOW = 5000;

/** Tasks whose instances are in the store, and the means to run them. */
export interface Work extends RunSettings, Pick<SlotSettings, "measuresMemory"> {
  readonly workers?: number;
  readonly store: Store;
  readonly tasks: readonly Task[];
  /** When the experiment began. */
  readonly began?: string;
  readonly configurations: Readonly<Record<string, Configuration>>;
}

/** A run that this process has made and claimed, and not yet stored. */
interface Unsaved extends Repeatable {
  readonly task: Task;
  readonly inputs: Run["inputs"];
}

class Execution {
  readonly runs = new Map<Task, Run>();
  readonly missing: readonly Task[];
  private readonly work: Work;
  private readonly counter: ProgressCounter;
  private readonly signal: AbortSignal;
  private readonly repeats: number;
  private readonly waiting: Block[];
  /** The blocks that slots are at, with the time at which their latest run began. */
  private readonly underWay = new Map<Block, number>();
  /** For each run that is claimed, the function that lets it go. */
  private readonly claims = new Map<Task, () => void>();
  private readonly present: Present;
  private readonly stored: Reuse;

  constructor(work: Work, counter: ProgressCounter, signal: AbortSignal) {
    this.work = work;
    this.counter = counter;
    this.signal = signal;
    this.repeats = repeatsOf(work);
    this.present = new Present({ began: work.began ?? new Date().toISOString() });
    this.stored = new Reuse(work.store, work.configurations, this.present);
    for (const task of work.tasks) if (task.stored) this.reuse(task, task.stored);
    this.missing = work.tasks.filter((task) => !task.stored);
    this.waiting = blocksOf(this.missing);
  }

  /** Takes one block after another, until every run has begun. */
  async drain(slot: WorkerSlot): Promise<void> {
    const hasMore = (): boolean => [...this.underWay.keys()].some(({ tasks }) => tasks.length > 0);
    while (!this.signal.aborted && (this.waiting.length > 0 || hasMore())) {
      const block = this.waiting.shift() ?? this.restOfSlowBlock();
      if (block) await this.runBlock(block, slot);
      else await setTimeout(POLL);
    }
  }

  releaseAll(): void {
    for (const task of this.claims.keys()) this.release(task);
  }

  /** Long runs gain nothing by sharing a process, so an idle slot takes those that wait behind one. */
  private restOfSlowBlock(): Block | undefined {
    const isSlow = ([{ tasks }, since]: [Block, number]): boolean =>
      tasks.length > 0 && performance.now() - since > SLOW;
    const [slow] = [...this.underWay].find(isSlow) ?? [];
    return slow && { ...slow, tasks: slow.tasks.splice(0) };
  }

  /** Makes each run of a block, and stores the long ones at once. The short ones are first timed until they are steady. */
  private async runBlock(block: Block, slot: WorkerSlot): Promise<void> {
    const short: Unsaved[] = [];
    while (!this.signal.aborted && block.tasks.length > 0) {
      this.underWay.set(block, performance.now());
      const task = block.tasks.shift() as Task;
      if (!this.tryToClaim(task)) {
        // Another writer is at this block. Unless we have begun it too, all of it is left to that one for now.
        const rest = short.length === 0 ? block.tasks.splice(0) : [];
        this.waiting.push({ ...block, tasks: [...rest, task] });
        await setTimeout(POLL / this.waiting.length);
        continue;
      }
      const stored = this.stored.madeMeanwhile(task);
      const run = stored ? undefined : await this.make(task, slot);
      if (stored) this.reuse(task, stored);
      else if (run?.timings.isRepeatable) short.push(run);
      else if (run) this.keep(run);
    }
    this.underWay.delete(block);
    await repeatUntilSteady(short, block.number, this.repeats);
    for (const run of short) this.keep(run);
  }

  private tryToClaim(task: Task): boolean {
    const release = claim(this.work.store, task.keys.run);
    if (release) this.claims.set(task, release);
    return release !== undefined;
  }

  private release(task: Task): void {
    this.claims.get(task)?.();
    this.claims.delete(task);
  }

  private reuse(task: Task, run: Run): void {
    this.counter.reused++;
    this.record(task, run);
  }

  /** Makes a run and checks it. Undefined if it was interrupted. */
  private async make(task: Task, slot: WorkerSlot): Promise<Unsaved | undefined> {
    const { store, configurations, check = true, checkLimit = DEFAULT_CHECK_LIMIT } = this.work;
    const { labels, keys } = task;
    const gallery = { store: store.folder, instance: keys.instance, axes: labels.axes };
    const request: RunRequest = {
      kind: "run",
      configuration: configurations[keys.configuration],
      gallery,
      seed: labels.seed,
    };
    const shown = <T>(work: Promise<T>): Promise<T> =>
      this.counter.during(`${labels.solver} on ${labels.instance}`, work);
    const known = this.present.inputsOf(request.configuration);
    const first = await shown(slot.run(request));
    const rerun = (): Promise<Answer> => shown(slot.run({ ...request, kind: "rerun" }));
    const { result, isSpent, inputs: read } = this.repeats > 1 ? await onceWarm(first, rerun) : first;
    if (!result) return undefined;
    const inputs = this.present.inputsOfRun({ ...known, ...read }, request.configuration);
    const checkInSlot: Check = (claim) =>
      slot.check({ kind: "check", configuration: request.configuration, gallery, ...claim });
    const timings = new Timings(
      check ? await shown(checked(result, request.configuration, checkInSlot, checkLimit)) : result,
    );
    const { outcome, seconds } = timings.typical;
    const isShort = seconds < LONGEST_REPEATED;
    // The check may have been cut off. A short run is better made again than stored unchecked.
    if (check && isShort && this.signal.aborted) return undefined;
    timings.isRepeatable = this.repeats > 1 && isShort && outcome === "finished" && !isSpent;
    return { task, inputs, timings, again: async () => (await shown(slot.run({ ...request, kind: "repeat" }))).result };
  }

  private keep({ task, inputs, timings }: Unsaved): void {
    const { store, configurations } = this.work;
    const result = { ...timings.result, ...(inputs && { inputs }) };
    this.record(task, saveRun(store, task, configurations[task.keys.configuration], result, this.present.environment));
  }

  private record(task: Task, run: Run): void {
    this.release(task);
    this.runs.set(task, run);
    this.counter.add(run);
  }
}

function memoryShare(workers: number): number {
  const bytes = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(512, Math.floor((0.8 * bytes) / 2 ** 20 / workers));
}

/** Makes the runs that the store lacks. Returns, in the tasks' order, those that it has at the end. */
export async function execute(work: Work, counter: ProgressCounter, interrupt: AbortSignal): Promise<Run[]> {
  const fault = new AbortController();
  const signal = AbortSignal.any([interrupt, fault.signal]);
  const execution = new Execution(work, counter, signal);
  const { workers = availableParallelism(), warmUp = 1, measuresMemory } = work;
  const count = Math.min(workers, execution.missing.length);
  const settings = { memoryLimit: work.memoryLimit ?? memoryShare(count), warmUp, measuresMemory, signal };
  const slots = Array.from({ length: count }, () => new WorkerSlot(settings));
  signal.addEventListener("abort", () => Promise.all(slots.map((slot) => slot.stop())));
  const drain = (slot: WorkerSlot): Promise<void> =>
    execution
      .drain(slot)
      .catch((error) => fault.abort(error))
      .finally(() => slot.stop());
  await Promise.all(slots.map(drain));
  execution.releaseAll();
  fault.signal.throwIfAborted();
  return work.tasks.flatMap((task) => execution.runs.get(task) ?? []);
}
