import { inUnitsOf } from "../geometry/floor/scale.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { InputError } from "../support/input-error.js";
import { quoted } from "../support/messages.js";
import { checkOptions, type OptionSpec } from "../support/option-spec.js";
import { askConditions, CONDITION_NAMES, CONDITIONS, type ConditionName } from "./conditions/index.js";
import type { Fading, FadingLike, ProblemOptions, SolvedProblem } from "./problem.js";
import { checkedVariant, isDefinedProblem, type Variant, variantOf } from "./variant.js";

const CONDITION_SPECS = Object.fromEntries(CONDITION_NAMES.map((name) => [name, CONDITIONS[name].spec]));

export const PROBLEM_OPTION_SPECS: Record<keyof ProblemOptions, OptionSpec> = {
  problem: { kind: "custom", expected: "a defined problem, such as the export chromatic", holds: isDefinedProblem },
  guards: { kind: "choice", choices: ["point", "vertex", "wall"], description: "where guards may stand" },
  cover: { kind: "choice", choices: ["area", "walls"], description: "what they must see" },
  ...(CONDITION_SPECS as Record<ConditionName, OptionSpec>),
};

/** A problem as options give it, or as a solution or its JSON states it. */
export type ProblemLike = ProblemOptions & { readonly fading?: FadingLike; readonly variant?: Variant };

/** Those of some options that say what is asked. */
export function problemOptionsOf(options: object): ProblemOptions {
  const isAsked = ([name, value]: [string, unknown]): boolean =>
    Object.hasOwn(PROBLEM_OPTION_SPECS, name) && value !== undefined;
  return Object.fromEntries(Object.entries(options).filter(isAsked));
}

/** Whether a problem is stated with anything beyond point or vertex guards for the area or the walls. */
export function hasConditions(problem: ProblemOptions): boolean {
  return problem.guards === "wall" || CONDITION_NAMES.some((name) => problem[name] !== undefined);
}

function statedFading(rooms: readonly Polygon[], { radius, ...rest }: FadingLike): Fading {
  return radius === undefined ? rest : { ...rest, radius: inUnitsOf(rooms, radius) };
}

/** A defined problem fixes where guards stand and what they see, since its search and its formula rest on that. */
function statedVariant(rooms: readonly Polygon[], variant: Variant, given: ProblemLike): SolvedProblem {
  const { name, definition } = variant;
  const guards = definition ? (definition.guards ?? "vertex") : (given.guards ?? "vertex");
  const fixed: Record<string, unknown> = { guards, cover: "area", problem: given.problem };
  const [clash, value] = Object.entries(given).find(([key, one]) => one !== undefined && one !== fixed[key]) ?? [];
  if (clash) {
    const asked = typeof value === "string" ? `${clash} ${quoted(value)}` : `the condition ${clash}`;
    throw new InputError(`the problem ${name} is for ${guards} guards that see the whole floor, and not for ${asked}`);
  }
  if (rooms.length > 1) throw new InputError(`the problem ${name} is for one room, but there are ${rooms.length}`);
  return { guards, cover: "area", variant };
}

/** Checks a problem, and gives it as a solution states it. */
export function statedProblem(rooms: readonly Polygon[], { fading, variant, ...given }: ProblemLike): SolvedProblem {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(PROBLEM_OPTION_SPECS, name));
  if (unknown !== undefined)
    throw new InputError(`the problem has the condition ${quoted(unknown)}, which this version does not know`);
  checkOptions(given, PROBLEM_OPTION_SPECS);
  const defined = isDefinedProblem(given.problem) ? variantOf(given.problem) : variant && checkedVariant(variant);
  if (defined) return statedVariant(rooms, defined, { ...given, fading });
  const { guards = "point", cover = "area" } = given;
  const problem: SolvedProblem = { guards, cover, ...(fading && { fading: statedFading(rooms, fading) }) };
  for (const name of CONDITION_NAMES.filter((one) => given[one] !== undefined)) {
    const { stated } = CONDITIONS[name];
    const value = stated ? stated(given[name], rooms) : given[name];
    if (value !== undefined) Object.assign(problem, { [name]: value });
  }
  const beside = CONDITION_NAMES.find((name) => name !== "positions" && problem[name] !== undefined);
  if (fading && beside) throw new InputError(`fading light cannot go with the condition ${beside}`);
  const [clash] = askConditions(problem, (condition, value) => condition.clash?.(value, problem));
  if (clash) throw new InputError(clash);
  return problem;
}
