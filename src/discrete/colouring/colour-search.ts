import { type Budget, OutOfTime } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { checkOptions } from "../../support/option-spec.js";
import { type Random, seededRandom } from "../../support/random.js";
import { COST, countWork, ownWork } from "../../support/work.js";
import { LIMIT_SPECS, withinLimits } from "../set-cover/limits.js";
import { Colouring, UNCOLOURED } from "./colouring.js";
import { FreeMoves, type Moves, ProperMoves } from "./moves.js";

/**
 * The options of a `ColourSearch`.
 * @example
 * const options: ColourSearchOptions = { conflicts: [[1], [0]], timeLimit: 10 };
 */
export interface ColourSearchOptions {
  /** For each item, the others that may not have its colour. Those must include all that share a set with it. */
  readonly conflicts?: readonly ArrayLike<number>[];
  /** A source of numbers in [0, 1), such as a run's. The default is seeded. */
  readonly random?: () => number;
  /** In seconds, for each `find`. There is none by default. */
  readonly timeLimit?: number;
  /** Ends a `find` early, as Ctrl-C and Stop do. */
  readonly signal?: AbortSignal;
  /** @internal A run's, in place of the limits above. When it ends, `find` throws `OutOfTime`. */
  readonly budget?: Budget;
}

const STEPS_BETWEEN_PAUSES = 256;
/** An item may not go back to a colour for this many steps, and up to as many again. */
const TABU_STEPS = 4;
/** Weights shrink now and then, so that old troubles do not steer the search for ever. */
const STEPS_BETWEEN_DECAYS = 10_000;
const DECAY = 0.7;
/** Of the sets that are missed at one time, so many with a common item are taken up. */
const NEW_SETS_AN_ITEM = 4;

/**
 * A local search that colours some of the items 0, 1, 2, …, so that each set has an item whose colour no other in it has.
 * The colours are 0, 1, 2, …, and -1 is none. It proves nothing, but it learns which sets are hard to serve.
 * @example
 * const search = new ColourSearch(3, [[0, 1], [1, 2], [0, 2]]);
 * console.log(await search.find(1, 1e6)); // undefined
 * console.log((await search.find(2, 1e6))?.length); // 3
 */
export class ColourSearch {
  private readonly sets: readonly ArrayLike<number>[];
  private readonly options: ColourSearchOptions;
  private readonly moves: Moves;
  private readonly random: Random;
  /** The sets that have been missed so far. Only they are in the colouring. */
  private readonly active: number[] = [];
  private readonly all: readonly number[];
  /** Of all sets, those that each item is in. */
  private readonly setsOf: readonly Int32Array[];
  /** Scratch space, by set. The counts are all 0 between uses. */
  private readonly counts: Int32Array;
  private readonly isServed: Uint8Array;
  private readonly timesStuck: Float64Array;
  private colouring: Colouring;
  private steps: number = 0;
  /** At `item * (colourCount + 1) + colour + 1`: the step from which the item may have that colour again. */
  private allowedFrom: Float64Array = new Float64Array(0);

  constructor(itemCount: number, sets: readonly ArrayLike<number>[], options: ColourSearchOptions = {}) {
    checkOptions(options, { ...LIMIT_SPECS, conflicts: { kind: "object" }, random: { kind: "function" } });
    checkItems(itemCount, sets, options.conflicts);
    this.sets = sets;
    this.all = [...sets.keys()];
    this.setsOf = transposed(sets, itemCount);
    this.counts = new Int32Array(sets.length);
    this.isServed = new Uint8Array(sets.length);
    this.timesStuck = new Float64Array(sets.length);
    this.options = options;
    this.moves = options.conflicts ? new ProperMoves(options.conflicts) : new FreeMoves(itemCount);
    this.random = options.random ?? seededRandom(1);
    this.colouring = new Colouring(new Int32Array(itemCount), 0, sets.length);
  }

  /** Each item's colour, or nothing if `effort` units of work were not enough. The next call goes on from there. */
  find(colourCount: number, effort: number): Promise<number[] | undefined> {
    return withinLimits(this.options, async (budget) => {
      checkOptions(
        { colourCount, effort },
        { colourCount: { kind: "number", least: 1, isInteger: true }, effort: { kind: "positive" } },
      );
      const end = ownWork() + effort;
      if (colourCount !== this.colouring.colourCount) this.startWith(colourCount);
      const { colours, unserved } = this.colouring;
      for (;;) {
        await budget.breathe();
        if (budget.expired && this.options.budget) throw new OutOfTime();
        if (budget.expired || ownWork() >= end) return undefined;
        for (let i = 0; i < STEPS_BETWEEN_PAUSES && unserved.length > 0; i++) this.step();
        if (unserved.length > 0) continue;
        const missed = this.missedBy(colours);
        if (missed.length === 0) return Array.from(colours);
        this.activate(missed);
      }
    });
  }

  /** The indices of some sets that these colours do not serve, smallest first. It is empty only if they serve all. */
  missedBy(colours: ArrayLike<number>): number[] {
    const { sets } = this;
    const known = this.unservedAmong(this.active, this.colouring.setsOf, colours);
    const missed = known.length > 0 ? known : this.unservedAmong(this.all, this.setsOf, colours);
    countWork(COST.colourSort * missed.length);
    return missed.sort((a, b) => sets[a].length - sets[b].length);
  }

  /** One more than how often the search has been stuck at this set, since the number of colours last changed. */
  hardness(set: number): number {
    return 1 + this.timesStuck[set];
  }

