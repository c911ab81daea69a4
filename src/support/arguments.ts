import { InputError } from "./input-error.js";

/** A value in a few words, for a message that says what was given instead. */
export function kindOf(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (value instanceof Promise) return "a promise (is an await missing?)";
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return "an object";
  const text = String(value).slice(0, 40);
  return typeof value === "string" ? `the text ${JSON.stringify(text)}` : text;
}

/** Refuses an argument. `expected` completes "must be". */
export function refuseArgument(name: string, expected: string, value: unknown): never {
  throw new InputError(`${name} must be ${expected}, but is ${kindOf(value)}`);
}

/** The argument, if it is a list. `items` completes "a list of". */
export function listArgument<T>(name: string, items: string, value: readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : refuseArgument(name, `a list of ${items}`, value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The argument, if it is an object and no list. */
export function objectArgument<T extends object>(name: string, value: T): T {
  const isObject = isRecord(value) && !(value instanceof Promise);
  return isObject ? value : refuseArgument(name, "an object", value);
}

export function textArgument(name: string, value: string): string {
  return typeof value === "string" ? value : refuseArgument(name, "text", value);
}

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}
