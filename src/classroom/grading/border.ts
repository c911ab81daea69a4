import { Polygon, polygon } from "../../geometry/polygon/polygon.js";

type Callable = (...values: unknown[]) => unknown;

export function isClass(fn: object): boolean {
  return /^class\b/.test(Function.prototype.toString.call(fn));
}

/** The same gallery with a triangulation of its own, which is the one part of it that code could spoil. */
function twinOf(gallery: Polygon): Polygon {
  const [outline, ...holes] = gallery.rings;
  return polygon(outline, holes).withAxes(gallery.axes, gallery.system);
}

/** A function whose arguments and result are changed on their way. */
function wrapped(fn: Callable, pass: (argument: unknown) => unknown, passBack: (result: unknown) => unknown): Callable {
  return new Proxy(fn, {
    apply(_, self, values) {
      const result = Reflect.apply(fn, self, values.map(pass));
      return result instanceof Promise ? result.then(passBack) : passBack(result);
    },
  });
}

/** Hands values between a master's code and a student's, so that the student holds nothing that a check relies on. */
export class Border {
  /** The student's side of each value of the master's that has crossed. */
  private readonly forStudent: WeakMap<object, unknown> = new WeakMap();
  private readonly forMaster: WeakMap<object, unknown> = new WeakMap();

  /** `library` has each of agplab's values, with what a student gets for it. */
  constructor(library: ReadonlyMap<object, object>) {
    for (const [value, students] of library) {
      this.forStudent.set(value, students);
      this.forMaster.set(students, students);
    }
  }

  /** For an argument or a result. A list stays the same list, since a task may be to change it. */
  readonly toStudent = (value: unknown): unknown => {
    if (this.forStudent.has(value as object)) return this.forStudent.get(value as object);
    if (value instanceof Polygon) return this.paired(value, twinOf(value));
    if (typeof value !== "function") return value;
    if (isClass(value)) {
      Object.freeze(value.prototype);
      return Object.preventExtensions(value);
    }
    // A bound function has no text, and no prototype that leads back to the original.
    const bound = Object.assign(value.bind(undefined), value);
    return this.paired(value, wrapped(bound, this.toMaster, this.toStudent));
  };

  readonly toMaster = (value: unknown): unknown => {
    if (this.forMaster.has(value as object)) return this.forMaster.get(value as object);
    if (value instanceof Polygon) return this.masterOf(value, twinOf(value));
    if (typeof value !== "function") return value;
    // A check may look at what the student wrote.
    const get = (target: Callable, key: PropertyKey): unknown =>
      key === "toString" ? () => Function.prototype.toString.call(value) : Reflect.get(target, key);
    return this.masterOf(value, new Proxy(wrapped(value as Callable, this.toStudent, this.toMaster), { get }));
  };

  /** For a constant of the master's: the student gets a copy of its lists, records, sets and maps. */
  copyForStudent(value: unknown, copies: Map<unknown, unknown> = new Map()): unknown {
    if (copies.has(value)) return copies.get(value);
    if (typeof value !== "object" || value === null || this.forStudent.has(value)) return this.toStudent(value);
    if (ArrayBuffer.isView(value)) return structuredClone(value);
    const copyOf = (item: unknown): unknown => this.copyForStudent(item, copies);
    const begun = <T>(copy: T): T => copies.set(value, copy).get(value) as T;
    if (value instanceof Set) {
      const copy = begun(new Set());
      for (const item of value) copy.add(copyOf(item));
    } else if (value instanceof Map) {
      const copy = begun(new Map());
      for (const [key, item] of value) copy.set(copyOf(key), copyOf(item));
    } else if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) {
      const copy = begun(Array.isArray(value) ? new Array(value.length) : {}) as Record<string, unknown>;
      for (const [key, item] of Object.entries(value)) copy[key] = copyOf(item);
    }
    return copies.get(value) ?? this.toStudent(value);
  }

  /** Returns the student's side. */
  private paired(masters: object, students: object): object {
    this.forStudent.set(masters, students);
    this.forMaster.set(students, masters);
    return students;
  }

  private masterOf(students: object, masters: object): object {
    this.paired(masters, students);
    return masters;
  }
}
