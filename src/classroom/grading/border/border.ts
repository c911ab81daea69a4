// The border between a master's code and a student's. No object that can change is ever on both sides, and a check runs the
// student's code only where it means to.
//
// 1. Data crosses as a copy (`copier.ts`), for which each getter and proxy is asked once.
// 2. A function crosses as a wrapper, whose arguments, result and errors cross in their turn. A class crosses as such wrappers.
// 3. An answer's changes to its arguments reach the check, and a method of its own with a name such as `every` or `contains` runs,
//    only if the master's solution does the same (`liberties.ts`).
import { SolverRun } from "../../../solvers/run.js";
import { isClass, isObject, membersOf, prototypesOf, TrustedClasses } from "./classes.js";
import { areSame, containerOf, fieldsOf } from "./containers.js";
import { type Callable, Copier, type StandIns, Trip } from "./copier.js";
import type { Liberties } from "./liberties.js";
import { Side } from "./side.js";

export class Border implements StandIns {
  private readonly master: Side = new Side();
  private readonly student: Side = this.master.other;
  private readonly trusted: TrustedClasses;
  private readonly copier: Copier;
  /** The master's lists and records that it has passed to the student's code. */
  private readonly pastArguments: WeakSet<object> = new WeakSet();
  /** Counts the master's cells and its calls of the student's code. Between two of those it sees no change on the other side. */
  private epoch: number = 0;

  /** `library` has each frozen value that both sides can import, with what a student gets for it. */
  constructor(
    library: ReadonlyMap<object, object>,
    innerClasses: readonly object[],
    private readonly liberties: Liberties,
  ) {
    this.trusted = new TrustedClasses([...library.keys()].filter(isClass), innerClasses);
    this.copier = new Copier(this.trusted, this);
    for (const [value, students] of library) {
      this.student.twins.set(value, students);
      this.student.pair(students, students);
    }
  }

  /** A cell starts, or the master has set a variable. */
  expectChanges(): void {
    this.epoch++;
  }

  toStudent(name: string, value: unknown): unknown {
    return this.copier.cross(value, new Trip(this.student, name));
  }

  /** How the master reads a variable of the student's. */
  readerOf(name: string, read: () => unknown): () => unknown {
    return this.steady(() => this.copier.cross(read(), new Trip(this.master, name)));
  }

  forFunction(fn: Callable, trip: Trip): Callable {
    const { to } = trip;
    const wrapper = to.pair(fn, this.wrap(fn, trip));
    // A check may look at what the student wrote. The other way round, a hidden check would be read.
    const text = to.isMaster ? Function.prototype.toString.call(fn) : "function () { [hidden] }";
    const statics = (isClass(fn) ? Object.getOwnPropertyNames(fn) : Object.keys(fn)).filter((key) => !(key in wrapper));
    for (const key of ["name", "length", ...statics]) {
      const value = this.copier.cross(Reflect.get(fn, key), trip);
      const field = typeof value === "function" ? this.asMethod(key, value as Callable, trip) : value;
      Object.defineProperty(wrapper, key, { value: field, enumerable: statics.includes(key), configurable: true });
    }
    const { prototype } = fn;
    if (isObject(prototype)) wrapper.prototype = this.forPrototype(prototype, trip);
    return Object.defineProperty(wrapper, "toString", { value: () => text });
  }

  forPromise(promise: object, { to, name }: Trip): Promise<unknown> {
    return settled(promise, (outcome) => this.copier.cross(outcome, new Trip(to, name)));
  }

  forPrototype(prototype: object, trip: Trip): object {
    const { to } = trip;
    const known = this.trusted.isShared(prototype) ? prototype : to.twins.get(prototype);
    if (known) return known;
    const parent = Object.getPrototypeOf(prototype);
    const mirror = to.pair(prototype, Object.create(parent && this.forPrototype(parent, trip)));
    if (!to.isMaster) this.trusted.addMembersOf(prototype);
    for (const [key, member] of membersOf(prototype)) {
      if (member.get || typeof member.value === "function") this.mirrorMember(mirror, key, member, trip);
    }
    return mirror;
  }

  /** A solver's run goes on changing, so the student gets what its documentation lists, and none of its parts. */
  forLiveObject(run: object, { to, name }: Trip): object | undefined {
    if (to.isMaster || !(run instanceof SolverRun)) return undefined;
    const methods = fieldsOf(run).filter((key) => typeof Reflect.get(run, key) === "function");
    const getters = prototypesOf(run)
      .slice(0, -1)
      .flatMap(membersOf)
      .flatMap(([key, { get }]) => (get ? [key] : []));
    const standIn = {};
    for (const key of ["model", ...methods, ...getters]) {
      Object.defineProperty(standIn, key, { get: () => this.toStudent(name, Reflect.get(run, key)) });
    }
    return standIn;
  }

  /** Where a check would take a student's method for trusted code, it gets the trusted one that `holder` inherits, or an error. */
  asMethod(key: PropertyKey, fn: Callable, { to, name }: Trip, holder: object = {}): Callable {
    if (!to.isMaster || !this.trusted.haveMember(key)) return fn;
    const mayRun = (self: unknown): boolean => this.liberties.mayDefine(this.nameOf(self, name), key);
    const parent = Object.getPrototypeOf(holder) ?? {};
    return function (this: unknown, ...values: unknown[]): unknown {
      if (mayRun(this)) return Reflect.apply(fn, this, values);
      if (!(key in parent))
        throw new TypeError(`${name} gave an object with its own ${String(key)}, which this task does not ask for.`);
      const inherited = Reflect.get(parent, key, this);
      return typeof inherited === "function" ? Reflect.apply(inherited, this, values) : inherited;
    };
  }

