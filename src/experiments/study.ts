import { setImmediate } from "node:timers/promises";
import type { Instance } from "../instances/instance.js";
import { at, quoted } from "../support/messages.js";
import { type Configuration, configurationOf, configurationText } from "./configuration.js";
import { checkExperiment, instancesOf, type KitExperimentOptions } from "./options.js";
import { hasFailed, type Run } from "./run-record.js";
import { identify } from "./store/identify.js";
import { solverKeyOf, solverKeysIn, underLimits } from "./store/other-limits.js";
import { hashOf, Store, temporaryStore } from "./store/store.js";

/** One run of a study, made or not. */
export interface Task {
  readonly labels: Pick<Run, "instance" | "class" | "n" | "vertices" | "holes" | "axes" | "solver" | "seed">;
  readonly keys: Omit<Run["keys"], "solution">;
  /** The date of the stored failure that this is to replace. */
  readonly retries?: string;
  /** The run that has settled it under other limits, until the store has a copy under the task's own key. */
  readonly carried?: Run;
}

function runKeyOf(instance: string, configuration: string, seed: number): string {
  return hashOf(`${instance} ${configuration} ${seed}`);
}

/** The stored run that settles a task, under the task's labels. */
export function storedRun(store: Store, { keys, labels, retries, carried }: Task): Run | undefined {
  const run = store.read(keys.run) ?? carried;
  return run && !(hasFailed(run) && run.date === retries) ? { ...run, ...labels } : undefined;
}

/** An experiment's options, checked, with its solvers as they are at this moment. */
export class Study {
  readonly store: Store;
  /** By key. */
  readonly configurations: Record<string, Configuration> = {};
  private readonly instances: readonly Instance[];
  private readonly solvers: readonly (readonly [label: string, key: string])[];
  private readonly seeds: readonly number[];
  private readonly retry: boolean;

  constructor(options: KitExperimentOptions) {
    checkExperiment(options);
    this.solvers = Object.entries(options.solvers ?? { default: {} }).map(([label, solver]) => {
      const configuration = at(`the solver ${quoted(label)}`, () => configurationOf(solver, options));
      this.configurations[configuration.key] = configuration;
      return [label, configuration.key];
    });
    this.instances = instancesOf(options);
    this.seeds = [...(options.seeds ?? [1])];
    this.retry = options.retry ?? false;
    this.store = options.store === undefined ? temporaryStore() : new Store(options.store);
  }

  get size(): number {
    return this.instances.length * this.solvers.length * this.seeds.length;
  }

  /** The tasks by instance, solver and seed. To `prepare` is to put what their runs need in the store. */
  async tasks(purpose: "prepare" | "look", signal?: AbortSignal): Promise<Task[]> {
    const { store } = this;
    if (purpose === "prepare") {
      store.sweep();
      for (const solver of Object.values(this.configurations)) store.put("configurations", configurationText(solver));
    }
    const kin = this.storedKin();
    const tasks: Task[][] = [];
    for (const instance of this.instances) {
      await setImmediate();
      if (signal?.aborted) break;
      const { key, ...counts } = identify(instance, store, purpose === "prepare");
      const own = this.tasksOn(key, { instance: instance.name, class: instance.class, n: instance.n, ...counts });
      tasks.push(own.map((task) => this.carryOver(task, kin[task.keys.configuration], purpose)));
    }
    return tasks.flat();
  }

  /** For each configuration, the stored ones that differ from it only in their limits. */
  private storedKin(): Record<string, string[]> {
    const stored = [...solverKeysIn(this.store)];
    const kin = Object.values(this.configurations).map((own) => {
      const wanted = solverKeyOf(configurationText(own));
      return [own.key, stored.filter(([key, solver]) => key !== own.key && solver === wanted).map(([key]) => key)];
    });
    return Object.fromEntries(kin);
  }

  /** Settles a task with a run that finished under other limits, if there is one. */
  private carryOver(task: Task, kin: readonly string[], purpose: "prepare" | "look"): Task {
    const { store } = this;
    const { keys, labels } = task;
    if (kin.length === 0 || store.read(keys.run)) return task;
    const earlier = kin.flatMap(
      (configuration) => store.read(runKeyOf(keys.instance, configuration, labels.seed)) ?? [],
    );
    const [same] = earlier.flatMap((run) => underLimits(run, this.configurations[keys.configuration]) ?? []);
    if (!same) return task;
    const carried = { ...same, ...labels, keys: { ...same.keys, ...keys } };
    if (purpose === "look") return { ...task, carried };
    const { store: _, ...record } = carried;
    store.write(record);
    return task;
  }

  private tasksOn(instance: string, labels: Omit<Task["labels"], "solver" | "seed">): Task[] {
    return this.solvers.flatMap(([solver, configuration]) =>
      this.seeds.map((seed) => {
        const run = runKeyOf(instance, configuration, seed);
        const old = this.retry ? this.store.read(run) : undefined;
        const retries = old && hasFailed(old) ? old.date : undefined;
        return { labels: { ...labels, solver, seed }, keys: { run, instance, configuration }, retries };
      }),
    );
  }
}
