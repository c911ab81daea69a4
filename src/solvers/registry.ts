import { CONDITION_NAMES } from "../problem/conditions/index.js";
import { FRACTIONAL_SOLVERS } from "./fractional/presets.js";
import { methodsFor } from "./methods.js";
import type { SolverName } from "./names.js";
import { type Solver, STRATEGY_OPTIONS } from "./solver.js";
import { SURVEY_SOLVERS } from "./survey/presets.js";

/** Every solver, by the name that `solve` and `--solver` take. */
export const SOLVERS: Readonly<Record<string, Solver>> = {
  default: {
    preset: {},
    takes: [...STRATEGY_OPTIONS, "start", "guards", ...CONDITION_NAMES],
    search: (run) => methodsFor(run.model).search(run),
  },
  ...SURVEY_SOLVERS,
  ...FRACTIONAL_SOLVERS,
} satisfies Record<SolverName, Solver>;
