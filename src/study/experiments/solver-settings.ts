import { described } from "../../io/formats/text/json.js";
import { isDefinedProblem } from "../../problem/variant.js";
import { withProblemOfStart } from "../../solvers/default/options.js";
import { isDefinedSolver } from "../../solvers/defined-solver.js";
import { definitionFor, PROBLEM_NAMES } from "../../solvers/named-problems.js";
import { OPTION_SPECS } from "../../solvers/option-specs.js";
import type { SolveOptions } from "../../solvers/options.js";
import { isRecord } from "../../support/arguments.js";
import { type Limits, timeLimitOf } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { checkOptions } from "../../support/option-spec.js";
import type { SolverEntry, SolverFunction } from "./options.js";
import { limitsOf, type RunLimits } from "./run-record.js";

const DEFAULT_TIME_LIMIT = 60;

/** One of an experiment's solvers, checked. */
export interface SolverSettings {
  readonly value: SolverFunction | SolveOptions;
  readonly limits: RunLimits;
  /** For people to read. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** The options that decide a run, in an order that does not depend on how they were written. */
function decisiveOptions(given: SolveOptions): SolveOptions {
  if (!isRecord(given as unknown)) {
    throw new InputError(`expected the options of solve or a function, but got ${described(given)}`);
  }
  checkOptions(given, OPTION_SPECS);
  // The problem that a start brings is spelt out, since a bundle's checker looks for it among the options.
  const { timeLimit: _, workLimit: __, threads = 1, seed, signal, onProgress, ...options } = withProblemOfStart(given);
  if (seed !== undefined) throw new InputError("give seeds to the experiment, as in seeds: [1, 2]");
  if (threads !== 1) throw new InputError("each run has one thread: set the experiment's workers instead");
  if (signal || onProgress) throw new InputError("give signal and onProgress to the experiment");
  // One of our problems is the same solver whether it is given by its name or as itself.
  const problem = options.problem && definitionFor(options.problem);
  if (problem && PROBLEM_NAMES.includes(problem.name)) options.problem = problem.name;
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

function shown(value: unknown): unknown {
  if (typeof value === "function") return `function ${value.name}`.trim();
  if (isDefinedSolver(value) || isDefinedProblem(value)) return `defined as ${value.name}`;
  return typeof value === "object" ? described(value) : value;
}

/** What an entry runs, without the parameters that describe it. */
function solverIn(entry: SolverEntry): SolverFunction | SolveOptions {
  if (isDefinedSolver(entry)) return { solver: entry };
  if (!isRecord(entry) || !("parameters" in entry)) return entry as SolverFunction | SolveOptions;
  const { parameters: _, ...options } = entry;
  const isFunction = typeof options.solver === "function" && Object.keys(options).length === 1;
  return isFunction ? (options.solver as SolverFunction) : (options as SolveOptions);
}

export function settingsOf(entry: SolverEntry, shared: Limits): SolverSettings {
  const given = solverIn(entry);
  const value = typeof given === "function" ? given : decisiveOptions(given);
  const own: Limits = typeof given === "function" ? {} : given;
  const { timeLimit = shared.timeLimit, workLimit = shared.workLimit } = own;
  const limits = limitsOf({ timeLimit: timeLimitOf({ timeLimit, workLimit }, DEFAULT_TIME_LIMIT), workLimit });
  if (!Number.isFinite(limits.timeLimit)) throw new InputError("a run in an experiment needs a finite time limit");
  const entries = Object.entries(typeof value === "function" ? { solver: value } : value);
  const options = Object.fromEntries(entries.map(([name, option]) => [name, shown(option)]));
  return { value, limits, options };
}
