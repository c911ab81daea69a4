// tslab's TypeScript knows the library of ES2022 and a little more. These are the later additions.

const TYPED_ARRAYS = "Int8 Uint8 Uint8Clamped Int16 Uint16 Int32 Uint32 Float32 Float64 BigInt64 BigUint64".split(" ");

const COPYING = `
  toReversed(): T[];
  toSorted(compare?: (a: T, b: T) => number): T[];
  toSpliced(start: number, deleteCount?: number, ...items: T[]): T[];
  with(index: number, value: T): T[];`;

function typedCopying(kind: string): string {
  const item = kind.startsWith("Big") ? "bigint" : "number";
  return `interface ${kind}Array {
    toReversed(): ${kind}Array;
    toSorted(compare?: (a: ${item}, b: ${item}) => number): ${kind}Array;
    with(index: number, value: ${item}): ${kind}Array;
  }`;
}

const SET_OPERATIONS = `
  union<U>(other: SetLike<U>): Set<T | U>;
  intersection<U>(other: SetLike<U>): Set<T & U>;
  difference(other: SetLike<unknown>): Set<T>;
  symmetricDifference<U>(other: SetLike<U>): Set<T | U>;
  isSubsetOf(other: SetLike<unknown>): boolean;
  isSupersetOf(other: SetLike<unknown>): boolean;
  isDisjointFrom(other: SetLike<unknown>): boolean;`;

const ITERATOR_HELPERS = `
  map<U>(change: (value: T, index: number) => U): IterableIterator<U>;
  filter(test: (value: T, index: number) => unknown): IterableIterator<T>;
  take(count: number): IterableIterator<T>;
  drop(count: number): IterableIterator<T>;
  flatMap<U>(change: (value: T, index: number) => Iterable<U> | Iterator<U>): IterableIterator<U>;
  reduce(step: (total: T, value: T, index: number) => T): T;
  reduce<U>(step: (total: U, value: T, index: number) => U, first: U): U;
  toArray(): T[];
  forEach(visit: (value: T, index: number) => void): void;
  some(test: (value: T, index: number) => unknown): boolean;
  every(test: (value: T, index: number) => unknown): boolean;
  find(test: (value: T, index: number) => unknown): T | undefined;`;

/** Each addition's types, by a member that an engine has if it has the addition. */
const ADDITIONS: Readonly<Record<string, string>> = {
  "Array.prototype.toSorted": `interface Array<T> {${COPYING}} interface ReadonlyArray<T> {${COPYING}}
    ${TYPED_ARRAYS.map(typedCopying).join("\n")}`,
  "String.prototype.isWellFormed": "interface String { isWellFormed(): boolean; toWellFormed(): string; }",
  "RegExp.prototype.unicodeSets": "interface RegExp { readonly unicodeSets: boolean; }",
  "ArrayBuffer.prototype.resize": `
    interface ArrayBuffer { readonly maxByteLength: number; readonly resizable: boolean; resize(length: number): void; }
    interface ArrayBufferConstructor { new (length: number, options: { maxByteLength?: number }): ArrayBuffer; }`,
  "Object.groupBy": `
    interface ObjectConstructor {
      groupBy<K extends PropertyKey, T>(items: Iterable<T>, keyOf: (item: T, index: number) => K): Partial<Record<K, T[]>>;
    }
    interface MapConstructor { groupBy<K, T>(items: Iterable<T>, keyOf: (item: T, index: number) => K): Map<K, T[]>; }`,
  "Promise.withResolvers": `interface PromiseConstructor {
    withResolvers<T>(): { promise: Promise<T>; resolve(value: T | PromiseLike<T>): void; reject(reason?: any): void };
  }`,
  "Array.fromAsync": `interface ArrayConstructor {
    fromAsync<T, U = T>(items: AsyncIterable<T> | Iterable<T> | ArrayLike<T>, change?: (item: Awaited<T>, index: number) => U): Promise<Awaited<U>[]>;
  }`,
  "Set.prototype.union": `interface SetLike<T> { readonly size: number; has(value: T): boolean; keys(): Iterator<T>; }
    interface Set<T> {${SET_OPERATIONS}} interface ReadonlySet<T> {${SET_OPERATIONS}}`,
  "Iterator.prototype.map": `interface IterableIterator<T> {${ITERATOR_HELPERS}}
    interface Generator<T = unknown, TReturn = any, TNext = unknown> {${ITERATOR_HELPERS}}
    declare var Iterator: { from<T>(items: Iterable<T> | Iterator<T>): IterableIterator<T> };`,
};

/** Types that later versions have built in, and that today's declarations use. */
const UTILITIES = "type NoInfer<T> = [T][T extends any ? 0 : never];";

/** Whether the running engine has a global, or a member of one, such as `Array.prototype.toSorted`. */
export function engineHas(path: string): boolean {
  const names = path.split(".");
  const last = names.pop() as string;
  const holder = names.reduce((object: object | undefined, name) => object && Reflect.get(object, name), globalThis);
  return holder !== undefined && last in Object(holder);
}

/** The declarations of the additions that the running engine has. */
export function newerLibrary(): string {
  const present = Object.entries(ADDITIONS).filter(([member]) => engineHas(member));
  return [UTILITIES, ...present.map(([, types]) => types)].join("\n");
}
