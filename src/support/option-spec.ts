import { kindOf } from "./arguments.js";
import { InputError } from "./input-error.js";
import { splitLength } from "./lengths.js";

/** One option: how to check it and, with a description, how to make its flag. A choice's `or` is for programs. */
export type OptionSpec = { readonly description?: string } & (
  | { readonly kind: "choice"; readonly choices: readonly string[]; readonly or?: (value: unknown) => boolean }
  | { readonly kind: "number"; readonly least: number; readonly isInteger?: boolean }
  /** A finite number above 0. */
  | { readonly kind: "positive"; readonly most?: number }
  /** A positive number, or one with a unit. */
  | { readonly kind: "length"; readonly mayBeZero?: boolean; readonly mayBeInfinite?: boolean }
  | { readonly kind: "switch" }
  | { readonly kind: "text" }
  | { readonly kind: "function" }
  /** A function, or the name of one in the table. */
  | { readonly kind: "strategy"; readonly named: Readonly<Record<string, unknown>> }
  /** Only for programs: it has no flag. */
  | { readonly kind: "object" }
  /** Anything else. `expected` completes "the option must be". It has no flag either. */
  | { readonly kind: "custom"; readonly expected: string; readonly holds: (value: unknown) => boolean }
);

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

export const SIGNAL_SPEC: OptionSpec = {
  kind: "custom",
  expected: "an AbortSignal, such as a controller's `signal`",
  holds: (value) => value instanceof AbortSignal,
};

/** What the value should have been, or nothing if it is right. */
function expectation(spec: OptionSpec, value: unknown): string | undefined {
  switch (spec.kind) {
    case "choice":
      return spec.choices.includes(value as string) || spec.or?.(value)
        ? undefined
        : `one of ${spec.choices.join(", ")}`;
    case "number": {
      const fits = typeof value === "number" && value >= spec.least && (!spec.isInteger || Number.isSafeInteger(value));
      return fits ? undefined : `a ${spec.isInteger ? "whole " : ""}number of at least ${spec.least}`;
    }
    case "positive": {
      const fits = typeof value === "number" && value > 0 && value <= (spec.most ?? Number.MAX_VALUE);
      return fits ? undefined : `a positive number${spec.most === undefined ? "" : ` of at most ${spec.most}`}`;
    }
    case "length": {
      const amount = typeof value === "string" ? Number(splitLength(value)?.amount) : value;
      const isLarge = typeof amount === "number" && (spec.mayBeZero ? amount >= 0 : amount > 0);
      const fits = isLarge && (spec.mayBeInfinite || Number.isFinite(amount));
      return fits
        ? undefined
        : `${spec.mayBeZero ? "a number of at least 0" : "a positive number"}, or a length such as "2.5m"`;
    }
    case "switch":
      return typeof value === "boolean" ? undefined : "true or false";
    case "text":
      return typeof value === "string" ? undefined : "text";
    case "function":
      return typeof value === "function" ? undefined : "a function";
    case "strategy": {
      const fits = typeof value === "function" || (typeof value === "string" && Object.hasOwn(spec.named, value));
      return fits ? undefined : `a function or one of ${Object.keys(spec.named).join(", ")}`;
    }
    case "object":
      return typeof value === "object" || typeof value === "function" ? undefined : "an object or a function";
    case "custom":
      return spec.holds(value) ? undefined : spec.expected;
  }
}

/** Text is quoted where no name is due, or "2" would seem to be refused as 2. */
function shown({ kind }: OptionSpec, value: unknown): string {
  const isName = typeof value === "string" && (kind === "choice" || kind === "strategy");
  return isName ? value.slice(0, 60) : kindOf(value);
}

function refuse(message: string): never {
  throw new InputError(message);
}

/**
 * Checks options against their specs, and refuses any that has none: a misspelt one would be ignored in silence. The result
 * has no undefined values, and functions for strategies' names.
 */
export function checkOptions(options: object, specs: OptionSpecs): Record<string, unknown> {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    refuse(`the options must be an object, but are ${kindOf(options)}`);
  }
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(specs, name))
      refuse(`there is no option "${name}"; the options are ${Object.keys(specs).join(", ")}`);
    const spec = specs[name];
    const expected = expectation(spec, value);
    if (expected) refuse(`the option ${name} must be ${expected}, but is ${shown(spec, value)}`);
    checked[name] = spec.kind === "strategy" && typeof value === "string" ? spec.named[value] : value;
  }
  return checked;
}
