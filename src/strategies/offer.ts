import type { Avp } from "../geometry/arrangement/avp.js";
import { type Point, toPoint } from "../geometry/exact/point.js";
import { InputError } from "../support/input-error.js";
import type { GuardPlacement } from "./guard-placements.js";

/** What a placement offers for an AVP. */
export interface Offer {
  readonly positions: Point[];
  /** Whether a position is the AVP's own point or one of its corners. It then sees all that the AVP does, unchecked. */
  readonly isOwn: (position: Point) => boolean;
}

/** An AVP that remembers the points that were taken from it. */
class WatchedAvp implements Avp {
  readonly #avp: Avp;
  readonly #taken: Set<Point>;

  constructor(avp: Avp, taken: Set<Point>) {
    this.#avp = avp;
    this.#taken = taken;
  }

  get kind(): Avp["kind"] {
    return this.#avp.kind;
  }

  get seenBy(): Int32Array {
    return this.#avp.seenBy;
  }

  get area(): number {
    return this.#avp.area;
  }

  get point(): Point {
    const { point } = this.#avp;
    this.#taken.add(point);
    return point;
  }

  get rings(): Avp["rings"] {
    const { rings } = this.#avp;
    for (const ring of rings) for (const corner of ring) this.#taken.add(corner);
    return rings;
  }

  get corners(): Point[] {
    return this.rings.flat();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): Avp {
    return this.#avp;
  }
}

/** Asks a placement. What needs checking depends on the positions and not on who chose them, so equal choices cost the same. */
export function offerOf(placement: GuardPlacement, avp: Avp): Offer {
  const taken = new Set<Point>();
  const given = placement(new WatchedAvp(avp, taken));
  if (!Array.isArray(given)) throw new InputError("a guard placement must return an array of points");
  return { positions: given.map(toPoint), isOwn: (position) => taken.has(position) };
}
