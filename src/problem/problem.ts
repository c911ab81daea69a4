import type { Point } from "../geometry/exact/point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";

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

/** The conditions that are numbers. Lengths are in the gallery's units, and angles in degrees. */
export interface Amounts {
  /** A guard covers no point farther away than this. */
  readonly range?: number;
  /** A guard covers no point nearer than this. */
  readonly minRange?: number;
  /** Each guard sees a cone this wide, whose heading the solver chooses. */
  readonly fov?: number;
  /** With `cover: "walls"`: a wall counts only within this angle of its normal. */
  readonly incidence?: number;
  /** Every point is covered by this many guards. Guards may share a point. */
  readonly times?: number;
  /** At least this share of the floor, or of the walls' length, is covered. */
  readonly share?: number;
  /** Cover the largest share with this many guards. */
  readonly mostGuards?: number;
}

/** The problem that a solution's bounds are for. It is fractional if the solution has weights. */
export interface SolvedProblem extends Problem, Amounts {
  /** If there are any, guards may only stand on these, and the lower bound holds for no others. */
  readonly positions?: readonly Point[];
  /** Guards that are there already. They are not among the solution's. */
  readonly existing?: readonly Point[];
  readonly existingHeadings?: readonly number[];
  /** Only these zones must be covered. */
  readonly targets?: readonly Polygon[];
  /** These need not be. */
  readonly ignore?: readonly Polygon[];
  /** No guard stands in these, or on their edges. */
  readonly forbidden?: readonly Polygon[];
  readonly fading?: Fading;
}
