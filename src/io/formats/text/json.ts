import { LosslessNumber, parse } from "lossless-json";
import { checkNesting } from "../../../geometry/floor/limits.js";
import { InputError } from "../../../support/input-error.js";
import { lineAt, quoted } from "../../../support/messages.js";

export type JsonObject = Readonly<Record<string, unknown>>;

/** The parser recurses, so depth is checked before it starts. */
function checkDepth(text: string): void {
  let depth = 0;
  let inString = false;
  for (let i = 0; i < text.length; i++) {
    const char = text[i];
    if (char === '"') inString = !inString;
    else if (inString) i += char === "\\" ? 1 : 0;
    else if (char === "[" || char === "{") checkNesting(++depth);
    else if (char === "]" || char === "}") depth--;
  }
}

/** JSON with each number kept as it is written. */
export function parseJson(text: string): unknown {
  checkDepth(text);
  try {
    return parse(text);
  } catch (error) {
    const cause = (error as Error).message.replace(/position (\d+)/, (_, offset) => {
      const column = Number(offset) - text.lastIndexOf("\n", Number(offset) - 1);
      return `line ${lineAt(text, Number(offset))}, column ${column}`;
    });
    throw new InputError(`the JSON is broken: ${JSON.stringify(cause.slice(0, 200)).slice(1, -1)}`);
  }
}

/** The digits of a number from parseJson. */
export function digitsOf(value: unknown): string | undefined {
  return value instanceof LosslessNumber ? value.value : undefined;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** A value for a message. */
export function described(value: unknown): string {
  if (value === undefined) return "nothing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "string") return quoted(value);
  return digitsOf(value)?.slice(0, 40) ?? (typeof value === "object" && value ? "an object" : String(value));
}

export function listOf(value: unknown, what: string): readonly unknown[] {
  if (!Array.isArray(value)) throw new InputError(`expected a list of ${what}, but found ${described(value)}`);
  return value;
}
