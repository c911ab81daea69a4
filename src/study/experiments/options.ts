import { Polygon } from "../../geometry/polygon/polygon.js";
import { described } from "../../io/formats/text/json.js";
import { generateInstances, type Instance, type InstanceRecipe } from "../../io/instances/instance.js";
import type { Solution } from "../../problem/solution.js";
import type { DefinedSolver } from "../../solvers/defined-solver.js";
import type { SolveOptions } from "../../solvers/options.js";
import { isRecord } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { quoted } from "../../support/messages.js";
import { checkOptions, type OptionSpec } from "../../support/option-spec.js";
import type { SolverParameters } from "./parameters.js";
import type { ProgressListener } from "./progress.js";

/**
 * A folder or file, a recipe, an instance, or a bare gallery.
 * @example
 * const instances: InstanceSource[] = [comb(3), { classes: ["ortho"], sizes: [20], count: 2 }];
 * (await experiment({ instances, warmUp: 0 })).length; // 3
 */
export type InstanceSource = string | InstanceRecipe | Instance | Polygon;

/**
 * A solver of your own. It should pass its options on to `solve`, or keep to them itself.
 * @example
 * const onVertices: SolverFunction = (gallery, options) => solve(gallery, { ...options, guards: "vertex" });
 * await experiment({ instances: comb(3), solvers: { onVertices }, warmUp: 0 });
 */
export type SolverFunction = (
  gallery: Polygon,
  options: { readonly seed: number; readonly timeLimit: number; readonly workLimit?: number; readonly threads: number },
) => Solution | Promise<Solution>;

/**
 * What to run: every solver on every instance with every seed.
 * @example
 * const options: ExperimentOptions = { instances: comb(3), seeds: [1, 2], timeLimit: 10, warmUp: 0 };
 * (await experiment(options)).length; // 2
 */
export interface ExperimentOptions {
  readonly instances: InstanceSource | readonly InstanceSource[];
  /** By label: the options of `solve`, a defined solver, or a function. `sweep` makes many. The default solver unless given. */
  readonly solvers?: Readonly<Record<string, SolverEntry>>;
  /** `[1]` unless given. */
  readonly seeds?: readonly number[];
  /** Processor seconds for each run, where a solver's options do not say; 60 unless given, or more if the work limit needs that. */
  readonly timeLimit?: number;
  /** The same in `work`. It ends a run at the same point on every machine; 1e9 takes about a second. */
  readonly workLimit?: number;
  /** The folder that keeps the runs. Without it they last as long as this process. */
  readonly store?: string;
  /** How many runs go at once; one for each core unless given. */
  readonly workers?: number;
  /** MiB for each run's process; unless given, the workers share four fifths of the machine's memory. */
  readonly memoryLimit?: number;
  /** The processor seconds that each new process spends on small galleries before it is timed; 1 unless given. */
  readonly warmUp?: number;
  /** The most times that a short run is timed, until its time is steady; 20 unless given, or 1 if `warmUp` is 0. */
  readonly repeats?: number;
  /** Whether to check each run's cover, the bounds of your own solvers, and all runs against each other. On unless given. */
  readonly check?: boolean;
  /** Seconds for checking the lower bound of one run; 10 unless given. */
  readonly checkLimit?: number;
  /** Whether to try again the stored runs that hung, threw, ran out of memory or failed their check. */
  readonly retry?: boolean;
  /** Ends the experiment early, as Ctrl-C does. */
  readonly signal?: AbortSignal;
  /** Called a few times a second, in place of the progress bar. */
  readonly onProgress?: ProgressListener;
}

/** A solver with values that become columns of its runs. A function stands under `solver`, with no other option of `solve`. */
export type SolverWithParameters = Omit<SolveOptions, "solver"> & {
  readonly solver?: SolveOptions["solver"] | SolverFunction;
  readonly parameters: SolverParameters;
};

export type SolverEntry = SolveOptions | DefinedSolver | SolverFunction | SolverWithParameters;

/** The options that say how a run is made and checked, here or on a cluster. */
export type RunSettings = Pick<ExperimentOptions, "memoryLimit" | "warmUp" | "repeats" | "check" | "checkLimit">;

