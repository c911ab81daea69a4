import type { CoverMethod } from "../discrete/set-cover/methods.js";
import { VISIBILITY_ALGORITHMS } from "../geometry/visibility/algorithms.js";
import { PROBLEM_OPTION_SPECS } from "../problem/options.js";
import { isDefinedProblem } from "../problem/variant.js";
import { GUARD_PLACEMENTS, WITNESS_STRATEGIES, WITNESS_UPDATES } from "../strategies/names.js";
import { type OptionSpec, SIGNAL_SPEC } from "../support/option-spec.js";
import { DEFAULT_OPTION_SPECS } from "./default/options.js";
import { isDefinedSolver } from "./defined-solver.js";
import { FRACTIONAL_OPTION_SPECS } from "./fractional/options.js";
import { PROBLEM_NAMES } from "./named-problems.js";
import type { SolveOptions } from "./options.js";
import { SOLVERS } from "./registry.js";
import { SURVEY_OPTION_SPECS } from "./survey/options.js";

/** How each option of `solve` is checked. The flags of `agplab solve` are made from this table. */
export const OPTION_SPECS: Record<keyof SolveOptions, OptionSpec> = {
  ...PROBLEM_OPTION_SPECS,
  problem: {
    kind: "choice",
    choices: PROBLEM_NAMES,
    or: isDefinedProblem,
  },
  solver: { kind: "choice", choices: Object.keys(SOLVERS), or: isDefinedSolver, description: "the method" },
  timeLimit: {
    kind: "number",
    least: 0,
    description: "seconds until the best answer so far is returned (default: 1200)",
  },
  workLimit: {
    kind: "number",
    least: 0,
    description: "the same in work, so the same on every machine; 1e9 takes about a second",
  },
  seed: { kind: "number", least: 0, isInteger: true, description: "the same seed gives the same answer (default: 1)" },
  threads: {
    kind: "number",
    least: 1,
    isInteger: true,
    description: "threads for the proof (default: the cores for a long proof of the default solver, else 1)",
  },
  signal: SIGNAL_SPEC,
  onProgress: { kind: "function" },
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
  ...DEFAULT_OPTION_SPECS,
  ...SURVEY_OPTION_SPECS,
  ...FRACTIONAL_OPTION_SPECS,
};
