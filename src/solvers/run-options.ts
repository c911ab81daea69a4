import type { CoverMethod } from "../discrete/set-cover/methods.js";
import type { VISIBILITY_ALGORITHMS } from "../geometry/visibility/algorithms.js";
import type { FadingLike, ProblemOptions } from "../problem/problem.js";
import type { Progress } from "../problem/solution.js";
import type { ProblemRules } from "../problem/variant.js";
import type { WithContext } from "../strategies/context.js";
import type { GuardPlacement } from "../strategies/guard-placements.js";
import type { WitnessStrategy } from "../strategies/initial-witnesses.js";
import type { GUARD_PLACEMENTS, WITNESS_STRATEGIES, WITNESS_UPDATES } from "../strategies/names.js";
import type { WitnessUpdate } from "../strategies/witness-updates.js";
import type { DefaultOptions } from "./default/options.js";
import type { FractionalOptions } from "./fractional/options.js";
import type { SurveyOptions } from "./survey/options.js";

export const DEFAULT_TIME_LIMIT = 1200;

/** All options of `solve` but the choice of the solver. */
export interface RunOptions extends ProblemOptions, DefaultOptions, SurveyOptions, FractionalOptions {
  /** In seconds; 1200 unless given, as in the survey, or more if the work limit needs that. */
  readonly timeLimit?: number;
  /** Ends the run after so much `work`, with the same answer on every machine. 1e9 takes about a second. */
  readonly workLimit?: number;
  /** The same seed gives the same answer, unless the clock cuts the run short. 1 unless given. */
  readonly seed?: number;
  /** How many threads the proof may use. It does not change the answer. The default solver takes the cores once a proof is long. */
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
export interface Settings extends RunOptions {
  readonly solver?: string;
  readonly problem?: ProblemRules;
  readonly fading?: FadingLike;
  readonly witnesses?: WithContext<WitnessStrategy>;
  readonly initialGuards?: WithContext<WitnessStrategy>;
  /** A solver may call this and the next without a context: the run then adds it. */
  readonly update?: WithContext<WitnessUpdate> & WitnessUpdate;
  readonly placement?: WithContext<GuardPlacement> & GuardPlacement;
}
