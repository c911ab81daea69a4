import { COST, countWork } from "../../support/work.js";
import { type Colouring, UNCOLOURED, UNSERVED } from "./colouring.js";

/** A way to change an item's colour. Others may lose theirs by it, so that one item can take another's place in one move. */
export interface Moves {
  /** Writes to `gains[colour + 1]` how much more weight is served if the item gets that colour, or none. */
  rate(colouring: Colouring, item: number, gains: Float64Array): void;
  /** The other items that lose their colour if this one gets it. */
  evicted(colouring: Colouring, item: number, colour: number): number[];
}

/** Any item may have any colour. A rival of the same colour is evicted if the two would spoil most of what it serves. */
export class FreeMoves implements Moves {
  /** The items that alone serve some set of the last item rated, and for each the weight of those sets. */
  private readonly rivals: number[] = [];
  private readonly shared: Float64Array;

  constructor(itemCount: number) {
    this.shared = new Float64Array(itemCount);
  }

  rate(colouring: Colouring, item: number, gains: Float64Array): void {
    const { colours, losses } = colouring;
    gains.fill(0);
    this.findRivals(colouring, item, gains);
    if (colours[item] === UNCOLOURED) {
      for (const rival of this.rivals) gains[1 + colours[rival]] -= this.shared[rival];
    } else rateChange(colouring, item, gains);
    // An eviction gives up what the rival served elsewhere, and saves what the two would have spoilt.
    for (const rival of this.rivals) gains[1 + colours[rival]] += Math.max(0, 2 * this.shared[rival] - losses[rival]);
  }

  evicted(colouring: Colouring, item: number, colour: number): number[] {
    const { colours, losses, colourCount } = colouring;
    this.findRivals(colouring, item, new Float64Array(colourCount + 1));
    return this.rivals.filter((rival) => colours[rival] === colour && 2 * this.shared[rival] > losses[rival]);
  }

  /** On the way, it adds to `gains` the unserved sets that a newly coloured item would serve. */
  private findRivals(
    { colours, setsOf, servers, weights, counts, colourCount }: Colouring,
    item: number,
    gains: Float64Array,
  ): void {
    const { rivals, shared } = this;
    while (rivals.length > 0) shared[rivals.pop() as number] = 0;
    const sets = setsOf[item];
    for (let i = 0; i < sets.length; i++) {
      const set = sets[i];
      const server = servers[set];
      if (server >= 0) {
        if (server === item) continue;
        if (shared[server] === 0) rivals.push(server);
        shared[server] += weights[set];
      } else if (server === UNSERVED && colours[item] === UNCOLOURED) {
        for (let colour = 0; colour < colourCount; colour++) {
          if (counts[set * colourCount + colour] === 0) gains[1 + colour] += weights[set];
        }
      }
    }
    countWork(COST.colourVisit * sets.length);
  }
}

/** Adds to `gains` what it is worth that a coloured item, and no other, changes its colour. */
function rateChange(colouring: Colouring, item: number, gains: Float64Array): void {
  const { colours, colourCount, setsOf, counts, uniques, uniqueSums, weights } = colouring;
  const old = colours[item];
  let gainOfLeaving = 0;
  for (const set of setsOf[item]) {
    const first = set * colourCount;
    const change = Number(counts[first + old] === 2) - Number(counts[first + old] === 1);
    const uniquesLeft = uniques[set] + change;
    if (uniquesLeft > 1) continue;
    gainOfLeaving += weights[set] * (uniquesLeft - Math.min(1, uniques[set]));
    if (uniquesLeft === 1) {
      gains[1 + uniqueSums[set] + change * old] -= weights[set];
      continue;
    }
    for (let colour = 0; colour < colourCount; colour++) {
      if (counts[first + colour] === 0) gains[1 + colour] += weights[set];
    }
  }
  for (let i = 0; i < gains.length; i++) gains[i] += gainOfLeaving;
  countWork(2 * COST.colourVisit * setsOf[item].length);
}

/**
 * An item takes its colour away from all that it conflicts with. The items of a set all conflict, so a set is served as soon
 * as it has a coloured item, and only uncoloured items are rated.
 */
export class ProperMoves implements Moves {
  private readonly conflicts: readonly number[][];

  constructor(conflicts: readonly ArrayLike<number>[]) {
    this.conflicts = conflicts.map((others) => Array.from(others));
  }

  rate({ colours, setsOf, losses, servers, weights }: Colouring, item: number, gains: Float64Array): void {
    let newlyServed = 0;
    gains.fill(0);
    for (const other of this.conflicts[item]) {
      if (colours[other] !== UNCOLOURED) gains[1 + colours[other]] -= losses[other];
    }
    for (const set of setsOf[item]) {
      if (servers[set] === UNSERVED) newlyServed += weights[set];
      // The item serves this set in place of the one that it would evict, so that is no loss.
      else if (servers[set] >= 0) gains[1 + colours[servers[set]]] += weights[set];
    }
    for (let i = 1; i < gains.length; i++) gains[i] += newlyServed;
    countWork(COST.colourVisit * (this.conflicts[item].length + setsOf[item].length));
  }

  evicted({ colours }: Colouring, item: number, colour: number): number[] {
    return this.conflicts[item].filter((other) => colours[other] === colour);
  }
}
