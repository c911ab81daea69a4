import { InputError } from "../exact/input-error.js";

/** Describes one option, for checking its value and for making its flag. */
export type OptionSpec = { readonly description: string } & (
  | { readonly kind: "choice"; readonly choices: readonly string[] }
  | { readonly kind: "number"; readonly least: number; readonly isInteger?: boolean }
  | { readonly kind: "switch" }
  /** A function, or the name of one in the table. */
  | { readonly kind: "strategy"; readonly named: Readonly<Record<string, unknown>> }
  /** Only for programs: it has no flag. */
  | { readonly kind: "object" }
);

function expectation(spec: OptionSpec, value: unknown): string | undefined {
  switch (spec.kind) {
    case "choice":
      return spec.choices.includes(value as string) ? undefined : `one of ${spec.choices.join(", ")}`;
    case "number": {
      const fits = typeof value === "number" && value >= spec.least && (!spec.isInteger || Number.isSafeInteger(value));
      return fits ? undefined : `a ${spec.isInteger ? "whole " : ""}number of at least ${spec.least}`;
    }
    case "switch":
      return typeof value === "boolean" ? undefined : "true or false";
    case "strategy": {
      const fits = typeof value === "function" || Object.hasOwn(spec.named, value as string);
      return fits ? undefined : `a function or one of ${Object.keys(spec.named).join(", ")}`;
    }
    case "object":
      return typeof value === "object" || typeof value === "function" ? undefined : "an object or a function";
  }
}

/** Text is quoted where a number or a switch is due, or "2" would seem to be refused as 2. */
function shown({ kind }: OptionSpec, value: unknown): string {
  const text = String(value).slice(0, 60);
  return typeof value === "string" && (kind === "number" || kind === "switch") ? `the text "${text}"` : text;
}

/** Checks options against their specs. The result has no undefined values, and functions for strategies' names. */
export function checkOptions(options: object, specs: Readonly<Record<string, OptionSpec>>): Record<string, unknown> {
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(specs, name)) {
      throw new InputError(`there is no option "${name}"; the options are ${Object.keys(specs).join(", ")}`);
    }
    const spec = specs[name];
    const expected = expectation(spec, value);
    if (expected) throw new InputError(`the option ${name} must be ${expected}, but is ${shown(spec, value)}`);
    checked[name] = spec.kind === "strategy" && typeof value === "string" ? spec.named[value] : value;
  }
  return checked;
}
