import { CONDITION_NAMES, type ConditionName } from "../problem/conditions/index.js";
import { refuseArgument } from "../support/arguments.js";
import { checkOptions, type OptionSpecs } from "../support/option-spec.js";
import type { DefinedProblem } from "./defined-problem.js";
import { methodsFor } from "./methods.js";
import type { SolverRun } from "./run.js";
import type { Solver } from "./solver.js";

/** `"guards"` stands for guards on walls. */
const TAKEABLE: readonly string[] = ["guards", "problem", "witnesses", "update", ...CONDITION_NAMES];

const SPECS: OptionSpecs = {
  takes: {
    kind: "custom",
    expected: `a list with some of ${TAKEABLE.join(", ")}`,
    holds: (names) => Array.isArray(names) && names.every((name) => TAKEABLE.includes(name)),
  },
};

/**
 * A solver of your own. Make one with `defineSolver`.
 * @example
 * const idle: DefinedSolver = defineSolver("idle", () => {});
 * (await solve(comb(3), { solver: idle })).solver; // "idle"
 */
export interface DefinedSolver {
  readonly kind: "agplab-solver";
  readonly name: string;
  readonly search: (run: SolverRun) => void | Promise<void>;
  /**
   * The options that it honours: conditions such as `"range"`, `"guards"` for guards on walls, `"problem"` for a defined
   * problem, and the strategies that it asks its run for. Any other is refused.
   */
  readonly takes?: readonly (ConditionName | "guards" | "problem" | "witnesses" | "update")[];
}

export function isDefinedSolver(value: unknown): value is DefinedSolver {
  const { kind, name, search } = Object(value);
  return kind === "agplab-solver" && typeof name === "string" && typeof search === "function";
}

/**
 * Makes a search function into a solver for `solve` and `experiment`. The time limit, Stop, bounds, rounds, phases and the
 * completion of a cover come with it. It is plain data, so that it can be copied to other processes.
 * @example
 * const oneByOne = defineSolver("one-by-one", async (run) => {
 *   const guards: Point[] = [];
 *   for (let dark = run.offerGuards(guards); dark.length > 0; dark = run.offerGuards(guards)) {
 *     guards.push(dark[0].point);
 *     await run.endRound();
 *   }
 * });
 * (await solve(comb(3), { solver: oneByOne, timeLimit: 10 })).upperBound;
 */
export function defineSolver(
  name: string,
  search: DefinedSolver["search"],
  options: Pick<DefinedSolver, "takes"> = {},
): DefinedSolver {
  checkOptions(options, SPECS);
  if (typeof name !== "string" || name.trim() === "") refuseArgument("a solver's name", "text that is not empty", name);
  if (typeof search !== "function") refuseArgument("a solver's search", "a function", search);
  return Object.freeze({ kind: "agplab-solver", name, search, ...(options.takes && { takes: [...options.takes] }) });
}

/** A user's solver in the form that ours have. */
export function solverOf({ search, takes = [] }: DefinedSolver): Solver {
  return {
    preset: {},
    takes: ["setCover", ...takes],
    search: async (run) => {
      if (!run.problem.variant) methodsFor(run.model).offerFirstBound(run);
      await run.stopping(search);
    },
  };
}

/** The search that comes with a defined problem. */
export function solverOfProblem({ search, takes = [] }: DefinedProblem): Solver {
  return { preset: {}, takes: ["problem", ...takes], search: (run) => run.stopping(search) };
}
