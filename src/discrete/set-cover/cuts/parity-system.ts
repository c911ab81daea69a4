import { type Random, scramble } from "../../../support/random.js";
import { type Constraint, FUZZ } from "../constraint.js";

const LEAST_VIOLATION = 0.05;

/** A nearly tight constraint, modulo 2. */
export interface Member {
  /** Its place among the solution's constraints. */
  readonly index: number;
  readonly constraint: Constraint;
  readonly slack: number;
  /** The columns in use that have an odd factor in it. */
  readonly oddColumns: readonly number[];
}

/** Constraints whose right sides have an odd sum, so that halving them rounds up. */
export interface OddSum {
  readonly members: number[];
  /** Twice the amount by which the solution misses their cut. */
  readonly violation: number;
  /** The violation, for the size of the cut. */
  readonly promise: number;
}

/** The `count` most promising sets of those offered, each once. */
export class Shortlist {
  /** A set that promises no more than this would not stay. */
  threshold: number = 0;
  readonly seen: Set<number> = new Set();
  private readonly sets: OddSum[] = [];

  constructor(private readonly count: number) {}

  add(hash: number, set: OddSum): void {
    this.seen.add(hash);
    this.sets.push(set);
    if (this.sets.length === 2 * this.count) this.threshold = this.best()[this.count - 1].promise;
  }

  best(): OddSum[] {
    this.sets.sort((a, b) => b.promise - a.promise).splice(this.count);
    return this.sets;
  }
}

/**
 * Some nearly tight constraints modulo 2. An odd set's cut is violated when its slacks and the values of the columns with
 * an odd sum add up to less than 1, so Gaussian elimination clears the heaviest of those first (Koster, Zymolka and
 * Kutschka, 2009). Each line holds a set as bits: its odd columns, then its members. Line k starts as member k alone.
 */
export class ParitySystem {
  private readonly found: Shortlist;
  /** The constraints that take part, and about how much each adds to a cut's squared length. */
  private readonly members: readonly Member[];
  private readonly sizes: number[];
  /** By bit: the value of a column, or the slack of a member. */
  private readonly weights: Float64Array;
  private readonly firstMemberBit: number;
  private readonly words: number;
  private readonly bits: Int32Array;
  /** By line: the parity of the right side, a hash of the set, and how unwelcome it is as a pivot. */
  private readonly odd: Uint8Array;
  private readonly hashes: Int32Array;
  private readonly bulk: Float64Array;

  /** `support` must have all the members' odd columns. */
  constructor(members: readonly Member[], support: readonly number[], values: Float64Array, found: Shortlist) {
    this.found = found;
    this.members = members;
    this.sizes = members.map(({ constraint }) => constraint.columns.length * constraint.atLeast);
    this.firstMemberBit = 32 * Math.ceil(support.length / 32);
    this.words = Math.ceil((this.firstMemberBit + members.length) / 32);
    this.weights = new Float64Array(32 * this.words);
    this.weights.set(support.map((place) => values[place]));
    this.bits = new Int32Array(members.length * this.words);
    this.odd = new Uint8Array(members.map(({ constraint }) => constraint.atLeast & 1));
    this.hashes = new Int32Array(members.map(({ index }) => scramble(index + 1) >> 2));
    this.bulk = new Float64Array(members.length);
    const bitOf = new Map(support.map((column, bit) => [column, bit]));
    members.forEach(({ oddColumns, slack }, line) => {
      for (const column of oddColumns) this.set(line, bitOf.get(column) as number);
      this.set(line, this.firstMemberBit + line);
      this.weights[this.firstMemberBit + line] = slack > FUZZ ? slack : 0;
      this.weigh(line);
    });
  }

  /** Clears bit after bit, the heaviest first up to some `noise`, and notes each violated set on the way. Returns the work. */
  eliminate(random: Random, noise: number): number {
    const { weights } = this;
    const keys = weights.map((weight) => weight * (1 + noise * random()));
    const order = [...weights.keys()].filter((bit) => weights[bit] > 0).sort((a, b) => keys[b] - keys[a]);
    const used = new Uint8Array(this.members.length);
    const holders = new Int32Array(used.length);
    let work = 0;
    for (const bit of order) work += this.clear(bit, used, holders);
    return work;
  }

  /** Leaves a bit in one line only, which has not been `used` so before. Returns the work. */
  private clear(bit: number, used: Uint8Array, holders: Int32Array): number {
    const { bits, words, bulk, odd, hashes } = this;
    let count = 0;
    let pivot = -1;
    for (let line = 0, at = bit >> 5; line < used.length; line++, at += words) {
      if (!((bits[at] >> bit) & 1)) continue;
      holders[count++] = line;
      if (!used[line] && (pivot < 0 || bulk[line] < bulk[pivot])) pivot = line;
    }
    if (pivot < 0) return used.length;
    used[pivot] = 1;
    for (let k = 0; k < count; k++) {
      const line = holders[k];
      if (line === pivot) continue;
      for (let w = 0, to = line * words, from = pivot * words; w < words; w++) bits[to + w] ^= bits[from + w];
      odd[line] ^= odd[pivot];
      hashes[line] ^= hashes[pivot];
      if (!used[line]) this.weigh(line);
      if (odd[line]) this.examine(line);
    }
    return used.length + 6 * count * words;
  }

  private set(line: number, bit: number): void {
    this.bits[line * this.words + (bit >> 5)] |= 1 << bit;
  }

  /** A good pivot has no slack, few bits and a short constraint. */
  private weigh(line: number): void {
    let count = 0;
    for (let at = line * this.words, end = at + this.words; at < end; at++) {
      const pairs = this.bits[at] - ((this.bits[at] >>> 1) & 0x55555555);
      const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
      count += Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    this.bulk[line] = 1000 * this.weights[this.firstMemberBit + line] + count + this.sizes[line] / 50;
  }

  private examine(line: number): void {
    const { bits, words, weights, sizes, firstMemberBit, found } = this;
    let violation = 1;
    let size = 0;
    for (let w = 0; w < words; w++) {
      for (let rest = bits[line * words + w]; rest !== 0; rest &= rest - 1) {
        const bit = 32 * w + 31 - Math.clz32(rest & -rest);
        violation -= weights[bit];
        if (violation < LEAST_VIOLATION) return;
        if (bit >= firstMemberBit) size += sizes[bit - firstMemberBit];
      }
    }
    const promise = violation / Math.sqrt(size);
    if (promise <= found.threshold || found.seen.has(this.hashes[line])) return;
    const first = line * words + (firstMemberBit >> 5);
    const members = this.members.filter((_, k) => (bits[first + (k >> 5)] >> k) & 1).map(({ index }) => index);
    found.add(this.hashes[line], { members, violation, promise });
  }
}
