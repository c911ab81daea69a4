import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { textArgument } from "../../../support/arguments.js";
import { groupedBy } from "../../../support/grouped-by.js";
import { InputError } from "../../../support/input-error.js";
import { interruptible } from "../../../support/interrupt.js";
import { checkOptions, type OptionSpecs, SIGNAL_SPEC } from "../../../support/option-spec.js";
import { hashOf, taskKeyIn, taskKeyOf } from "../../experiments/keys.js";
import { type Configuration, configurationText } from "../../experiments/node/configuration.js";
import { execute } from "../../experiments/node/execute.js";
import type { Task } from "../../experiments/node/reuse.js";
import { Store } from "../../experiments/node/store/store.js";
import { type ExperimentOptions, type RunSettings, runSettingsOf } from "../../experiments/options.js";
import { printable } from "../../experiments/progress.js";
import { ProgressCounter } from "../../experiments/progress-counter.js";
import type { Run } from "../../experiments/run-record.js";
import { checkBundle } from "./check-path.js";
import { type Comparison, compareRuns, SLOWEST, wasEndedByMachine } from "./compare-runs.js";
import { bundledSolver } from "./load-bundle.js";
import { depositedRuns, readManifest } from "./manifest.js";
import { nameOfRun } from "./plan-runs.js";

type ReplicateOptions = Pick<ExperimentOptions, "workers" | "store" | "signal" | "onProgress">;

const SPECS: OptionSpecs = {
  workers: { kind: "number", least: 1, isInteger: true },
  store: { kind: "text" },
  signal: SIGNAL_SPEC,
  onProgress: { kind: "function" },
};

/**
 * What `replicate` found.
 * @example
 * const { valid, fault }: Replication = await replicate("nowhere"); // false, and "cannot read …"
 */
export interface Replication {
  /** Whether the bundle passed its check, and all its runs were made again with no difference. */
  readonly valid: boolean;
  /** Why the runs could not all be made. */
  readonly fault?: string;
  /** How many runs have the same work, rounds and bounds. */
  readonly same: number;
  /** A sentence for each run that has not. */
  readonly different: readonly string[];
  /** A sentence for each run that the clock or the memory had ended. Only its first rounds could be compared. */
  readonly unconfirmed: readonly string[];
}

/** A deposited run, and what it takes to make it again. */
interface Trial {
  readonly deposited: Run;
  readonly task: Task;
  readonly configuration: Configuration;
  readonly settings: RunSettings;
}

function trialsOf(folder: string): Trial[] {
  const { plans, standIns: inBundle } = readManifest(folder);
  const standIns = Object.fromEntries(Object.entries(inBundle).map(([name, path]) => [name, resolve(folder, path)]));
  const configurations = new Map<string, Configuration>();

  /** A run that its time limit did not end must not be ended by it on a slower machine. */
  function configurationFor(run: Run): Configuration {
    const timeLimit = wasEndedByMachine(run) ? run.timeLimit : SLOWEST.factor * run.timeLimit + SLOWEST.seconds;
    const name = `${run.keys.configuration} ${timeLimit}`;
    if (!configurations.has(name)) {
      const solver = { ...bundledSolver(folder, run.keys.configuration), timeLimit, options: run.options, standIns };
      configurations.set(name, { ...solver, key: hashOf(configurationText(solver)) });
    }
    return configurations.get(name) as Configuration;
  }

  function trialOf(deposited: Run, settings: RunSettings): Trial {
    const { instance, class: className, n, vertices, holes, axes, solver, seed, keys } = deposited;
    const configuration = configurationFor(deposited);
    const run = taskKeyOf(keys.instance, configuration.key, seed);
    const labels = { instance, class: className, n, vertices, holes, axes, solver, seed };
    const task = { labels, keys: { run, instance: keys.instance, configuration: configuration.key } };
    return { deposited, task, configuration, settings };
  }

  const trials = plans.flatMap((plan) => {
    const settings = { ...runSettingsOf(plan.settings), warmUp: 0, repeats: 1 };
    return depositedRuns(folder, plan).map((run) => trialOf(run, settings));
  });
  return Array.from(groupedBy(trials, ({ deposited }) => deposited.keys.run).values(), ([first]) => first);
}

