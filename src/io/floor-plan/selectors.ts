import { InputError } from "../../support/input-error.js";
import { quoted } from "../../support/messages.js";
import { type Key, keyList } from "./keys.js";
import { hasLines, type Note, type Shape } from "./shapes.js";

/**
 * Chooses shapes by property. `"type=wall,window"` takes either value, `"type=wall&level=2"` needs both properties, a list
 * takes what any of its items takes, `"all"` is every shape, `"lines"` every open line, and `"rest"` is every shape that has no other role.
 * @example
 * const walls: Selector = ["type=wall,window", "type=door&state=shut"];
 */
export type Selector = string | readonly string[];

export const ALL = "all";
export const REST = "rest";
export const LINES = "lines";

interface Condition {
  readonly key: string;
  readonly values: readonly string[];
}

const plain = (text: string): string => text.trim().toLowerCase().normalize();
const unescaped = (text: string): string => plain(text.replace(/\\([,&=])/g, "$1"));

/** The selector that takes these values of a key, whatever signs they hold. */
export function selectorOf(key: string, values: readonly string[]): string {
  const escaped = (text: string): string => text.replace(/[,&=]/g, "\\$&");
  return `${escaped(key)}=${values.map(escaped).join(",")}`;
}

/** The selector that takes just these shapes. */
export function numbersOf(shapes: readonly Shape[]): string {
  return `shape=${[...new Set(shapes.flatMap((shape) => shape.numbers ?? []))].sort((a, b) => a - b)}`;
}

function conditionsOf(text: string): Condition[] {
  return text.split(/(?<!\\)&(?=[^&]*=)/).map((part) => {
    const equals = part.search(/(?<!\\)=/);
    if (equals < 1)
      throw new InputError(
        `${quoted(text)} is not of the form PROPERTY=VALUE,VALUE, "${ALL}", "${LINES}" or "${REST}"`,
      );
    const values = part.slice(equals + 1).split(/(?<!\\),/);
    return { key: unescaped(part.slice(0, equals)), values: values.map(unescaped) };
  });
}

/** For each key that a selector names, the values that it takes. */
export function namedBy(selector: Selector = []): Condition[] {
  return [selector].flat().flatMap((text) => (text.includes("=") ? conditionsOf(text) : []));
}

/** Whether any of some selectors names this value of a key. */
export function names(selectors: readonly (Selector | undefined)[], key: string, value: string): boolean {
  return selectors
    .flatMap((selector) => namedBy(selector))
    .some((named) => named.key === key && named.values.includes(plain(value)));
}

/** OpenStreetMap writes a list as `0;1`, which has each of its values. */
function valuesIn(text: string): string[] {
  return text.includes(";") ? [text, ...text.split(";")].map(plain) : [plain(text)];
}

function keysOf(shapes: readonly Shape[]): Map<string, Key> {
  const keys = new Map<string, Map<string, Shape[]>>();
  shapes.forEach((shape, i) => {
    for (const [name, texts] of new Map([["shape", [`${i + 1}`]], ...(shape.properties ?? [])])) {
      const key = keys.get(plain(name)) ?? new Map<string, Shape[]>();
      keys.set(plain(name), key);
      for (const value of texts.flatMap(valuesIn)) {
        const having = key.get(value) ?? [];
        key.set(value, having);
        if (having.at(-1) !== shape) having.push(shape);
      }
    }
  });
  return keys;
}

const CHOICES = "agplab explore lets you choose by looking. There are:";

/** A message without the list of keys that may end it. */
export function withoutChoices(message: string): string {
  return message.split(CHOICES)[0].trimEnd();
}

/** The shapes of a file, by their properties. Every shape also has its number, as `shape`. */
export class ShapeIndex {
  readonly shapes: readonly Shape[];
  private known: ReadonlyMap<string, Key> | undefined;

  constructor(shapes: readonly Shape[]) {
    this.shapes = shapes;
  }

  get keys(): ReadonlyMap<string, Key> {
    this.known ??= keysOf(this.shapes);
    return this.known;
  }

  /** Ends a message that asks the user to choose. */
  get choices(): string {
    return `${CHOICES}${keyList(this.keys, this.shapes.length)}`;
  }

  /** The shapes that a selector takes, in the file's order. */
  select(selector: Selector, note: Note): Shape[] {
    const taken = new Set([selector].flat().flatMap((text) => this.matching(text, note)));
    return this.shapes.filter((shape) => taken.has(shape));
  }

  private matching(text: string, note: Note): Shape[] {
    if (text === ALL || text === LINES) return this.shapes.filter((shape) => text === ALL || hasLines(shape));
    const conditions = conditionsOf(text);
    const sets = conditions.map(
      ({ key, values }) => new Set(values.flatMap((value) => this.keys.get(key)?.get(value) ?? [])),
    );
    const matches = [...sets[0]].filter((shape) => sets.every((set) => set.has(shape)));
    if (matches.length === 0) throw new InputError(`no shape has ${quoted(text)}. ${this.choices}`);
    for (const { key, values } of conditions) {
      const missing = values.filter((value) => !this.keys.get(key)?.has(value));
      for (const value of missing) note(`no shape has ${quoted(`${key}=${value}`)}`);
    }
    return matches;
  }
}
