import type { DefinedSolver } from "./defined-solver.js";
import type { SolverName } from "./names.js";
import type { RunOptions } from "./run-options.js";

/**
 * How to solve. Every option may be left out.
 * @example
 * const options: SolveOptions = { guards: "vertex", witnesses: "convex-vertices", timeLimit: 10 };
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), options);
 */
export interface SolveOptions extends RunOptions {
  /** A solver's name, or what `defineSolver` gave. `"default"` is the fastest exact one. */
  readonly solver?: SolverName | (string & {}) | DefinedSolver;
}
