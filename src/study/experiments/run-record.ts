import type { Axes } from "../../geometry/polygon/axes.js";
import type { Fading, Problem } from "../../problem/problem.js";
import type { Round } from "../../problem/solution.js";
import type { Variant } from "../../problem/variant.js";
import { PROBLEM_NAMES } from "../../solvers/named-problems.js";
import { SOLVERS } from "../../solvers/registry.js";
import type { Phase } from "../../support/stopwatch.js";
import type { SolverParameters } from "./parameters.js";

/**
 * How a run ended. `finished`, `time-limit` and `work-limit` runs have a solution. A run is `hung` when it ignored its
 * time limit and was killed, and `invalid` when its answer was found false.
 * @example
 * const [run] = await experiment({ instances: comb(2), warmUp: 0 });
 * const outcome: Outcome = run.outcome; // "finished"
 */
export type Outcome = "finished" | "time-limit" | "work-limit" | "hung" | "error" | "out-of-memory" | "invalid";

/**
 * Where a run was made.
 * @example
 * const [run] = await experiment({ instances: comb(2), warmUp: 0 });
 * const { cpu, node }: Environment = run.environment;
 */
export interface Environment {
  readonly cpu: string;
  readonly cores: number;
  readonly platform: string;
  readonly node: string;
  /** The versions of agplab and of the packages that its solvers use. */
  readonly packages: Readonly<Record<string, string>>;
  /** A hash of agplab's code and of those versions. It is there from version 0.3.0 on. */
  readonly build?: string;
  /** agplab's commit, with `+` if its source was changed. Null unless it runs from a git checkout. */
  readonly commit: string | null;
}

/**
 * One solver on one instance with one seed, as plain data. `solutionOf` and `galleryOf` fetch the bulky parts.
 * @example
 * const [run]: Run[] = await experiment({ instances: comb(2), warmUp: 0 });
 * run.upperBound; // 2
 */
export interface Run {
  readonly instance: string;
  readonly class: string;
  /** The size to group by: the one in the instance's name, or else its number of vertices. */
  readonly n: number;
  readonly vertices: number;
  readonly holes: number;
  /** What the gallery's coordinates mean, unless it is the usual plane. */
  readonly axes?: Axes;
  /** The solver's label in the experiment. */
  readonly solver: string;
  /** The values that describe the solver, as `sweep` gives them. */
  readonly parameters?: SolverParameters;
  readonly seed: number;
  readonly outcome: Outcome;
  /** `none` when the run gave no solution, or a false one. The problem, the bounds and the phases are null then. */
  readonly status: "optimal" | "feasible" | "none";
  /** `fractional` is there when the guards have weights. Bounds compare only between runs of one problem. */
  readonly problem:
    | (Problem & { readonly fractional?: true; readonly fading?: Fading; readonly variant?: Variant })
    | null;
  readonly lowerBound: number | null;
  readonly upperBound: number | null;
  /** For a defined problem: what the guards are worth, and its bound. The two bounds above are these, in order. */
  readonly value?: number;
  readonly valueBound?: number;
  /** For a problem with conditions: the share that is certainly covered. */
  readonly share?: number;
  /** With `mostGuards`: a share that so many guards cannot exceed. */
  readonly shareBound?: number;
  /** Why the solver ended before its time without a proof, if it said. */
  readonly gaveUp?: string;
  /** Whether the lower bound rests on HiGHS's floating point. */
  readonly floatingPointBound?: true;
  /** From the parsed polygon to the answer, or to the failure. For a run that was repeated, the lower quartile. */
  readonly seconds: number;
  /** The seconds of each time that the run was made, in order. */
  readonly repeats?: readonly number[];
  /** The work that agplab's own code did for the run, counted without a clock: the same on every machine. */
  readonly work?: number;
  /** What the solver gave to `recordNumber`. */
  readonly numbers?: Readonly<Record<string, number>>;
  /** What a check of its own has confirmed. Absent if none was tried. */
  readonly checked?: readonly ("cover" | "bound")[];
  /** The processor time of all threads over the same span. Null if the process died. */
  readonly cpuSeconds: number | null;
  /** In processor seconds. */
  readonly timeLimit: number;
  readonly workLimit?: number;
  /** Seconds by phase. */
  readonly phases: Readonly<Record<Phase, number>> | null;
  readonly rounds: readonly Round[];
  /** The most that the run's process held, Node included, in MiB. Null if it died without saying, or `tune` kept it from a larger run. */
  readonly peakMemory: number | null;
  /** What went wrong, for a run without a solution. */
  readonly error: string | null;
  /** Where the error was thrown, one call a line. */
  readonly stack?: string;
  /** The solver's options, with each function shown by its name. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly environment: Environment;
  /** The packages, files and variables that the run has read, if any: a hash for each, by a name like "file:a.json". */
  readonly inputs?: Readonly<Record<string, string>>;
  /** When the run ended, in ISO 8601. */
  readonly date: string;
  /** Hashes of content. They name the files in the store. */
  readonly keys: {
    readonly run: string;
    readonly instance: string;
    readonly configuration: string;
    readonly solution: string | null;
  };
  /** The folder that holds the run. */
  readonly store: string;
}

/** A run's limits, as its solver gets them and its record holds them. */
export type RunLimits = Pick<Run, "timeLimit" | "workLimit">;

export function limitsOf({ timeLimit, workLimit }: RunLimits): RunLimits {
  return workLimit === undefined || workLimit === Infinity ? { timeLimit } : { timeLimit, workLimit };
}

export type TaskKeys = Pick<Run["keys"], "instance" | "configuration">;

/** Which agplab made a run. Runs are compared only where this is the same. */
export function versionOf({ packages, build }: Environment): string {
  return build === undefined ? packages.agplab : `${packages.agplab}+${build}`;
}

/** Whether a run was made by an agplab that notes inputs. */
export function recordsInputs({ environment }: Pick<Run, "environment">): boolean {
  return environment.build !== undefined;
}

export function newestFirst(a: Run, b: Run): number {
  return Number(a.date < b.date) - Number(a.date > b.date);
}

/** Whether a run ended without a solution. */
export function hasFailed(run: Pick<Run, "outcome">): boolean {
  return !["finished", "time-limit", "work-limit"].includes(run.outcome);
}

/** What a failed run has in place of an answer. */
export const NO_ANSWER = {
  status: "none",
  problem: null,
  lowerBound: null,
  upperBound: null,
  phases: null,
  rounds: [],
} as const;

/** Whether the solver is a function or a definition of the user's, or the search of a problem of theirs. A strategy cannot make our solvers' bounds false. */
export function isUsersOwn({ options }: Pick<Run, "options">): boolean {
  const { solver = "default", problem } = options ?? {};
  if (problem !== undefined && !PROBLEM_NAMES.includes(problem as string)) return true;
  return typeof solver !== "string" || !Object.hasOwn(SOLVERS, solver);
}
