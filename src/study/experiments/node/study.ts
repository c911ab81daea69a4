import { setImmediate } from "node:timers/promises";
import type { Instance } from "../../../io/instances/instance.js";
import { loadInstances } from "../../../io/node/load-instances.js";
import { at, quoted } from "../../../support/messages.js";
import { taskKeyOf } from "../keys.js";
import { checkExperiment, type ExperimentOptions, instancesOf } from "../options.js";
import { parametersOf, type SolverParameters } from "../parameters.js";
import { type Configuration, configurationOf, configurationText, withWorkCap } from "./configuration.js";
import { Present } from "./inputs/present.js";
import { Reuse, type Task } from "./reuse.js";
import { identify } from "./store/identify.js";
import { Store, temporaryStore } from "./store/store.js";

/** The most work that a run may take on an instance, whatever its solver's limit. */
export type WorkCap = (instance: Instance) => number;

interface StudySolver {
  readonly label: string;
  readonly parameters: SolverParameters | undefined;
  /** The key of its configuration on each instance. */
  readonly keys: readonly string[];
}

/** An experiment's options, checked, with its solvers as they are at this moment. */
export class Study {
  readonly store: Store;
  /** By key. */
  readonly configurations: Record<string, Configuration> = {};
  /** What agplab cannot follow, such as another program, is taken to stay the same from this time on. */
  readonly began: string = new Date().toISOString();
  private readonly instances: readonly Instance[];
  private readonly solvers: readonly StudySolver[];
  private readonly seeds: readonly number[];
  private readonly retry: boolean;

  constructor(options: ExperimentOptions, capOf: WorkCap = () => Infinity) {
    checkExperiment(options);
    const solvers = Object.entries(options.solvers ?? { default: {} }).map(([label, entry]) =>
      at(`the solver ${quoted(label)}`, () => ({
        label,
        parameters: parametersOf(entry),
        configuration: configurationOf(entry, options),
      })),
    );
    this.instances = instancesOf(options, loadInstances);
    this.solvers = solvers.map(({ label, parameters, configuration }) => {
      const capped = this.instances.map((instance) => withWorkCap(configuration, capOf(instance)));
      for (const one of capped) this.configurations[one.key] = one;
      return { label, parameters, keys: capped.map(({ key }) => key) };
    });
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
    for (const [position, instance] of this.instances.entries()) {
      await setImmediate();
      if (signal?.aborted) break;
      const { key, ...counts } = identify(instance, store, isPreparing);
      const labels = { instance: instance.name, class: instance.class, n: instance.n, ...counts };
      const own = this.tasksOn(position, key, labels);
      const settled = reuse.settle(own, this.retry);
      if (isPreparing) reuse.keepCarried(settled);
      tasks.push(settled);
    }
    return tasks.flat();
  }

  private tasksOn(position: number, instance: string, labels: Omit<Task["labels"], "solver" | "seed">): Task[] {
    return this.solvers.flatMap(({ label, parameters, keys }) => {
      const configuration = keys[position];
      return this.seeds.map((seed) => ({
        labels: { ...labels, solver: label, parameters, seed },
        keys: { run: taskKeyOf(instance, configuration, seed), instance, configuration },
      }));
    });
  }
}
