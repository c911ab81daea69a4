import { InputError } from "../support/input-error.js";
import { checkOptions } from "../support/option-spec.js";
import { isDefinedSolver } from "./defined-solver.js";
import { definitionFor } from "./named-problems.js";
import { OPTION_SPECS } from "./option-specs.js";
import type { SolveOptions } from "./options.js";
import type { Settings } from "./run-options.js";
import { type Solver, STRATEGY_OPTIONS } from "./solver.js";

type Name = keyof SolveOptions;

/** Every solver takes these. */
export const COMMON_OPTIONS: readonly Name[] = [
  "solver",
  "guards",
  "cover",
  "timeLimit",
  "workLimit",
  "seed",
  "threads",
  "signal",
  "onProgress",
  "visibility",
  "arithmetic",
];

const POINT_GUARD_OPTIONS: readonly Name[] = ["placement", "postponeUpperBound"];

/** Lays options over a solver's preset. Throws an `InputError` for any that is wrong, or that the solver would ignore. */
export function settingsFor(solver: Solver, options: SolveOptions): Settings {
  const { preset, takes = STRATEGY_OPTIONS, only = {} } = solver;
  const given = checkOptions(options, OPTION_SPECS);
  if (isDefinedSolver(given.solver)) given.solver = given.solver.name;
  const problem = options.problem && definitionFor(options.problem);
  if (problem) given.problem = problem;
  const isProblemsOwn = problem && (given.solver ?? "default") === "default";
  const who = isProblemsOwn ? `the problem ${problem.name}` : `the solver ${given.solver ?? "default"}`;
  for (const name of Object.keys(given) as Name[]) {
    if (COMMON_OPTIONS.includes(name) || (takes as readonly Name[]).includes(name)) continue;
    const own = takes.length > 0 ? `its own options are ${takes.join(", ")}` : "it has no options of its own";
    throw new InputError(`${who} has no use for the option ${name}; ${own}`);
  }
  for (const [name, value] of Object.entries(only)) {
    if ((given[name] ?? value) !== value)
      throw new InputError(`${who} cannot solve for ${name} "${given[name]}", only for ${name} "${value}"`);
  }
  if (given.guards === "wall" && !takes.includes("guards"))
    throw new InputError(`${who} cannot solve for guards "wall"; the default solver can`);
  const settings: Settings = { ...only, ...checkOptions(preset, OPTION_SPECS), ...given };
  if (Number.isFinite(settings.workLimit) && (settings.threads ?? 1) > 1)
    throw new InputError(
      "a work limit needs one thread, since several would not reach it at the same point every time",
    );
  const idle = POINT_GUARD_OPTIONS.find((name) => name in given);
  if (idle && settings.guards === "vertex") throw new InputError(`the option ${idle} is only for point guards`);
  return solver.withProblem?.(settings) ?? settings;
}
