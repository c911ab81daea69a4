import type { Random } from "../random.js";
import { addTo, type Constraint, type Steps } from "./constraint.js";
import { FUZZ, type Subproblem } from "./subproblem.js";
import { T } from "./tune.js";

/** Cuts with a larger right side are weak and hard on the simplex method. It also keeps `Subproblem`'s sums exact. */
const LARGEST_RIGHT_SIDE = 500;

/** Constraints whose right sides have an odd sum. */
interface OddSet {
  readonly members: number[];
  /** Twice the amount by which the solution misses their cut. */
  readonly violation: number;
  readonly promise: number;
}

/**
 * Half the sum of some constraints, with every number rounded up. Whole solutions meet it, since its left side is whole
 * and at least half the sum of theirs. `sums` is scratch by column, all 0 before and after.
 */
export function halfSum(constraints: readonly Constraint[], sums: Float64Array): Constraint {
  const atLeast = Math.ceil(constraints.reduce((sum, one) => sum + one.atLeast, 0) / 2);
  for (const constraint of constraints) addTo(sums, constraint, 1);
  let count = 0;
  for (let c = 0; c < sums.length; c++) if (sums[c] > 0) count++;
  const columns = new Int32Array(count);
  const values = new Uint16Array(count);
  for (let c = 0, k = 0; k < count; c++) {
    if (sums[c] === 0) continue;
    columns[k] = c;
    values[k++] = Math.min(atLeast, (sums[c] + 1) >> 1);
    sums[c] = 0;
  }
  return { columns, values, atLeast };
}

/** Up to `count` {0, 1/2}-cuts that the last solution violates, deep ones first and no two nearly parallel. */
export function* zeroHalfCuts(problem: Subproblem, count: number, random: Random): Steps<Constraint[]> {
  const { rows, working } = problem;
  const found = new Map<number, OddSet>();
  for (let trial = 0; trial < T.trials && found.size < T.enough * count; trial++) {
    yield* new ParitySystem(problem, found).eliminate(random, trial);
  }
  const sums = new Float64Array(working.length);
  const candidates: { members: number[]; cut: Constraint; norm: number; depth: number }[] = [];
  for (const { members, violation } of [...found.values()]
    .sort((a, b) => b.promise - a.promise)
    .slice(0, T.expand * count)) {
    const parts = members.map((i) => rows[i].working);
    const cut = halfSum(parts, sums);
    let square = 0;
    for (let i = 0; i < cut.values.length; i++) square += cut.values[i] * cut.values[i];
    const norm = Math.sqrt(square);
    if (cut.atLeast <= LARGEST_RIGHT_SIDE) candidates.push({ members, cut, norm, depth: violation / norm });
    yield parts.reduce((work, part) => work + part.columns.length, 2 * sums.length);
  }
  const chosen: typeof candidates = [];
  for (const candidate of candidates.sort((a, b) => b.depth - a.depth)) {
    if (chosen.length === count) break;
    addTo(sums, candidate.cut, 1 / candidate.norm);
    if (chosen.every(({ cut, norm }) => product(cut, sums) < T.par * norm)) chosen.push(candidate);
    sums.fill(0);
    yield chosen.length * candidate.cut.columns.length;
  }
  const wholeSums = new Float64Array(problem.loads.length);
  const cuts: Constraint[] = [];
  for (const { members } of chosen) {
    const parts = members.map((i) => rows[i].whole);
    cuts.push(halfSum(parts, wholeSums));
    yield parts.reduce((work, part) => work + part.columns.length, 2 * wholeSums.length);
  }
  return cuts;
}

function product({ columns, values }: Constraint, dense: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < columns.length; i++) sum += values[i] * dense[columns[i]];
  return sum;
}

/**
 * The nearly tight constraints modulo 2. An odd set's cut is violated when its slacks and the values of the columns with
 * an odd sum add up to less than 1, so Gaussian elimination clears the heaviest of those first (Koster, Zymolka and
 * Kutschka, 2009). Each line holds a set as bits: its odd columns, then its members.
 */
class ParitySystem {
  private readonly found: Map<number, OddSet>;
  /** The constraints that take part, the tightest first. */
  private readonly members: number[];
  /** By bit: the value of a column, or the slack of a member. */
  private readonly weights: Float64Array;
  private readonly firstMemberBit: number;
  private readonly words: number;
  private readonly bits: Int32Array;
  /** By line: the parity of the right side, a hash of the set, and how unwelcome it is as a pivot. */
  private readonly odd: Uint8Array;
  private readonly hashes: Int32Array;
  private readonly bulk: Float64Array;
  private readonly sizes: Float64Array;