  /** Works from the coloured items, which are few. `setsOf` has the candidates that each item is in. */
  private unservedAmong(candidates: readonly number[], setsOf: Lists, colours: ArrayLike<number>): number[] {
    const itemsOf: number[][] = [];
    for (let item = 0; item < setsOf.length; item++) {
      if (colours[item] === UNCOLOURED) continue;
      itemsOf[colours[item]] ??= [];
      itemsOf[colours[item]].push(item);
    }
    const { counts, isServed } = this;
    let visits = setsOf.length + candidates.length;
    isServed.fill(0);
    for (const items of Object.values(itemsOf)) {
      for (const item of items) {
        const sets = setsOf[item];
        for (let i = 0; i < sets.length; i++) counts[sets[i]]++;
        visits += sets.length;
      }
      for (const item of items) {
        const sets = setsOf[item];
        for (let i = 0; i < sets.length; i++) {
          if (counts[sets[i]] === 1) isServed[sets[i]] = 1;
          counts[sets[i]] = 0;
        }
      }
    }
    countWork(COST.colourVisit * visits);
    return candidates.filter((set) => isServed[set] === 0);
  }

  /** What is hard with one number of colours says little of another, so the weights start afresh. */
  private startWith(colourCount: number): void {
    const { colours } = this.colouring;
    this.colouring = new Colouring(colours, colourCount, this.sets.length);
    this.timesStuck.fill(0);
    this.allowedFrom = new Float64Array(colours.length * (colourCount + 1));
    for (const set of this.active) this.colouring.addSet(set, this.sets[set]);
  }

  /** Takes up some of the missed sets. Their like will often be served with them. */
  private activate(missed: readonly number[]): void {
    const taken = new Int32Array(this.colouring.colours.length);
    for (const set of missed) {
      const items = this.sets[set];
      let free = 0;
      while (free < items.length && taken[items[free]] < NEW_SETS_AN_ITEM) free++;
      if (free < items.length) continue;
      for (let i = 0; i < items.length; i++) taken[items[i]]++;
      this.active.push(set);
      this.colouring.addSet(set, items);
    }
  }

  private step(): void {
    const { colouring } = this;
    const set = colouring.unserved[Math.floor(this.random() * colouring.unserved.length)];
    this.steps++;
    countWork(COST.colourStep);
    const move = this.bestMoveFor(set);
    if (move) {
      for (const other of this.moves.evicted(colouring, move.item, move.colour)) this.recolour(other, UNCOLOURED);
      this.recolour(move.item, move.colour);
    }
    if (!move || move.gain <= 0) {
      colouring.setWeight(set, colouring.weights[set] + 1);
      this.timesStuck[set]++;
    }
    if (this.steps % STEPS_BETWEEN_DECAYS > 0) return;
    for (const other of this.active) colouring.setWeight(other, Math.ceil(DECAY * colouring.weights[other]));
  }

  /** Of the changes that bring a new colour into the set or take one out, the best that is not tabu. Ties are drawn. */
  private bestMoveFor(set: number): { item: number; colour: number; gain: number } | undefined {
    const { colouring, allowedFrom, steps } = this;
    const { colours, colourCount, counts } = colouring;
    const items = this.sets[set];
    const gains = new Float64Array(colourCount + 1);
    const best = { item: 0, colour: 0, gain: -Infinity };
    let ties = 0;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      this.moves.rate(colouring, item, gains);
      for (let colour = UNCOLOURED; colour < colourCount; colour++) {
        const gain = gains[colour + 1];
        if (gain < best.gain || colour === colours[item]) continue;
        if (colours[item] === UNCOLOURED && counts[set * colourCount + colour] > 0) continue;
        if (allowedFrom[item * (colourCount + 1) + colour + 1] > steps) continue;
        ties = gain > best.gain ? 1 : ties + 1;
        if (ties > 1 && this.random() * ties >= 1) continue;
        best.item = item;
        best.colour = colour;
        best.gain = gain;
      }
    }
    return ties > 0 ? best : undefined;
  }

  private recolour(item: number, colour: number): void {
    const { colours, colourCount } = this.colouring;
    this.allowedFrom[item * (colourCount + 1) + colours[item] + 1] = this.steps + TABU_STEPS * (1 + this.random());
    this.colouring.recolour(item, colour);
  }
}

type Lists = readonly ArrayLike<number>[];

function transposed(sets: Lists, itemCount: number): Int32Array[] {
  const lengths = new Int32Array(itemCount);
  for (const items of sets) for (let i = 0; i < items.length; i++) lengths[items[i]]++;
  const setsOf = Array.from(lengths, (length) => new Int32Array(length));
  for (const [set, items] of sets.entries()) {
    for (let i = 0; i < items.length; i++) setsOf[items[i]][--lengths[items[i]]] = set;
    countWork(COST.colourChange * items.length);
  }
  return setsOf;
}

function checkItems(itemCount: number, sets: Lists, conflicts: Lists | undefined): void {
  checkOptions({ itemCount }, { itemCount: { kind: "number", least: 0, isInteger: true } });
  if (conflicts && conflicts.length !== itemCount) {
    throw new InputError(`there are ${itemCount} items, but ${conflicts.length} lists of conflicts`);
  }
  const lastList = new Int32Array(itemCount).fill(-1);
  for (const [list, items] of [...sets, ...(conflicts ?? [])].entries()) {
    for (let i = 0; i < items.length; i++) {
      const last = lastList[items[i]];
      if (last === undefined || last === list) {
        const place = list < sets.length ? `set ${list}` : `the conflicts of item ${list - sets.length}`;
        throw new InputError(
          `${items[i]} in ${place} is ${last === list ? "there twice" : `none of the ${itemCount} items`}`,
        );
      }
      lastList[items[i]] = list;
    }
  }
}
