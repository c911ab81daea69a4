import type { Sat } from "../discrete/sat/sat.js";
import type { Point } from "../geometry/exact/point.js";
import type { Value } from "../problem/value.js";
import type { ProblemRules } from "../problem/variant.js";
import { refuseArgument } from "../support/arguments.js";
import { InputError } from "../support/input-error.js";
import { checkOptions, type OptionSpecs } from "../support/option-spec.js";
import type { SolverRun } from "./run.js";

/** A `Sat` that was made with `run.limits`, or its clauses. */
type Formula = Sat | Iterable<ArrayLike<number>>;

/**
 * What makes a problem. Only `assess` and `formula` are trusted: `verify` asks them, and never the search.
 * @example
 * const most: ProblemDefinition = {
 *   goal: "greatest",
 *   measure: "guards",
 *   assess: ({ guards }) => ({ value: guards.length }),
 *   search: (run) => void run.offerGuards(run.gallery.vertices),
 * };
 */
export interface ProblemDefinition extends Omit<ProblemRules, "kind" | "name"> {
  /** The strategies that the search asks its run for. Any other is refused. */
  readonly takes?: readonly ("witnesses" | "update" | "setCover")[];
  /** Offers guards and bounds to the run until they meet. */
  readonly search: (run: SolverRun) => void | Promise<void>;
  /**
   * Clauses that can be satisfied if any acceptable guards are better than the bound, so that their refutation confirms it.
   * The witnesses are those that came with the bound. A clause lists variables from 1, and negative ones for "not".
   */
  readonly formula?: (run: SolverRun, bound: Value, witnesses: readonly Point[]) => Formula | Promise<Formula>;
}

/**
 * A problem for the option `problem`. Make one with `defineProblem`.
 * @example
 * const names = (problems: DefinedProblem[]) => problems.map(({ name }) => name);
 */
export interface DefinedProblem extends ProblemDefinition, ProblemRules {}

const TAKEABLE: readonly string[] = ["witnesses", "update", "setCover"];

const SPECS: OptionSpecs = {
  goal: { kind: "choice", choices: ["least", "greatest"] },
  measure: { kind: "text" },
  guards: { kind: "choice", choices: ["vertex", "point"] },
  takes: {
    kind: "custom",
    expected: `a list with some of ${TAKEABLE.join(", ")}`,
    holds: (names) => Array.isArray(names) && names.every((name) => TAKEABLE.includes(name)),
  },
  assess: { kind: "function" },
  search: { kind: "function" },
  formula: { kind: "function" },
};

/**
 * Defines a variant of the art gallery problem: which covers are acceptable, what they are worth, and how to search for the
 * best. `solve`, `verify` and `experiment` take it as the option `problem`. It is plain data, so that it can be copied to
 * other processes.
 * @example
 * const crowded = defineProblem("crowded", {
 *   goal: "greatest",
 *   measure: "guards",
 *   assess: ({ guards }) => ({ value: guards.length }),
 *   search(run) {
 *     run.offerGuards(run.gallery.vertices);
 *     run.offerBound(run.gallery.vertices.length);
 *   },
 * });
 * (await solve(comb(3), { problem: crowded })).status; // "optimal"
 */
export function defineProblem(name: string, definition: ProblemDefinition): DefinedProblem {
  if (typeof name !== "string" || name.trim() === "")
    refuseArgument("a problem's name", "text that is not empty", name);
  // A copy of another problem, with some parts replaced, brings that one's kind and name.
  const checked = checkOptions(definition, { ...SPECS, kind: { kind: "text" }, name: { kind: "text" } });
  const missing = ["goal", "measure", "assess", "search"].find((part) => !(part in checked));
  if (missing) throw new InputError(`the definition of the problem ${name} lacks its ${missing}`);
  return Object.freeze({ ...definition, kind: "agplab-problem", name });
}
