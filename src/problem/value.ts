import { PathLength } from "../geometry/exact/path-length.js";
import { refuseArgument } from "../support/arguments.js";

/**
 * What guards are worth in a problem of your own: a number of at least 0, which may be infinite, or an exact length.
 * @example
 * const values: Value[] = [3, pathLength([[0, 0], [1, 1]])];
 */
export type Value = number | PathLength;

export function valueArgument(name: string, value: Value): Value {
  const isValue = value instanceof PathLength || (typeof value === "number" && value >= 0);
  return isValue ? value : refuseArgument(name, "a number of at least 0, or a path's length", value);
}

/** Negative, zero or positive as the first is below, equal to or above the second. Exact. */
export function compareValues(a: Value, b: Value): number {
  if (a instanceof PathLength) return a.compare(b);
  if (b instanceof PathLength) return -b.compare(a);
  return Number(a > b) - Number(a < b);
}

export function numberOf(value: Value): number {
  return value instanceof PathLength ? value.toNumber() : value;
}

/** Whether two doubles may stand for one length. Each is off by less than a unit in its last place. */
export function mayBeSame(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) <= 2 * Number.EPSILON * Math.min(a, b);
}
