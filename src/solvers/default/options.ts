import type { PointLike } from "../../geometry/exact/point.js";
import type { OptionSpec } from "../../support/option-spec.js";

/** The options that only the default solver takes. */
export interface DefaultOptions {
  /**
   * A solution to go on from, or just guards. Nothing in it is taken on trust: its guards are completed to a cover, and its
   * bound is proven again from its witnesses.
   */
  readonly start?: {
    readonly guards: readonly PointLike[];
    readonly headings?: readonly number[];
    readonly witnesses?: readonly PointLike[];
  };
}

export const DEFAULT_OPTION_SPECS: Record<keyof DefaultOptions, OptionSpec> = {
  start: {
    kind: "custom",
    expected: "a solution, or an object with a list of guards",
    holds: (value) => Array.isArray((value as DefaultOptions["start"])?.guards),
  },
};