  private mirrorMember(mirror: object, key: PropertyKey, { value, get, set }: PropertyDescriptor, trip: Trip): void {
    const wrapped = (fn: Callable): Callable => this.wrap(fn, trip);
    const guarded = (fn: Callable): Callable => this.asMethod(key, fn, trip, mirror);
    if (!get) {
      Object.defineProperty(mirror, key, { value: guarded(wrapped(value)), writable: true });
      return;
    }
    // A getter that overrides none is only another way to write a field.
    const getter = key in mirror ? guarded(wrapped(get)) : wrapped(get);
    const read = (self: object): unknown => {
      const field = getter.call(self);
      return typeof field === "function" ? guarded(field as Callable) : field;
    };
    const readers = new WeakMap<object, () => unknown>();
    const readerFor = (self: object): (() => unknown) => {
      if (!trip.to.isMaster) return () => read(self);
      return this.steady(
        () => read(self),
        () => this.liberties.mayHaveState(this.nameOf(self, trip.name)),
      );
    };
    Object.defineProperty(mirror, key, {
      get() {
        if (!readers.has(this)) readers.set(this, readerFor(this));
        return readers.get(this)?.();
      },
      set: set && wrapped(set),
    });
  }

  private wrap(fn: Callable, { to, name }: Trip): Callable {
    const call = (target: Callable, self: unknown, values: unknown[]): unknown =>
      this.call(target, self, values, to, name);
    const construct: Callable = (type, ...values) => Reflect.construct(fn, values, type as Callable);
    return function (this: unknown, ...values: unknown[]): unknown {
      return new.target ? call(construct, undefined, [new.target, ...values]) : call(fn, this, values);
    };
  }

  private nameOf(self: unknown, otherwise: string): string {
    return this.copier.namesOfCopies.get(self as object) ?? otherwise;
  }

  /** A reader that keeps its answer for the rest of the epoch, whatever timers and getters do. */
  private steady(read: () => unknown, mayChange: () => boolean = () => true): () => unknown {
    let known: { epoch: number; value: unknown } | undefined;
    return () => {
      if (known && (known.epoch === this.epoch || !mayChange())) return known.value;
      // To read is no call, after which other values might have changed.
      const { epoch } = this;
      known = { epoch, value: read() };
      this.epoch = epoch;
      return known.value;
    };
  }

  /** Runs a function of one side for the other, the `caller`. */
  private call(fn: Callable, self: unknown, values: readonly unknown[], caller: Side, name: string): unknown {
    const there = new Trip(caller.other, this.nameOf(self, name));
    const [receiver, ...given] = [self, ...values].map((value) => this.copier.cross(value, there));
    if (caller.isMaster) for (const argument of there.crossed.keys()) this.pastArguments.add(argument);
    const undo = caller.isMaster ? () => {} : this.undoOf(there);
    const back = (outcome: unknown): unknown => {
      try {
        return this.copier.cross(outcome, this.withChanges(there, isObject(self)));
      } finally {
        undo();
        if (caller.isMaster) this.epoch++;
      }
    };
    let result: unknown;
    try {
      result = Reflect.apply(fn, receiver, given);
    } catch (error) {
      throw back(error);
    }
    return result instanceof Promise ? settled(result, back) : back(result);
  }

  /** The way back from a call, after it has carried over the changes to the arguments that the caller is to see. */
  private withChanges(there: Trip, isMethod: boolean): Trip {
    const { name, crossed } = there;
    const caller = there.to.other;
    // A method may change its own object, of which the master has only a copy.
    const hasState = caller.isMaster && isMethod && this.liberties.mayHaveState(name);
    const isOwn = (old: object): boolean => hasState && this.copier.namesOfCopies.has(old);
    const mayUpdate = (old: object): boolean =>
      !caller.isMaster || (crossed.has(old) && (isOwn(old) || this.liberties.mayChangeArguments(name)));
    const back = new Trip(caller, name, mayUpdate);
    if (!caller.isMaster || hasState || this.liberties.mightChangeArguments(name)) {
      for (const argument of crossed.values()) this.copier.cross(argument, back);
    }
    return back;
  }

  /** A student must not spoil a list of the master's by handing it to a function of the master's that changes it. */
  private undoOf({ reused, name }: Trip): () => void {
    const before = reused.map((value) => containerOf(value).read(value));
    return () => {
      for (const [i, value] of reused.entries()) {
        const container = containerOf(value);
        if (areSame(container.read(value), before[i])) continue;
        // A change to an answer's argument comes back when that answer returns, if at all.
        const isKept = !this.pastArguments.has(value) && this.liberties.mayChangeArguments(name);
        if (!isKept) this.copier.write(value, container, before[i]);
      }
    };
  }
}

/** A promise of our own, whose result or error has been through `change`. */
async function settled(promise: unknown, change: (outcome: unknown) => unknown): Promise<unknown> {
  let result: unknown;
  try {
    result = await promise;
  } catch (error) {
    throw change(error);
  }
  return change(result);
}
