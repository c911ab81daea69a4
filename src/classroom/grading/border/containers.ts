// Lists, records and the like, as one thing: an object whose contents can be read as a list and written from one.

import { prototypesOf } from "./classes.js";

export interface Container {
  empty(): object;
  read(value: object): unknown[];
  write(target: object, contents: readonly unknown[]): void;
}

function pairsIn(flat: readonly unknown[]): [unknown, unknown][] {
  return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}

const LIST: Container = {
  empty: () => [],
  read: (list: unknown[]) => Array.from({ length: list.length }, (_, i) => list[i]),
  write(list: unknown[], items) {
    list.length = items.length;
    for (const [i, item] of items.entries()) list[i] = item;
  },
};

const SET: Container = {
  empty: () => new Set(),
  read: (set: Set<unknown>) => [...set],
  write(set: Set<unknown>, items) {
    set.clear();
    for (const item of items) set.add(item);
  },
};

const MAP: Container = {
  empty: () => new Map(),
  read: (map: Map<unknown, unknown>) => [...map].flat(),
  write(map: Map<unknown, unknown>, contents) {
    map.clear();
    for (const [key, item] of pairsIn(contents)) map.set(key, item);
  },
};

const DATE: Container = {
  empty: () => new Date(0),
  read: (date: Date) => [date.getTime()],
  write: (date: Date, [time]) => void date.setTime(time as number),
};

/** The name of a typed array's class, which no subclass or proxy can fake. */
function typedArrayName(value: object): string | undefined {
  return Reflect.get(Int32Array.prototype, Symbol.toStringTag, value);
}

function typedArray(name: string, length: number): Container {
  return {
    empty: () => Reflect.construct(Reflect.get(globalThis, name), [length]),
    read: LIST.read,
    write: (array: Int32Array, items) => array.set(items as number[]),
  };
}

/** Undefined if the value is none of JavaScript's collections. A copy is never of a subclass. */
export function collectionOf(value: object, prototypes: readonly object[]): Container | undefined {
  if (Array.isArray(value)) return LIST;
  if (prototypes.includes(Set.prototype)) return SET;
  if (prototypes.includes(Map.prototype)) return MAP;
  if (prototypes.includes(Date.prototype)) return DATE;
  const name = typedArrayName(value);
  return name === undefined ? undefined : typedArray(name, Number((value as Int32Array).length));
}

/** An error has these without listing them. */
const ERROR_KEYS: readonly unknown[] = ["message", "stack"];

export function fieldsOf(value: object): PropertyKey[] {
  const isField = (key: PropertyKey): boolean =>
    ERROR_KEYS.includes(key) || Object.prototype.propertyIsEnumerable.call(value, key);
  return Reflect.ownKeys(value).filter(isField);
}

function isErrors(prototype: object | null): boolean {
  return prototype === Error.prototype || prototype instanceof Error;
}

/** Whether a field of this name would hide a getter or a method of the object's class. */
function hidesMember(record: object, key: PropertyKey): boolean {
  return key in Object(Object.getPrototypeOf(record)) && !(key in Error.prototype);
}

/** An object with fields, as key, value, key, value and so on. `fieldFor` says what to write for a new value. */
export function recordOf(
  prototype: object | null,
  fieldFor: (key: PropertyKey, value: unknown) => unknown = (_, value) => value,
): Container {
  return {
    empty: () => Object.setPrototypeOf(isErrors(prototype) ? new Error() : {}, prototype),
    read: (record) => fieldsOf(record).flatMap((key) => [key, Reflect.get(record, key)]),
    write(record, contents) {
      const fields = new Map(pairsIn(contents) as [PropertyKey, unknown][]);
      for (const key of fieldsOf(record)) if (!fields.has(key)) Reflect.deleteProperty(record, key);
      for (const [key, value] of fields) {
        const isThere = Object.hasOwn(record, key) && Object.is(Reflect.get(record, key), value);
        if (isThere || hidesMember(record, key)) continue;
        const enumerable = !(record instanceof Error && ERROR_KEYS.includes(key));
        const field = { value: fieldFor(key, value), enumerable, writable: true, configurable: true };
        Reflect.defineProperty(record, key, field);
      }
    },
  };
}

/** For an object that we have made, or the master has. */
export function containerOf(value: object): Container {
  return collectionOf(value, prototypesOf(value)) ?? recordOf(null);
}

export function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, i) => Object.is(item, b[i]));
}