export function runSettingsOf({ memoryLimit, warmUp, repeats, check, checkLimit }: RunSettings): RunSettings {
  return { memoryLimit, warmUp, repeats, check, checkLimit };
}

/** Whoever wants no warm-up wants answers, and no careful times. */
export function repeatsOf({ repeats, warmUp }: RunSettings): number {
  return repeats ?? (warmUp === 0 ? 1 : 20);
}

export const EXPERIMENT_SPECS: Record<Exclude<keyof ExperimentOptions, "instances" | "store">, OptionSpec> = {
  solvers: { kind: "object", description: "the solvers by label" },
  seeds: { kind: "object", description: "the solvers' seeds" },
  timeLimit: { kind: "number", least: 0, description: "seconds for each run" },
  workLimit: { kind: "number", least: 0, description: "work for each run" },
  workers: { kind: "number", least: 1, isInteger: true, description: "runs at once" },
  memoryLimit: { kind: "number", least: 128, description: "MiB for each run" },
  warmUp: { kind: "number", least: 0, description: "seconds of warm-up" },
  repeats: { kind: "number", least: 1, isInteger: true, description: "the most timings of a short run" },
  check: { kind: "switch", description: "check each run" },
  checkLimit: { kind: "positive", description: "seconds for checking a bound" },
  retry: { kind: "switch", description: "try failed runs again" },
  signal: { kind: "object", description: "ends the experiment early" },
  onProgress: { kind: "object", description: "called a few times a second" },
};

export function checkExperiment(options: ExperimentOptions): void {
  if (!isRecord(options)) throw new InputError(`expected an experiment's options, but got ${described(options)}`);
  const { instances, store, ...rest } = options;
  checkOptions(rest, EXPERIMENT_SPECS);
  const { solvers = { default: {} }, seeds = [1] } = options;
  if (instances === undefined) throw new InputError("an experiment needs instances");
  if (store !== undefined && (typeof store !== "string" || store === "")) {
    throw new InputError(`store must be the path of a folder, but is ${described(store)}`);
  }
  if (!isRecord(solvers) || Object.keys(solvers).length === 0) {
    throw new InputError('solvers must give each solver a label, as in { vertex: { guards: "vertex" } }');
  }
  const isSeed = (seed: number): boolean => Number.isSafeInteger(seed) && seed >= 0;
  if (!Array.isArray(seeds) || seeds.length === 0 || !seeds.every(isSeed) || new Set(seeds).size < seeds.length) {
    throw new InputError("seeds must be a list of different whole numbers, such as [1, 2, 3]");
  }
  for (const name of ["warmUp", "memoryLimit"] as const) {
    if (options[name] === Infinity) throw new InputError(`${name} must be finite`);
  }
}

type LoadInstances = (path: string) => Instance[];

function instancesFrom(source: InstanceSource, position: number, load: LoadInstances): Instance[] {
  if (typeof source === "string") return load(source);
  if (source instanceof Polygon) {
    return [{ name: `gallery-${position + 1}`, class: "other", n: source.vertices.length, gallery: source }];
  }
  if (isRecord(source) && "sizes" in source) return generateInstances(source as InstanceRecipe);
  const { name, n, class: className } = (source ?? {}) as Instance;
  if (typeof name === "string" && typeof className === "string" && Number.isFinite(n) && "gallery" in source) {
    return [source as Instance];
  }
  throw new InputError(
    `instance ${position + 1} must be a path, a gallery, { classes, sizes, count } or { name, class, n, gallery }`,
  );
}

export function instancesOf({ instances }: ExperimentOptions, load: LoadInstances): Instance[] {
  const all = ([instances].flat(2) as InstanceSource[]).flatMap((source, i) => instancesFrom(source, i, load));
  if (all.length === 0) throw new InputError("the list of instances is empty");
  const names = new Set<string>();
  for (const { name } of all) {
    if (names.has(name)) throw new InputError(`two instances have the name ${quoted(name)}`);
    names.add(name);
  }
  return all;
}
