import type { Condition } from "./condition.js";
import { mostGuards, share, times } from "./demands.js";
import { fov } from "./fov.js";
import { incidence } from "./incidence.js";
import { minRange } from "./min-range.js";
import { existing, existingHeadings, forbidden, ignore, positions, targets } from "./places.js";
import { range } from "./range.js";

/**
 * The conditions that are numbers. A line here gives a condition its option, type, flag, words and field in the explorer.
 * Its `limit` makes it count in the search, the bounds, `verify` and every drawing.
 */
export const AMOUNTS = {
  /** A guard covers no point farther away than this. */
  range,
  /** A guard covers no point nearer than this. */
  minRange,
  /** Each guard sees a cone this wide, whose heading the solver chooses. */
  fov,
  /** With `cover: "walls"`: a wall counts only within this angle of its normal. */
  incidence,
  /** Every point is covered by this many guards. Guards may share a point. */
  times,
  /** At least this share of the floor, or of the walls' length, is covered. */
  share,
  /** Cover the largest share with this many guards. */
  mostGuards,
};

const PLACES = { positions, existing, existingHeadings, targets, ignore, forbidden };

export type ConditionName = keyof typeof AMOUNTS | keyof typeof PLACES;

export const CONDITIONS: Readonly<Record<ConditionName, Condition<unknown>>> = { ...AMOUNTS, ...PLACES };

export const CONDITION_NAMES = Object.keys(CONDITIONS) as readonly ConditionName[];

/** Asks each condition that a problem has, in the table's order, and lists the answers that there are. */
export function askConditions<Answer>(
  problem: Partial<Record<ConditionName, unknown>>,
  ask: (condition: Condition<unknown>, value: unknown) => Answer | undefined,
): Answer[] {
  const stated = CONDITION_NAMES.filter((name) => problem[name] !== undefined);
  return stated.map((name) => ask(CONDITIONS[name], problem[name])).filter((answer) => answer !== undefined);
}
