import type { Point } from "../../geometry/exact/point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { OptionSpec } from "../../support/option-spec.js";
import type { Limit } from "./limit.js";

/** Zones or points that every drawing of a problem shows. */
export interface Mark {
  /** For the legend. */
  readonly name: string;
  readonly colour: string;
  readonly zones?: readonly Polygon[];
  readonly dash?: "solid" | "dash" | "dot";
  readonly points?: readonly Point[];
  readonly symbol?: "square" | "cross";
}

/** All that is known of one condition. `Value` is what a solution states, and `Given` what a user may write for it. */
export interface Condition<Value, Given = Value> {
  /** How the option is checked. One that is a number also gets its flag from this. */
  readonly spec: OptionSpec;
  /** Its field in the explorer, if it is a number. */
  readonly field?: { readonly label: string; readonly placeholder: string };
  /** A phrase such as "the range is 5". */
  inWords?(value: Value): string;
  /** Turns what was given into what is stated, or into nothing. It may throw an `InputError`. */
  stated?(given: Given, rooms: readonly Polygon[]): Value | undefined;
  /** Why it cannot go with the rest of the problem, if it cannot. The type of `problem` says what it reads there. */
  clash?(value: Value, problem: object): string | undefined;
  /** For a condition on sensors: how it narrows what a guard covers. Nothing if this value rules nothing out. */
  limit?(value: Value): Limit | undefined;
  /** For any other: whether this value makes the problem differ from the classic one. One with a `fault` always does. */
  isBinding?(value: Value): boolean;
  /** For a condition on the guards as a whole: why these break it, if they do. */
  fault?(value: Value, guards: readonly Point[]): string | undefined;
  mark?(value: Value): Mark;
}
