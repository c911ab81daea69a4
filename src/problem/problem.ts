import type { Point, PointLike } from "../geometry/exact/point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import type { Length } from "../support/lengths.js";
import type { AMOUNTS } from "./conditions/index.js";
import type { PositionsLike, ZoneLike } from "./conditions/places.js";
import type { ProblemRules, Variant } from "./variant.js";

/**
 * Where guards may stand, and what they must see.
 * @example
 * const problem: Problem = { guards: "vertex", cover: "walls" };
 * (await solve(comb(3), problem)).upperBound; // 3
 */
export interface Problem {
  readonly guards: "point" | "vertex" | "wall";
  readonly cover: "area" | "walls";
}

/**
 * How light fades: a share of 1 arrives up to a distance of 1, then distance^-alpha, and nothing from `radius` on.
 * @example
 * const fading: Fading = { alpha: 2, radius: 5 };
 * await solve(polygon([[0, 0], [4, 0], [0, 3]]), { solver: "fading-continuous", ...fading });
 */
export interface Fading {
  readonly alpha: number;
  readonly radius?: number;
}

/** Fading as a user may give it. */
export type FadingLike = Omit<Fading, "radius"> & { readonly radius?: Length };

/** The conditions that are numbers. Lengths are in the gallery's units, and angles in degrees. */
export type Amounts = { readonly [Name in keyof typeof AMOUNTS]?: number };

/** The options that make a problem differ from the classic ones. */
export interface Conditions extends Omit<Amounts, "range" | "minRange"> {
  /** A guard covers no point farther away than this. */
  readonly range?: Length;
  /** A guard covers no point nearer than this. */
  readonly minRange?: Length;
  /** The only points where guards may stand. A lower bound holds for no others. */
  readonly positions?: PositionsLike;
  /** Guards that are there already, and cost nothing. They are not among a solution's. */
  readonly existing?: readonly PointLike[];
  /** If guards have headings: where each existing guard looks. */
  readonly existingHeadings?: readonly number[];
  /** Only these zones must be covered. */
  readonly targets?: readonly ZoneLike[];
  /** These zones need not be covered. */
  readonly ignore?: readonly ZoneLike[];
  /** No guard stands in these zones, or on their edges. */
  readonly forbidden?: readonly ZoneLike[];
}

/** The options of `solve` that say what is asked, and not how it is solved. */
export interface ProblemOptions extends Partial<Problem>, Conditions {
  /** `"chromatic"`, `"conflict-free"`, `"dispersive"`, or what `defineProblem` gave. It takes no conditions. */
  readonly problem?: string | ProblemRules;
}

/** The problem that a solution's bounds are for. It is fractional if the solution has weights. */
export interface SolvedProblem extends Problem, Conditions {
  readonly range?: number;
  readonly minRange?: number;
  readonly positions?: readonly Point[];
  readonly existing?: readonly Point[];
  readonly targets?: readonly Polygon[];
  readonly ignore?: readonly Polygon[];
  readonly forbidden?: readonly Polygon[];
  readonly fading?: Fading;
  /** For a defined problem: its name, whether its least or greatest value is sought, and what that measures. */
  readonly variant?: Variant;
}
