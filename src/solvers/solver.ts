import type { Problem } from "../problem/problem.js";
import type { SolverRun } from "./run.js";
import type { RunOptions, Settings } from "./run-options.js";

/** A method, as a loop over shared parts and the options that make it this version. */
export interface Solver {
  readonly preset: RunOptions;
  /** The options that it honours beside `COMMON_OPTIONS`; `STRATEGY_OPTIONS` unless given. Any other is refused. */
  readonly takes?: readonly (keyof RunOptions)[];
  /** What is fixed about the problems that it solves. Any other is refused. */
  readonly only?: Partial<Problem>;
  /** For a solver whose own options change the problem: puts that into the settings. */
  readonly withProblem?: (settings: Settings) => Settings;
  /** Offers covers and bounds to the run until they meet. It may end by throwing `OutOfTime`. */
  readonly search: (run: SolverRun) => Promise<void>;
}

export const STRATEGY_OPTIONS: readonly (keyof RunOptions)[] = ["setCover", "witnesses", "update", "placement"];
