import { isRecord, kindOf } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { quoted } from "../../support/messages.js";

export type ParameterValue = string | number | boolean;

/** What tells a solver from the others of a sweep. Like its label it is for tables, and no part of a run's key. */
export type SolverParameters = Readonly<Record<string, ParameterValue>>;

/** Whether a store can keep it. JSON has no Infinity. */
export function isParameterValue(value: unknown): value is ParameterValue {
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

/** The checked parameters of one of an experiment's solvers, if it has any. */
export function parametersOf(entry: unknown): SolverParameters | undefined {
  const parameters = isRecord(entry) ? entry.parameters : undefined;
  if (parameters === undefined) return undefined;
  if (!isRecord(parameters)) {
    throw new InputError(`parameters must be values by name, as in { step: 2 }, but are ${kindOf(parameters)}`);
  }
  for (const [name, value] of Object.entries(parameters)) {
    if (isParameterValue(value)) continue;
    throw new InputError(
      `the parameter ${quoted(name)} must be text, a finite number, true or false, but is ${kindOf(value)}`,
    );
  }
  return { ...parameters } as SolverParameters;
}