  constructor(problem: Subproblem, found: Map<number, OddSet>) {
    const { rows, values, slacks } = problem;
    this.found = found;
    const support = [...values.keys()].filter((place) => values[place] > FUZZ).sort((a, b) => values[b] - values[a]);
    this.members = [...rows.keys()].filter((i) => slacks[i] < T.slack).sort((a, b) => slacks[a] - slacks[b]);
    this.members.length = Math.min(this.members.length, T.mem * support.length + 50);
    const lines = this.members.length;
    this.firstMemberBit = 32 * Math.ceil(support.length / 32);
    this.words = Math.ceil((this.firstMemberBit + lines) / 32);
    this.weights = new Float64Array(32 * this.words);
    this.bits = new Int32Array(lines * this.words);
    this.odd = new Uint8Array(lines);
    this.hashes = new Int32Array(lines);
    this.bulk = new Float64Array(lines);
    this.sizes = new Float64Array(lines);
    const bitOf = new Int32Array(values.length).fill(-1);
    support.forEach((place, bit) => {
      bitOf[place] = bit;
      this.weights[bit] = values[place];
    });
    this.members.forEach((i, line) => {
      const { columns, values: entries, atLeast } = rows[i].working;
      for (let k = 0; k < columns.length; k++)
        if (entries[k] & 1 && bitOf[columns[k]] >= 0) this.set(line, bitOf[columns[k]]);
      this.set(line, this.firstMemberBit + line);
      this.weights[this.firstMemberBit + line] = slacks[i] > FUZZ ? slacks[i] : 0;
      this.odd[line] = atLeast & 1;
      const mixed = Math.imul(i + 1, 0x9e3779b1);
      this.hashes[line] = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >> 2;
      this.sizes[line] = columns.length * atLeast;
      this.bulk[line] = this.weights[this.firstMemberBit + line] * T.sw + this.bitCount(line) + this.sizes[line] / T.sz;
    });
  }

  /** Clears bit after bit, the heaviest first up to some `noise`, and notes each violated set on the way. */
  *eliminate(random: Random, noise: number): Steps {
    const { weights, bits, words, bulk, odd, hashes } = this;
    const keys = weights.map((weight) => weight * (1 + T.noise * noise * random()));
    const order = [...weights.keys()].filter((bit) => weights[bit] > 0).sort((a, b) => keys[b] - keys[a]);
    const used = new Uint8Array(odd.length);
    const holders = new Int32Array(odd.length);
    for (const bit of order) {
      let count = 0;
      let pivot = -1;
      for (let line = 0, at = bit >> 5; line < used.length; line++, at += words) {
        if (!((bits[at] >> bit) & 1)) continue;
        holders[count++] = line;
        if (!used[line] && (pivot < 0 || bulk[line] < bulk[pivot])) pivot = line;
      }
      if (pivot < 0) continue;
      used[pivot] = 1;
      for (let k = 0; k < count; k++) {
        const line = holders[k];
        if (line === pivot || (T.skipUsed && used[line])) continue;
        for (let w = 0; w < words; w++) bits[line * words + w] ^= bits[pivot * words + w];
        odd[line] ^= odd[pivot];
        hashes[line] ^= hashes[pivot];
        if (!used[line])
          bulk[line] = weights[this.firstMemberBit + line] * T.sw + this.bitCount(line) + this.sizes[line] / T.sz;
        if (odd[line]) this.examine(line);
      }
      yield used.length + 6 * count * words;
    }
  }

  private set(line: number, bit: number): void {
    this.bits[line * this.words + (bit >> 5)] |= 1 << bit;
  }

  private bitCount(line: number): number {
    let count = 0;
    for (let at = line * this.words, end = at + this.words; at < end; at++) {
      const pairs = this.bits[at] - ((this.bits[at] >>> 1) & 0x55555555);
      const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
      count += Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    return count;
  }

  private examine(line: number): void {
    const { bits, words, weights, firstMemberBit } = this;
    let violation = 1;
    for (let w = 0; w < words; w++) {
      for (let rest = bits[line * words + w]; rest !== 0; rest &= rest - 1) {
        violation -= weights[32 * w + 31 - Math.clz32(rest & -rest)];
        if (violation < T.viol) return;
      }
    }
    if (this.found.has(this.hashes[line])) return;
    const members: number[] = [];
    let size = 0;
    for (let w = firstMemberBit >> 5; w < words; w++) {
      for (let rest = bits[line * words + w]; rest !== 0; rest &= rest - 1) {
        const member = 32 * w + 31 - Math.clz32(rest & -rest) - firstMemberBit;
        members.push(this.members[member]);
        size += this.sizes[member];
      }
    }
    this.found.set(this.hashes[line], { members, violation, promise: violation / Math.sqrt(size) });
  }
}
