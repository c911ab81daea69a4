// What the border knows of classes and their members.

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

export function isClass(value: unknown): value is { prototype: object } {
  return typeof value === "function" && /^class\b/.test(Function.prototype.toString.call(value));
}

/** An object's prototypes, the nearest first. A proxy may answer differently each time, so ask once. */
export function prototypesOf(value: object): object[] {
  const chain: object[] = [];
  for (let next = Object.getPrototypeOf(value); next; next = Object.getPrototypeOf(next)) chain.push(next);
  return chain;
}

/** A prototype's own methods and accessors. */
export function membersOf(prototype: object): [PropertyKey, PropertyDescriptor][] {
  const keys = Reflect.ownKeys(prototype).filter((key) => key !== "constructor");
  return keys.map((key) => [key, { ...Object.getOwnPropertyDescriptor(prototype, key) }]);
}

const ERRORS = [Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
const OTHER_BUILT_INS = [Array, BigInt, Date, Function, Int32Array, Map, Number, Promise, RegExp, Set, String];

/** The classes whose code a check relies on. */
export class TrustedClasses {
  /** Those of JavaScript and of the libraries. They are frozen, so both sides can use them. */
  private readonly shared: ReadonlySet<object>;
  private readonly memberNames: Set<PropertyKey> = new Set();

  /** `exported` are the libraries' classes that a master can name, and `inner` their others. */
  constructor(exported: readonly { prototype: object }[], inner: readonly object[]) {
    const classes = [Object, ...ERRORS, ...exported, ...(inner as typeof exported)];
    this.shared = new Set(classes.map(({ prototype }) => prototype));
    for (const { prototype } of [...OTHER_BUILT_INS, ...exported]) {
      for (const one of [prototype, ...prototypesOf(prototype)]) this.addMembersOf(one);
    }
  }

  /** For a class of the master's. */
  addMembersOf(prototype: object): void {
    for (const [key] of membersOf(prototype)) this.memberNames.add(key);
  }

  isShared(prototype: object): boolean {
    return this.shared.has(prototype);
  }

  /** Whether a check that calls a method of this name, such as `every` or `contains`, expects to run trusted code. */
  haveMember(key: PropertyKey): boolean {
    return this.memberNames.has(key);
  }
}
