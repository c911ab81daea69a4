import type { PointLike } from "../../geometry/exact/point.js";
import type { ProblemLike } from "../../problem/options.js";
import type { FloorPlanSolution } from "../../problem/solution.js";
import { InputError } from "../../support/input-error.js";
import type { OptionSpec } from "../../support/option-spec.js";

/** A solution, or some part of one. */
export interface Start
  extends Partial<Pick<FloorPlanSolution, "headings" | "lowerBound" | "tiles" | "floatingPointBound" | "rooms">> {
  readonly guards: readonly PointLike[];
  readonly witnesses?: readonly PointLike[];
  readonly problem?: ProblemLike;
}

/** The options that only the default solver takes. */
export interface DefaultOptions {
  /**
   * A solution to go on from, or just guards. It brings its problem, over which other options are laid, and the answer is
   * never worse. Nothing in it is taken on trust: its guards are completed to a cover, and its bound is proven again.
   */
  readonly start?: Start;
}

export const DEFAULT_OPTION_SPECS: Record<keyof DefaultOptions, OptionSpec> = {
  start: {
    kind: "custom",
    expected: "a solution, or an object with a list of guards",
    holds: (value) => Array.isArray((value as DefaultOptions["start"])?.guards),
  },
};

/** Options that answer one question. If either is given, the start brings neither. */
const PAIRS = [
  ["share", "mostGuards"],
  ["guards", "positions"],
  ["existing", "existingHeadings"],
];

/** Some options, laid over the problem of their `start`. */
export function withProblemOfStart<Options extends DefaultOptions>(options: Options): Options {
  const problem = options?.start?.problem;
  if (!problem) return options;
  if (problem.variant)
    throw new InputError(`the start is for the problem ${problem.variant.name}, whose search cannot go on from it`);
  if (problem.fading)
    throw new InputError("the start is for fading light, and no solver goes on from that: give only its guards");
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const isOverridden = (name: string): boolean =>
    (PAIRS.find((pair) => pair.includes(name)) ?? []).some((one) => one in given);
  const brought = Object.entries(problem).filter(([name]) => !isOverridden(name));
  return { ...Object.fromEntries(brought), ...given } as Options;
}