/** The new runs, by their tasks' keys. */
async function makeAgain(trials: readonly Trial[], store: Store, options: ReplicateOptions): Promise<Map<string, Run>> {
  const galleries = new Map(trials.map(({ deposited }) => [deposited.keys.instance, deposited.store]));
  for (const [key, from] of galleries) store.put("instances", new Store(from).get("instances", key));
  const configurations = Object.fromEntries(trials.map(({ configuration }) => [configuration.key, configuration]));
  const made = new Map<string, Run>();
  await interruptible(options.signal, async (signal) => {
    const counter = new ProgressCounter(trials.length, options.onProgress);
    try {
      for (const [settings, own] of groupedBy(trials, (trial) => trial.settings)) {
        const work = {
          ...settings,
          store,
          configurations,
          tasks: own.map(({ task }) => task),
          workers: options.workers,
        };
        for (const run of await execute(work, counter, signal)) made.set(taskKeyIn(run.keys.run), run);
      }
    } finally {
      counter.end();
    }
  });
  return made;
}

function summaryOf(trials: readonly Trial[], made: ReadonlyMap<string, Run>): Replication {
  const compared = trials.flatMap(({ deposited, task }) => {
    const run = made.get(task.keys.run);
    return run ? [{ name: nameOfRun(deposited), ...compareRuns(deposited, run) }] : [];
  });
  const sentences = (kind: Comparison["kind"]): string[] =>
    compared.flatMap((one) => (one.kind === kind && "reason" in one ? [printable(`${one.name}: ${one.reason}`)] : []));
  const [different, unconfirmed] = [sentences("different"), sentences("unconfirmed")];
  const found = { same: compared.length - different.length - unconfirmed.length, different, unconfirmed };
  if (compared.length === trials.length) return { valid: different.length === 0, ...found };
  return { valid: false, fault: `it was stopped after ${compared.length} of ${trials.length} runs`, ...found };
}

/**
 * Checks a bundle, makes all its runs again, and compares their work, rounds and bounds to the digit. It runs the
 * bundle's solvers, which are code, so give it only a bundle that you trust. With a `store` it can be stopped and resumed.
 * @example
 * const study = { instances: comb(3), warmUp: 0 };
 * await experiment(study);
 * await bundle(study, "deposit");
 * (await replicate("deposit")).valid; // true
 */
export async function replicate(folder: string, options: ReplicateOptions = {}): Promise<Replication> {
  textArgument("the bundle's folder", folder);
  checkOptions(options, SPECS);
  if (options.store !== undefined && resolve(options.store) === resolve(folder, "store")) {
    throw new InputError("the new runs cannot go into the bundle's own store: choose another folder");
  }
  const failure = (fault: string): Replication => ({ valid: false, fault, same: 0, different: [], unconfirmed: [] });
  const { fault } = checkBundle(folder);
  if (fault !== undefined) return failure(fault);
  const store = new Store(options.store ?? mkdtempSync(join(tmpdir(), "agplab-replicate-")));
  try {
    const trials = trialsOf(folder);
    return summaryOf(trials, await makeAgain(trials, store, options));
  } catch (error) {
    if (error instanceof InputError) return failure(error.message);
    throw error;
  } finally {
    if (options.store === undefined) rmSync(store.folder, { recursive: true, force: true });
  }
}

/** A result as the command prints it. */
export function replicationReport({ valid, fault, same, different, unconfirmed }: Replication): string {
  const total = same + different.length + unconfirmed.length;
  const lines = [
    ...unconfirmed.map((line) => `NOT CONFIRMED: ${line}`),
    ...different.map((line) => `DIFFERENT: ${line}`),
  ];
  if (!valid)
    return [...lines, `not replicated: ${fault ?? `${different.length} of ${total} runs came out differently`}`].join(
      "\n",
    );
  if (same === total) return `replicated: ${same} of ${total} runs have the same work, rounds and bounds`;
  const rest = "Only a work limit ends the others at the same point on every machine";
  return [...lines, `replicated in part: ${same} of ${total} runs have the same work, rounds and bounds. ${rest}`].join(
    "\n",
  );
}
