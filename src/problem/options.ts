import type { PointLike } from "../geometry/exact/point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import type { OptionSpec } from "../support/option-spec.js";
import type { Amounts, Problem } from "./problem.js";

/** A polygon, one ring of points, or an outline and its holes. */
export type ZoneLike = Polygon | readonly PointLike[] | readonly (readonly PointLike[])[];

/** The options that make a problem differ from the classic ones. */
export interface Conditions extends Amounts {
  /** The only points where guards may stand. */
  readonly positions?: readonly PointLike[] | ((gallery: Polygon) => readonly PointLike[]);
  /** Guards that are there already, and cost nothing. */
  readonly existing?: readonly PointLike[];
  /** With `fov`: where each existing guard looks. */
  readonly existingHeadings?: readonly number[];
  /** Only these zones must be covered. */
  readonly targets?: readonly ZoneLike[];
  /** These zones need not be covered. */
  readonly ignore?: readonly ZoneLike[];
  /** No guard stands in these zones, or on their edges. */
  readonly forbidden?: readonly ZoneLike[];
}

/** The options of `solve` that say what is asked, and not how it is solved. */
export interface ProblemOptions extends Partial<Problem>, Conditions {}

export const MOST_TIMES = 100;

const listOf = (items: string): OptionSpec => ({
  kind: "custom",
  expected: `a list of ${items}`,
  holds: Array.isArray,
});

export const CONDITION_SPECS: Record<keyof Conditions, OptionSpec> = {
  range: { kind: "positive", most: Number.POSITIVE_INFINITY, description: "a guard covers nothing farther away" },
  minRange: { kind: "number", least: 0, description: "a guard covers nothing nearer" },
  fov: { kind: "positive", most: 360, description: "each guard sees a cone this many degrees wide" },
  incidence: { kind: "positive", most: 90, description: "a wall counts only within this angle of its normal" },
  times: { kind: "number", least: 1, isInteger: true, description: "cover every point by this many guards" },
  share: { kind: "positive", most: 1, description: "cover at least this share, such as 0.99" },
  mostGuards: { kind: "number", least: 0, isInteger: true, description: "cover the largest share with so many guards" },
  positions: { kind: "object" },
  existing: listOf("points"),
  existingHeadings: {
    kind: "custom",
    expected: "a list of angles",
    holds: (value) => Array.isArray(value) && value.every(Number.isFinite),
  },
  targets: listOf("polygons"),
  ignore: listOf("polygons"),
  forbidden: listOf("polygons"),
};

export const CONDITIONS = Object.keys(CONDITION_SPECS) as readonly (keyof Conditions)[];

export const PROBLEM_OPTION_SPECS: Record<keyof ProblemOptions, OptionSpec> = {
  guards: { kind: "choice", choices: ["point", "vertex", "wall"], description: "where guards may stand" },
  cover: { kind: "choice", choices: ["area", "walls"], description: "what they must see" },
  ...CONDITION_SPECS,
};

/** Those of some options that say what is asked. */
export function problemOptionsOf(options: object): ProblemOptions {
  const isAsked = ([name, value]: [string, unknown]): boolean =>
    Object.hasOwn(PROBLEM_OPTION_SPECS, name) && value !== undefined;
  return Object.fromEntries(Object.entries(options).filter(isAsked));
}

/** Whether a problem is stated with anything beyond point or vertex guards for the area or the walls. */
export function hasConditions(problem: ProblemOptions): boolean {
  return problem.guards === "wall" || CONDITIONS.some((name) => problem[name] !== undefined);
}
