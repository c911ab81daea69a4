import { setImmediate } from "node:timers/promises";
import type { Instance } from "../../../io/instances/instance.js";
import { loadInstances } from "../../../io/node/load-instances.js";
import { at, quoted } from "../../../support/messages.js";
import { taskKeyOf } from "../keys.js";
import { checkExperiment, type ExperimentOptions, instancesOf } from "../options.js";
import { type Configuration, configurationOf, configurationText } from "./configuration.js";
import { Present } from "./inputs/present.js";
import { Reuse, type Task } from "./reuse.js";
import { identify } from "./store/identify.js";
import { Store, temporaryStore } from "./store/store.js";

/** An experiment's options, checked, with its solvers as they are at this moment. */
export class Study {
  readonly store: Store;
  /** By key. */
  readonly configurations: Record<string, Configuration> = {};
  /** What agplab cannot follow, such as another program, is taken to stay the same from this time on. */
  readonly began: string = new Date().toISOString();
  private readonly instances: readonly Instance[];
  private readonly solvers: readonly (readonly [label: string, key: string])[];
  private readonly seeds: readonly number[];
  private readonly retry: boolean;

  constructor(options: ExperimentOptions) {
    checkExperiment(options);
    this.solvers = Object.entries(options.solvers ?? { default: {} }).map(([label, solver]) => {
      const configuration = at(`the solver ${quoted(label)}`, () => configurationOf(solver, options));
      this.configurations[configuration.key] = configuration;
      return [label, configuration.key];
    });
    this.instances = instancesOf(options, loadInstances);
    this.seeds = [...(options.seeds ?? [1])];
    this.retry = options.retry ?? false;
    this.store = options.store === undefined ? temporaryStore() : new Store(options.store);
  }

  get size(): number {
    return this.instances.length * this.solvers.length * this.seeds.length;
  }

  /**
   * The tasks by instance, solver and seed, each with its stored run if it has one. To `prepare` is to put what the others
   * need in the store. To `collect` writes nothing, and also accepts the runs that each experiment has to make again. To
   * `watch` also accepts those that have read a variable which is not set here.
   */
  async tasks(purpose: "prepare" | "collect" | "watch", signal?: AbortSignal): Promise<Task[]> {
    const { store } = this;
    const isPreparing = purpose === "prepare";
    if (isPreparing) {
      store.sweep();
      for (const solver of Object.values(this.configurations)) store.put("configurations", configurationText(solver));
    }
    const view = isPreparing ? { began: this.began } : { isFromOutside: purpose === "watch" };
    const reuse = new Reuse(store, this.configurations, new Present(view));
    const tasks: Task[][] = [];
    for (const instance of this.instances) {
      await setImmediate();
      if (signal?.aborted) break;
      const { key, ...counts } = identify(instance, store, isPreparing);
      const own = this.tasksOn(key, { instance: instance.name, class: instance.class, n: instance.n, ...counts });
      const settled = reuse.settle(own, this.retry);
      if (isPreparing) reuse.keepCarried(settled);
      tasks.push(settled);
    }
    return tasks.flat();
  }

  private tasksOn(instance: string, labels: Omit<Task["labels"], "solver" | "seed">): Task[] {
    return this.solvers.flatMap(([solver, configuration]) =>
      this.seeds.map((seed) => ({
        labels: { ...labels, solver, seed },
        keys: { run: taskKeyOf(instance, configuration, seed), instance, configuration },
      })),
    );
  }
}
