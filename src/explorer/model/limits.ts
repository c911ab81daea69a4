import type { Polygon } from "../../geometry/polygon/polygon.js";
import { CONDITION_SPECS } from "../../problem/options.js";
import type { Amounts } from "../../problem/problem.js";
import { isClassic, Sensing } from "../../problem/sensing.js";
import { statedProblem } from "../../problem/stated-problem.js";
import { checkOptions } from "../../support/option-spec.js";

/** The conditions that the page can show and edit. */
export const LIMIT_NAMES = ["range", "minRange", "fov", "times", "share"] as const;
export type Limits = Pick<Amounts, (typeof LIMIT_NAMES)[number]>;

export function limitsIn(problem: Amounts = {}): Limits {
  return Object.fromEntries(
    LIMIT_NAMES.filter((name) => problem[name] !== undefined).map((name) => [name, problem[name]]),
  );
}

export function hasCones({ fov = 360 }: Limits): boolean {
  return fov < 360;
}

/** Nothing if the limits leave the guards' sight as it is. Throws an InputError if they are wrong. */
export function sensingOf(gallery: Polygon, limits: Limits): Sensing | undefined {
  checkOptions(limits, CONDITION_SPECS);
  const problem = statedProblem([gallery], { ...limits, share: undefined });
  return isClassic([gallery], problem) ? undefined : new Sensing([gallery], problem);
}
