import type { CoverMethod } from "../discrete/set-cover/methods.js";
import type { VISIBILITY_ALGORITHMS } from "../geometry/visibility/algorithms.js";
import type { ProblemOptions } from "../problem/options.js";
import type { WithContext } from "../strategies/context.js";
import type { GuardPlacement } from "../strategies/guard-placements.js";
import type { WitnessStrategy } from "../strategies/initial-witnesses.js";
import type { GUARD_PLACEMENTS, WITNESS_STRATEGIES, WITNESS_UPDATES } from "../strategies/names.js";
import type { WitnessUpdate } from "../strategies/witness-updates.js";
import type { DefaultOptions } from "./default/options.js";
import type { DefinedSolver } from "./defined-solver.js";
import type { FractionalOptions } from "./fractional/options.js";
import type { SolverName } from "./names.js";
import type { Progress } from "./solution.js";
import type { SurveyOptions } from "./survey/options.js";

/**
 * How to solve. Every option may be left out.
 * @example
 * const options: SolveOptions = { guards: "vertex", witnesses: "convex-vertices", timeLimit: 10 };
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), options);
 */
export interface SolveOptions extends ProblemOptions, DefaultOptions, SurveyOptions, FractionalOptions {
  /** A solver's name, or what `defineSolver` gave. `"default"` is the fastest exact one. */
  readonly solver?: SolverName | (string & {}) | DefinedSolver;
  /** In seconds; 1200 unless given, as in the survey, or more if the work limit needs that. */
  readonly timeLimit?: number;
  /** Ends the run after so much `work`, with the same answer on every machine. 1e9 takes about a second. */
  readonly workLimit?: number;
  /** The same seed gives the same answer, unless the clock cuts the run short. 1 unless given. */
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
  readonly witnesses?: WithContext<WitnessStrategy> | keyof typeof WITNESS_STRATEGIES;
  /** The new witnesses for each dark region. */
  readonly update?: WithContext<WitnessUpdate> | keyof typeof WITNESS_UPDATES;
  /** Where guards stand in light AVPs. */
  readonly placement?: WithContext<GuardPlacement> | keyof typeof GUARD_PLACEMENTS;
}

/** The options as a solver gets them: checked, over its preset, and with functions for strategies' names. */
export interface Settings extends SolveOptions {
  readonly solver?: string;
  readonly witnesses?: WithContext<WitnessStrategy>;
  readonly initialGuards?: WithContext<WitnessStrategy>;
  /** A solver may call this and the next without a context: the run then adds it. */
  readonly update?: WithContext<WitnessUpdate> & WitnessUpdate;
  readonly placement?: WithContext<GuardPlacement> & GuardPlacement;
}
