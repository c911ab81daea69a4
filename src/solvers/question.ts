import type { Polygon } from "../geometry/polygon/polygon.js";
import { Model } from "../problem/model.js";
import { PROBLEM_OPTION_SPECS, problemOptionsOf } from "../problem/options.js";
import type { ProblemOptions } from "../problem/problem.js";
import { type Claim, isWeighted } from "../problem/verdict.js";
import { InputError } from "../support/input-error.js";
import { at } from "../support/messages.js";
import { checkOptions } from "../support/option-spec.js";
import { OPTION_SPECS } from "./option-specs.js";

/** What weights can be checked for. */
const WEIGHTED_KEYS = ["guards", "cover", "positions", "fading"];

function checkClaim(claim: Claim): void {
  if (!Array.isArray(claim?.guards))
    throw new InputError("expected a solution or { guards } to check (is an await missing?)");
  for (const name of ["witnesses", "headings", "weights", "exactWeights", "witnessWeights"] as const) {
    if (claim[name] !== undefined && !Array.isArray(claim[name]))
      throw new InputError(`the claim's ${name} must be a list`);
  }
  for (const name of ["lowerBound", "upperBound", "share", "shareBound"] as const) {
    if (claim[name] !== undefined && !Number.isFinite(claim[name]))
      throw new InputError(`the claim's ${name} must be a number`);
  }
  const { problem = {} } = claim;
  if (typeof problem !== "object" || problem === null) throw new InputError("the claim's problem must be an object");
  at("the claim's problem", () => checkOptions(problemOptionsOf(problem), PROBLEM_OPTION_SPECS));
}

/** The problem that a claim is checked for: its own, with the conditions among the options laid over it. */
export function questionOf(rooms: readonly Polygon[], claim: Claim, options: ProblemOptions): Model {
  checkClaim(claim);
  checkOptions(options, OPTION_SPECS);
  const model = new Model({ rooms }, { ...claim.problem, ...problemOptionsOf(options) });
  const { problem } = model;
  const condition =
    problem.guards === "wall" ? "guards on walls" : Object.keys(problem).find((key) => !WEIGHTED_KEYS.includes(key));
  if (condition && isWeighted(claim)) throw new InputError(`guards with weights cannot be checked for ${condition}`);
  return model;
}
