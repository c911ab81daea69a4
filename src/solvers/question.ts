import { PathLength } from "../geometry/exact/path-length.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { Model } from "../problem/model.js";
import { type ProblemLike, problemOptionsOf } from "../problem/options.js";
import type { ProblemOptions, SolvedProblem } from "../problem/problem.js";
import { type Claim, isWeighted } from "../problem/verdict.js";
import { InputError } from "../support/input-error.js";
import { at } from "../support/messages.js";
import { checkOptions } from "../support/option-spec.js";
import { definitionFor, withDefinition } from "./named-problems.js";
import { OPTION_SPECS } from "./option-specs.js";

/** What weights can be checked for. */
const WEIGHTED_KEYS = ["guards", "cover", "positions", "fading"];

function checkClaim(claim: Claim): void {
  if (!Array.isArray(claim?.guards))
    throw new InputError("expected a solution or { guards } to check (is an await missing?)");
  for (const name of [
    "witnesses",
    "headings",
    "colours",
    "data",
    "weights",
    "exactWeights",
    "witnessWeights",
  ] as const) {
    if (claim[name] !== undefined && !Array.isArray(claim[name]))
      throw new InputError(`the claim's ${name} must be a list`);
  }
  // A defined problem's value may be infinite, and so may its bound.
  const isNumber = (value: unknown): boolean => Number.isFinite(value) || (value === Infinity && "value" in claim);
  for (const name of ["lowerBound", "upperBound", "share", "shareBound", "value", "valueBound"] as const) {
    if (claim[name] !== undefined && !isNumber(claim[name]))
      throw new InputError(`the claim's ${name} must be a number`);
  }
  for (const name of ["exactValue", "exactValueBound"] as const) {
    if (claim[name] !== undefined && !(claim[name] instanceof PathLength))
      throw new InputError(`the claim's ${name} must be a path's length: read a stored solution with readSolution`);
  }
  const { problem = {} } = claim;
  if (typeof problem !== "object" || problem === null) throw new InputError("the claim's problem must be an object");
  at("the claim's problem", () => checkOptions(problemOptionsOf(problem), OPTION_SPECS));
}

/** The claim's problem, as far as the option `problem` leaves it standing. */
function ownProblem({ problem: own = {} as SolvedProblem }: Claim, { problem }: ProblemOptions): ProblemLike {
  if (problem === undefined) return own;
  const { name } = definitionFor(problem);
  if (own.variant && own.variant.name !== name)
    throw new InputError(`the solution is for the problem ${own.variant.name}, and not for ${name}`);
  return { ...own, guards: undefined };
}

/** The problem that a claim is checked for: its own, with the conditions among the options laid over it. */
export function questionOf(rooms: readonly Polygon[], claim: Claim, options: ProblemOptions): Model {
  checkClaim(claim);
  checkOptions(options, OPTION_SPECS);
  const model = new Model({ rooms }, withDefinition({ ...ownProblem(claim, options), ...problemOptionsOf(options) }));
  const { problem } = model;
  const condition =
    problem.guards === "wall" ? "guards on walls" : Object.keys(problem).find((key) => !WEIGHTED_KEYS.includes(key));
  const valued = (["value", "valueBound", "colours"] as const).find((name) => claim[name] !== undefined);
  if (valued && !problem.variant)
    throw new InputError(`the claim has ${valued}, but does not say for which problem: give the option problem`);
  if (condition && isWeighted(claim)) throw new InputError(`guards with weights cannot be checked for ${condition}`);
  return model;
}
