import { randomId } from "../../support/random-id.js";
import { checkpoint, type Locals } from "./checkpoint.js";
import type { Place } from "./places.js";
import type { Scope } from "./scope.js";

/** What the compiler knows of a function or a class. */
export interface FunctionSource {
  /** Its JavaScript, without what the compiler adds. */
  readonly text: string;
  /** One for each line of the text. */
  readonly places: readonly Place[];
  /** The top-level names round it. */
  readonly scope: Scope;
  /** The local variables that it captures. Functions that name the same declaration have the same object for it. */
  readonly declarations: ReadonlyMap<string, object>;
}

const sources: FunctionSource[] = [];
/** Each compiled function ends in a comment with an ID for its place in that list. A hand-in could guess a hidden check's number. */
const numbersById = new Map<string, number>();
const MARK = /\/\*agplab function ([\w-]+)\*\//g;

/** A class cannot be called, so it leaves its locals here when it is defined. */
export const localsOfClasses: WeakMap<object, Locals> = new WeakMap();

const compiledText = Function.prototype.toString;

function numberOf(fn: unknown): number {
  // The marks of the functions inside it come before its own.
  const [, id = ""] = [...compiledText.call(fn).matchAll(MARK)].at(-1) ?? [];
  return numbersById.get(id) ?? -1;
}

/** Libraries such as arquero read a function's text, and must find what the author wrote. */
function showTextsAsWritten(): void {
  Object.assign(Function.prototype, {
    toString(this: unknown): string {
      return sources[numberOf(this)]?.text ?? compiledText.call(this);
    },
  });
}

/** Returns the function's number, and the comment that it must end in. */
export function registerFunction(source: FunctionSource): { number: number; mark: string } {
  if (sources.length === 0) showTextsAsWritten();
  const number = sources.push(source) - 1;
  const id = randomId();
  numbersById.set(id, number);
  return { number, mark: `/*agplab function ${id}*/` };
}

/** Undefined for a function that was not compiled here. */
export function sourceOf(fn: object): FunctionSource | undefined {
  return sources[numberOf(fn)];
}

/** Arguments that fit any pattern of parameters in a text of this length, and leave no default value to be computed. */
function anyArguments(length: number): unknown[] {
  const anything: unknown = new Proxy(
    {},
    { get: (_, key) => (key === Symbol.iterator ? () => list.values() : anything) },
  );
  const list = new Array(Math.min(length, 1000)).fill(anything);
  return list;
}

/** The local variables that a compiled function captures. None of its own code runs. */
export function localsOf(fn: object): Locals {
  const number = numberOf(fn);
  const { declarations, text } = sources[number];
  if (declarations.size === 0) return {};
  // A generator reaches its first line only when it is asked for a value.
  const call = (): void => Reflect.apply(fn as () => Iterator<unknown>, undefined, anyArguments(text.length))?.next?.();
  return localsOfClasses.get(fn) ?? checkpoint.ask(number, call) ?? {};
}
