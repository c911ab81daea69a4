import type { Polygon } from "../geometry/polygon/polygon.js";
import { PROBLEM_OPTION_SPECS, type ProblemOptions, problemOptionsOf } from "../problem/options.js";
import type { SolvedProblem } from "../problem/problem.js";
import { statedProblem } from "../problem/stated-problem.js";
import { InputError } from "../support/input-error.js";
import { at, quoted } from "../support/messages.js";
import { checkOptions } from "../support/option-spec.js";
import type { Claim } from "./claim.js";
import { OPTION_SPECS } from "./option-specs.js";
import { isWeighted } from "./verdict.js";

/** What weights can be checked for. */
const WEIGHTED_KEYS = ["guards", "cover", "positions"];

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
  const unknown = Object.keys(problem).find((key) => key !== "fading" && !Object.hasOwn(PROBLEM_OPTION_SPECS, key));
  if (unknown !== undefined)
    throw new InputError(
      `the problem has the condition ${quoted(unknown)}, which this version does not know and cannot check`,
    );
}

/** The problem that a claim is checked for: its own, with the conditions among the options laid over it. */
export function questionOf(rooms: readonly Polygon[], claim: Claim, options: ProblemOptions): SolvedProblem {
  checkClaim(claim);
  checkOptions(options, OPTION_SPECS);
  const stated = problemOptionsOf(claim.problem ?? {});
  at("the claim's problem", () => checkOptions(stated, PROBLEM_OPTION_SPECS));
  const asked = { ...stated, ...problemOptionsOf(options) };
  if (!isWeighted(claim)) return statedProblem(rooms, asked);
  const condition =
    asked.guards === "wall" ? "guards on walls" : Object.keys(asked).find((key) => !WEIGHTED_KEYS.includes(key));
  if (condition) throw new InputError(`guards with weights cannot be checked for ${condition}`);
  const { guards = "point", cover = "area", positions } = asked;
  const { fading } = claim.problem ?? {};
  const places = positions && statedProblem(rooms, { positions }).positions;
  return { guards, cover, ...(fading && { fading }), ...(places && { positions: places }) };
}
