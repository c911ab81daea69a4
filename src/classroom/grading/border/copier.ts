// How values cross. Lists, records and instances are copied, and geometry is made anew. What comes back unchanged is the
// original again, so `===` and `indexOf` work as in one notebook.
import { isObject, prototypesOf, type TrustedClasses } from "./classes.js";
import { areSame, type Container, collectionOf, recordOf } from "./containers.js";
import { likeParts, remade } from "./geometry.js";
import type { Side } from "./side.js";

export type Callable = (...values: unknown[]) => unknown;

/** One crossing of a value with all its parts. */
export class Trip {
  /** The containers that have crossed so far, with what each became. */
  readonly crossed: Map<object, object> = new Map();
  /** Those of the results that were there before. */
  readonly reused: object[] = [];

  constructor(
    readonly to: Side,
    /** The variable or function with which it began. */
    readonly name: string,
    /** Whether an object that is already on that side takes on the changes of its partner. If not, a new copy has them. */
    readonly mayUpdate: (old: object) => boolean = () => !to.isMaster,
  ) {}
}

/** What cannot be copied, since it is code. Each function here gives what stands for it where the trip goes. */
export interface StandIns {
  forFunction(fn: Callable, trip: Trip): object;
  forPromise(promise: object, trip: Trip): object;
  forPrototype(prototype: object, trip: Trip): object;
  /** Undefined for an object that can be copied. */
  forLiveObject(value: object, trip: Trip): object | undefined;
  /** For a function that has crossed, as a field of that name. */
  asMethod(key: PropertyKey, fn: Callable, trip: Trip): Callable;
}

export class Copier {
  /** For each container, its contents when it last crossed or was written. */
  private readonly lastSeen: WeakMap<object, readonly unknown[]> = new WeakMap();
  /** For each copy, the name under which it last crossed. */
  readonly namesOfCopies: WeakMap<object, string> = new WeakMap();

  constructor(
    private readonly trusted: TrustedClasses,
    private readonly standIns: StandIns,
  ) {}

  readonly cross = (value: unknown, trip: Trip): unknown => {
    if (!isObject(value)) return value;
    const { to } = trip;
    const known = to.twins.get(value) ?? trip.crossed.get(value);
    if (known) return known;
    if (typeof value === "function") return this.standIns.forFunction(value as Callable, trip);
    const prototypes = prototypesOf(value);
    if (prototypes.includes(Promise.prototype)) return to.pair(value, this.standIns.forPromise(value, trip));
    const twin = this.geometryFor(value, prototypes, trip) ?? this.standIns.forLiveObject(value, trip);
    if (twin) return to.pair(value, twin);
    const collection = collectionOf(value, prototypes);
    return collection ? this.copy(value, collection, trip) : this.copyInstance(value, prototypes[0], trip);
  };

  write(target: object, container: Container, contents: readonly unknown[]): void {
    container.write(target, contents);
    this.lastSeen.set(target, contents);
  }

  /** A student's copy must be what the check has, even if an earlier call has changed it. Anything else keeps its owner's changes. */
  private contentsOf(old: object, container: Container, side: Side): readonly unknown[] {
    const isStudentsCopy = !side.isMaster && this.namesOfCopies.has(old);
    return isStudentsCopy ? container.read(old) : (this.lastSeen.get(old) ?? []);
  }

  private geometryFor(value: object, prototypes: readonly object[], trip: Trip): object | undefined {
    const twin = remade(value, prototypes, <T>(part: T) => this.cross(part, trip) as T);
    if (twin && !trip.to.isMaster) for (const [part, like] of likeParts(value, twin)) trip.to.pair(part, like);
    return twin;
  }

  private copyInstance(value: object, prototype: object | undefined, trip: Trip): object {
    const fieldFor = (key: PropertyKey, field: unknown): unknown =>
      typeof field === "function" ? this.standIns.asMethod(key, field as Callable, trip) : field;
    const record = recordOf(prototype ? this.standIns.forPrototype(prototype, trip) : null, fieldFor);
    const isLibrarys = prototype && prototype !== Object.prototype && this.trusted.isShared(prototype);
    if (!isLibrarys) return this.copy(value, record, trip);
    // A library's objects only fill their caches, so one copy serves for good, and no change to it is ever carried back.
    const twin = trip.to.pair(value, record.empty());
    const inside = new Trip(trip.to, trip.name);
    const contents = record.read(value).map((part) => this.cross(part, inside));
    record.write(twin, contents);
    return twin;
  }

  private copy(value: object, container: Container, trip: Trip): object {
    const { to, crossed } = trip;
    const old = to.partners.get(value);
    let copy = old ?? container.empty();
    // A part that leads back to the value finds it here.
    crossed.set(value, copy);
    const own = container.read(value);
    const contents = own.map((part) => this.cross(part, trip));
    const isChanged = !old || !areSame(contents, this.contentsOf(old, container, to));
    if (old && isChanged && (Object.isFrozen(old) || !trip.mayUpdate(old))) copy = container.empty();
    if (isChanged) this.write(copy, container, contents);
    if (copy === old) trip.reused.push(old);
    if (copy !== old || this.namesOfCopies.has(copy)) this.namesOfCopies.set(copy, trip.name);
    this.lastSeen.set(value, own);
    crossed.set(value, copy);
    to.partners.set(value, copy);
    to.other.partners.set(copy, value);
    return copy;
  }
}
