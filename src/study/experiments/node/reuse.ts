// Which stored run stands for a task. It must have read what a new one would, and come from the same agplab as its rivals.
import { groupedBy } from "../../../support/grouped-by.js";
import { counted, listed } from "../../../support/messages.js";
import { inputInWords, partsOf } from "../inputs/inputs.js";
import { runKeyOf, taskKeyIn, taskKeyOf } from "../keys.js";
import { printable } from "../progress.js";
import { hasFailed, newestFirst, type Run, recordsInputs, type TaskKeys, versionOf } from "../run-record.js";
import type { Packed } from "./closures/packed.js";
import { type Configuration, configurationText } from "./configuration.js";
import type { Present } from "./inputs/present.js";
import { solverKeyOf, solverKeysIn, underLimits } from "./store/other-limits.js";
import type { Store } from "./store/store.js";

const MOST_REASONS = 3;

/** One run of a study, made or not. */
export interface Task {
  readonly labels: Pick<
    Run,
    "instance" | "class" | "n" | "vertices" | "holes" | "axes" | "solver" | "parameters" | "seed"
  >;
  /** `run` is how the keys of all its runs start. */
  readonly keys: TaskKeys & { readonly run: string };
  /** The run that settles it, under its labels. */
  readonly stored?: Run;
  /** Why it is not settled, though the store has a run of it. */
  readonly outdated?: string;
  /** The date of the stored failure that this is to replace. */
  readonly retries?: string;
}

/** What a store held at the first look. */
interface Listing {
  /** The keys of each task's runs. */
  readonly runs: ReadonlyMap<string, string[]>;
  /** For each configuration, the stored ones that differ from it only in their limits. */
  readonly kin: Readonly<Record<string, string[]>>;
}

/** Whether a solver's text has any way to a package, a file, a variable or the network. */
function mayHaveInputs({ nodes }: Packed): boolean {
  return nodes.some((node) => {
    if (node.kind === "function") return /\b(process|fetch|import)\b/.test(node.expression);
    if (node.kind !== "import") return false;
    if (/^(agplab(\/|$)|$)/.test(node.module)) return /^(load|survey|process$|fetch$)/.test(node.path[0]);
    return !/^node:(assert|path|timers|url|util)/.test(node.module);
  });
}

function successesFirst(a: Run, b: Run): number {
  return Number(hasFailed(a)) - Number(hasFailed(b)) || newestFirst(a, b);
}

/** Finds the runs of tasks in a store. */
export class Reuse {
  private readonly version: string;
  private listing: Listing | undefined;

  constructor(
    private readonly store: Store,
    private readonly configurations: Readonly<Record<string, Configuration>>,
    private readonly present: Present,
  ) {
    this.version = versionOf(present.environment);
  }

  /**
   * Gives the tasks on one instance their stored runs. Those of an earlier release are taken only if it has made them all.
   * With `retry`, no failure is taken.
   */
  settle(tasks: readonly Task[], retry: boolean): Task[] {
    const stored = tasks.map((task) => this.listedRuns(task));
    const valid = stored.map((runs, i) => runs.filter((run) => !this.objectionTo(run, tasks[i])));
    const usable = valid.map((runs) => runs.filter((run) => !(retry && hasFailed(run))));
    const madeBy = (version: string) => (run: Run) => versionOf(run.environment) === version;
    const versions = [this.version, ...usable[0].map((run) => versionOf(run.environment))];
    const version = versions.find((one) => usable.every((runs) => runs.some(madeBy(one)))) ?? this.version;
    return tasks.map((task, i) => {
      const run = usable[i].find(madeBy(version));
      if (run) return { ...task, stored: { ...run, ...task.labels } };
      const failure = valid[i].find(madeBy(version));
      return failure ? { ...task, retries: failure.date } : { ...task, outdated: this.whyNot(stored[i], task) };
    });
  }

  /** Stores under their new keys the runs that were taken over from other limits. */
  keepCarried(tasks: readonly Task[]): void {
    for (const { keys, stored } of tasks) {
      if (!stored || this.listed.runs.get(keys.run)?.some((key) => key === stored.keys.run)) continue;
      const { store: _, ...record } = stored;
      this.store.write(record);
    }
  }

  /** A task's run by this agplab, if the store has one by now: another writer may have made it. */
  madeMeanwhile(task: Task): Run | undefined {
    const runs = this.read(this.store.keys(task.keys.run));
    const run = runs.find((one) => versionOf(one.environment) === this.version && !this.objectionTo(one, task));
    return run && !(hasFailed(run) && run.date === task.retries) ? { ...run, ...task.labels } : undefined;
  }

  private get listed(): Listing {
    this.listing ??= { runs: groupedBy(this.store.keys(), taskKeyIn), kin: this.storedKin() };
    return this.listing;
  }

  private read(keys: readonly string[] = []): Run[] {
    return keys.flatMap((key) => this.store.read(key) ?? []).sort(successesFirst);
  }

  /** A task's own runs, and then those that finished under other limits, as they would be under its own. */
  private listedRuns({ keys, labels }: Task): Run[] {
    const { runs, kin } = this.listed;
    const carried = kin[keys.configuration]
      .flatMap((other) => this.read(runs.get(taskKeyOf(keys.instance, other, labels.seed))))
      .flatMap((run) => underLimits(run, this.configurations[keys.configuration]) ?? [])
      .map((run) => ({ ...run, keys: { ...run.keys, ...keys, run: runKeyOf({ ...run, keys }) } }));
    return [...this.read(runs.get(keys.run)), ...carried];
  }

  private storedKin(): Listing["kin"] {
    const stored = [...solverKeysIn(this.store)];
    const kin = Object.values(this.configurations).map((own) => {
      const wanted = solverKeyOf(configurationText(own));
      return [own.key, stored.filter(([key, solver]) => key !== own.key && solver === wanted).map(([key]) => key)];
    });
    return Object.fromEntries(kin);
  }

  /** Why a run might go another way if it were made now. */
  private objectionTo(run: Run, { keys }: Task): string | undefined {
    const configuration = this.configurations[keys.configuration];
    const release = run.environment.packages.agplab;
    if (!recordsInputs(run) && mayHaveInputs(configuration.solver)) {
      return `agplab ${release} did not note what a run read from outside`;
    }
    if (release === this.present.environment.packages.agplab && versionOf(run.environment) !== this.version) {
      return "agplab's own code or a package that it solves with has changed";
    }
    const changed = this.present.changedAmong(run.inputs, configuration);
    if (changed === undefined) return undefined;
    const what = inputInWords(changed);
    return partsOf(changed).kind === "unknown" ? `the solver uses ${what}` : `${what} has changed`;
  }

  private whyNot(runs: readonly Run[], task: Task): string | undefined {
    const [newest] = runs.toSorted(newestFirst);
    if (!newest) return undefined;
    return (
      this.objectionTo(newest, task) ??
      `new runs are not compared with those of agplab ${newest.environment.packages.agplab}`
    );
  }
}

/** Says why runs that the store has must be made again. */
export function announceOutdated(tasks: readonly Task[]): void {
  const reasons = tasks.flatMap((task) => task.outdated ?? []);
  if (reasons.length === 0) return;
  const why = listed([...new Set(reasons)], MOST_REASONS);
  console.warn(printable(`${counted(reasons.length, "stored run")} must be made again, since ${why}.`));
}
