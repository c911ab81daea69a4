import { defaultSolver } from "./default/default-solver.js";
import { FRACTIONAL_SOLVERS } from "./fractional/presets.js";
import type { Solver } from "./run.js";

/** Every solver, by the name that `solve` and `--solver` take. */
export const SOLVERS: Readonly<Record<string, Solver>> = { default: defaultSolver, ...FRACTIONAL_SOLVERS };
