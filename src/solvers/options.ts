import type { CoverMethod } from "../set-cover/methods.js";
import type { GuardPlacement } from "../strategies/guard-placements.js";
import type { WitnessStrategy } from "../strategies/initial-witnesses.js";
import { GUARD_PLACEMENTS, WITNESS_STRATEGIES, WITNESS_UPDATES } from "../strategies/names.js";
import type { WitnessUpdate } from "../strategies/witness-updates.js";
import { VISIBILITY_ALGORITHMS } from "../visibility/algorithms.js";
import { FRACTIONAL_OPTION_SPECS, type FractionalOptions } from "./fractional/options.js";
import type { OptionSpec } from "./option-spec.js";
import { SOLVERS } from "./registry.js";
import type { Progress } from "./run.js";
import type { Problem } from "./solution.js";
import { SURVEY_OPTION_SPECS, type SurveyOptions } from "./survey/options.js";

/**
 * How to solve. Every option may be left out.
 * @example
 * const options: SolveOptions = { guards: "vertex", witnesses: "convex-vertices", timeLimit: 10 };
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), options);
 */
export interface SolveOptions extends Partial<Problem>, SurveyOptions, FractionalOptions {
  /** A solver's name; `"default"` is the fastest exact one. */
  readonly solver?: string;
  /** In seconds; 1200 unless given, as in the survey. */
  readonly timeLimit?: number;
  /** The same seed gives the same answer, unless the run is cut short. 1 unless given. */
  readonly seed?: number;
  /** How many threads the proof may use; 1 unless given. It does not change the answer. */
  readonly threads?: number;
  /** Ends the run early, with the best that it has. */
  readonly signal?: AbortSignal;
  /** Called after each round. */
  readonly onProgress?: (progress: Progress) => void;
  /** How views are computed. The answers are the same. */
  readonly visibility?: keyof typeof VISIBILITY_ALGORITHMS;
  /** `lazy` tries doubles first and `rational` never does. Both are exact. */
  readonly arithmetic?: "lazy" | "rational";
  /** How the finite set covers are solved. `dca` and `local-search` are heuristics, with weak bounds. */
  readonly setCover?: CoverMethod;
  /** The first witnesses. */
  readonly witnesses?: WitnessStrategy | keyof typeof WITNESS_STRATEGIES;
  /** The new witnesses for each dark region. */
  readonly update?: WitnessUpdate | keyof typeof WITNESS_UPDATES;
  /** Where guards stand in light AVPs. */
  readonly placement?: GuardPlacement | keyof typeof GUARD_PLACEMENTS;
}

/** The options as a solver gets them: checked, over its preset, and with functions for strategies' names. */
export type Settings = {
  readonly [Name in keyof SolveOptions]: [Extract<SolveOptions[Name], (...args: never[]) => unknown>] extends [never]
    ? SolveOptions[Name]
    : Exclude<SolveOptions[Name], string>;
};

export const OPTION_SPECS: Record<keyof SolveOptions, OptionSpec> = {
  guards: { kind: "choice", choices: ["point", "vertex"], description: "where guards may stand" },
  cover: { kind: "choice", choices: ["area", "walls"], description: "what they must see" },
  solver: { kind: "choice", choices: Object.keys(SOLVERS), description: "the method" },
  timeLimit: {
    kind: "number",
    least: 0,
    description: "seconds until the best answer so far is returned (default: 1200)",
  },
  seed: { kind: "number", least: 0, isInteger: true, description: "the same seed gives the same answer (default: 1)" },
  threads: { kind: "number", least: 1, isInteger: true, description: "threads for the proof (default: 1)" },
  signal: { kind: "object", description: "ends the run early" },
  onProgress: { kind: "object", description: "called after each round" },
  visibility: { kind: "choice", choices: Object.keys(VISIBILITY_ALGORITHMS), description: "how views are computed" },
  arithmetic: { kind: "choice", choices: ["lazy", "rational"], description: "filtered or plain; both are exact" },
  setCover: {
    kind: "choice",
    choices: ["auto", "highs", "reductions", "lagrangian", "dca", "local-search"] satisfies CoverMethod[],
    description: "how set covers are solved",
  },
  witnesses: { kind: "strategy", named: WITNESS_STRATEGIES, description: "the first witnesses" },
  update: { kind: "strategy", named: WITNESS_UPDATES, description: "new witnesses in dark regions" },
  placement: { kind: "strategy", named: GUARD_PLACEMENTS, description: "where guards stand in light AVPs" },
  ...SURVEY_OPTION_SPECS,
  ...FRACTIONAL_OPTION_SPECS,
};
