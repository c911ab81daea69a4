import { COST, countWork } from "../../support/work.js";

export const UNCOLOURED = -1;
/** In place of the one item that serves a set. */
export const UNSERVED = -1;
const SEVERAL = -2;

/** Colours of items, and what follows from them for some weighted sets. A set is served if it holds a colour exactly once. */
export class Colouring {
  readonly colourCount: number;
  readonly colours: Int32Array;
  /** The sets that each item is in. */
  readonly setsOf: number[][];
  /** For each item, the weight of the sets that it alone serves. */
  readonly losses: Float64Array;
  readonly weights: Float64Array;
  /** At `set * colourCount + colour`: how many items of the set have that colour, and the sum of those items. */
  readonly counts: Int32Array;
  private readonly itemSums: Int32Array;
  /** For each set: how many colours it holds exactly once, and the sum of those colours. A sum of one names that one. */
  readonly uniques: Int32Array;
  readonly uniqueSums: Int32Array;
  /** For each set: the item that alone serves it, `UNSERVED` or `SEVERAL`. */
  readonly servers: Int32Array;
  /** The unserved sets, and each one's place in that list. */
  readonly unserved: number[] = [];
  private readonly places: Int32Array;

  /** It starts with no sets, and with those of the given colours that are below `colourCount`. */
  constructor(colours: Int32Array, colourCount: number, mostSets: number) {
    this.colourCount = colourCount;
    this.colours = colours.map((colour) => (colour < colourCount ? colour : UNCOLOURED));
    this.setsOf = Array.from(colours, () => []);
    this.losses = new Float64Array(colours.length);
    this.weights = new Float64Array(mostSets);
    this.counts = new Int32Array(mostSets * colourCount);
    this.itemSums = new Int32Array(mostSets * colourCount);
    this.uniques = new Int32Array(mostSets);
    this.uniqueSums = new Int32Array(mostSets);
    this.servers = new Int32Array(mostSets).fill(SEVERAL);
    this.places = new Int32Array(mostSets);
  }

  addSet(set: number, items: ArrayLike<number>): void {
    this.weights[set] = 1;
    this.setServer(set, UNSERVED);
    for (let i = 0; i < items.length; i++) {
      this.setsOf[items[i]].push(set);
      if (this.colours[items[i]] !== UNCOLOURED) this.count(set, items[i], 1);
    }
    countWork(COST.colourChange * items.length);
  }

  recolour(item: number, colour: number): void {
    const sets = this.setsOf[item];
    if (this.colours[item] !== UNCOLOURED) for (const set of sets) this.count(set, item, -1);
    this.colours[item] = colour;
    if (colour !== UNCOLOURED) for (const set of sets) this.count(set, item, 1);
    countWork(COST.colourChange * sets.length);
  }

  setWeight(set: number, weight: number): void {
    if (this.servers[set] >= 0) this.losses[this.servers[set]] += weight - this.weights[set];
    this.weights[set] = weight;
  }

  /** Counts an item's colour into a set, or with the sign -1 out of it. */
  private count(set: number, item: number, sign: 1 | -1): void {
    const { counts, itemSums, uniques, uniqueSums } = this;
    const colour = this.colours[item];
    const first = set * this.colourCount;
    const change = Number(counts[first + colour] + sign === 1) - Number(counts[first + colour] === 1);
    counts[first + colour] += sign;
    itemSums[first + colour] += sign * item;
    if (change === 0) return;
    uniques[set] += change;
    uniqueSums[set] += change * colour;
    if (uniques[set] === 1) this.setServer(set, itemSums[first + uniqueSums[set]]);
    else this.setServer(set, uniques[set] === 0 ? UNSERVED : SEVERAL);
  }

  private setServer(set: number, server: number): void {
    const { servers, losses, unserved, places } = this;
    if (servers[set] >= 0) losses[servers[set]] -= this.weights[set];
    if (servers[set] === UNSERVED) {
      const last = unserved[unserved.length - 1];
      unserved[places[set]] = last;
      places[last] = places[set];
      unserved.pop();
    }
    servers[set] = server;
    if (server >= 0) losses[server] += this.weights[set];
    if (server === UNSERVED) places[set] = unserved.push(set) - 1;
  }
}
