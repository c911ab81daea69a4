import type { Spot } from "../../geometry/polygon/doubles.js";
import type { Random } from "../../support/random.js";
import { countWork } from "../../support/work.js";
import type { SampleRow, Samples } from "./samples.js";

/** Each sample has a counter of this many bits, and a sign. */
const PLANES = 10;
const WORTH_OF_A_START = 0.2;
const WORK = { change: 100, look: 30, sweep: 12 } as const;

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The bits of a row's word number `word` that lie from sample `from` up to `end`. */
function maskOf(word: number, from: number, end: number): number {
  const low = from >> 5 === word ? -1 << from : -1;
  return (end - 1) >> 5 === word ? low & (-1 >>> (31 - ((end - 1) & 31))) : low;
}

/** An uncovered sample. */
export interface UncoveredSample extends Spot {
  readonly triangle: number;
}

/**
 * How many guards cover each sample, less the number needed, 32 samples to a word. A negative count is an uncovered sample. As
 * in row weighting, a word that stays uncovered gains weight until covering it pays.
 */
export class CoverCounts {
  /** The size of all uncovered samples, and their number. */
  uncoveredSize: number = 0;
  uncoveredCount: number = 0;
  /** `PLANES` entries for each word: bit k of its 32 counters. The counters' signs are in `uncovered`. */
  private planes: Int32Array = new Int32Array(0);
  private uncovered: Int32Array = new Int32Array(0);
  /** By word, as a multiple of its size. */
  private weight: Float32Array = new Float32Array(0);
  private heavy: number[] = [];
  /** The words that were uncovered at the last sweep, with their rows and the running sum of their weights. */
  private swept: { words: number[]; rows: SampleRow[]; sums: number[] } = { words: [], rows: [], sums: [] };

  constructor(
    private readonly samples: Samples,
    private readonly times: number,
  ) {
    this.clear();
  }

  /** Takes all guards away, and makes room for new rows. Weights stay. */
  clear(): void {
    const { all, groups, uncoveredIn, wordCount } = this.samples;
    if (wordCount > this.uncovered.length) {
      const room = Math.ceil(1.1 * wordCount) + 256;
      const weight = new Float32Array(room).fill(1);
      weight.set(this.weight);
      this.weight = weight;
      this.uncovered = new Int32Array(room);
      this.planes = new Int32Array(PLANES * room);
    }
    for (let i = 0; i < PLANES * wordCount; i += PLANES) {
      for (let k = 0; k < PLANES; k++) this.planes[i + k] = -((-this.times >> k) & 1);
    }
    this.uncovered.fill(-1);
    this.uncoveredSize = 0;
    this.uncoveredCount = 0;
    uncoveredIn.fill(0);
    for (const group of groups) group.uncovered = 0;
    for (const row of all) {
      if (row.count === 1) this.uncovered[row.firstWord] = 1;
      row.uncovered = 0;
      this.noteUncovered(row, row.count);
    }
    countWork(WORK.change * wordCount);
  }

  /** Adds a guard (1) or takes one away (-1). Returns the weight of the samples that this covers or uncovers. */
  change(spans: Int32Array, by: 1 | -1): number {
    const { planes, uncovered, weight } = this;
    const { all } = this.samples;
    // Adding carries past the ones, and subtracting past the zeros.
    const flip = by > 0 ? 0 : -1;
    let total = 0;
    for (let i = 0; i < spans.length; i += 3) {
      const row = all[spans[i]];
      const from = spans[i + 1];
      const end = spans[i + 2];
      let changed = 0;
      for (let own = from >> 5; own << 5 < end; own++) {
        const word = row.firstWord + own;
        let carry = maskOf(own, from, end);
        for (let at = PLANES * word, stop = at + PLANES; carry !== 0 && at < stop; at++) {
          const old = planes[at];
          planes[at] = old ^ carry;
          carry &= old ^ flip;
        }
        if (carry === 0) continue;
        uncovered[word] ^= carry;
        const count = bitCount(carry);
        changed += count;
        total += count * weight[word] * row.size;
      }
      if (changed > 0) this.noteUncovered(row, -by * changed);
    }
    countWork((WORK.change * spans.length) / 3);
    return total;
  }

  /** The weight of the uncovered samples in some spans. */
  gain(spans: Int32Array, length: number): number {
    const { uncovered, weight, times } = this;
    const { all } = this.samples;
    let total = 0;
    for (let i = 0; i < length; i += 3) {
      const { firstWord, size } = all[spans[i]];
      const from = spans[i + 1];
      const end = spans[i + 2];
      for (let own = from >> 5; own << 5 < end; own++) {
        const bits = uncovered[firstWord + own];
        if (bits === 0) continue;
        const covered = bits & maskOf(own, from, end);
        const count = times === 1 ? bitCount(covered) : this.worthOf(firstWord + own, covered);
        total += count * weight[firstWord + own] * size;
      }
    }
    countWork((WORK.look * length) / 3);
    return total;
  }

  /** Lists the uncovered words and adds `growth` to their weights, after cutting all added weight to the share `memory`. */
  sweep(growth: number, memory: number): void {
    const { weight, uncovered } = this;
    const { all, groups } = this.samples;
    for (const word of this.heavy) weight[word] = weight[word] < 1.02 ? 1 : 1 + (weight[word] - 1) * memory;
    this.heavy = this.heavy.filter((word) => weight[word] > 1);
    this.swept = { words: [], rows: [], sums: [] };
    let sum = 0;
    for (const group of groups) {
      for (let id = group.first; group.uncovered > 0 && id < group.first + group.count; id++) {
        const row = all[id];
        for (let word = row.firstWord; row.uncovered > 0 && (word - row.firstWord) << 5 < row.count; word++) {
          if (uncovered[word] === 0) continue;
          if (weight[word] === 1 && growth > 0) this.heavy.push(word);
          weight[word] += growth;
          sum += weight[word] * row.size * bitCount(uncovered[word]);
          this.swept.words.push(word);
          this.swept.rows.push(row);
          this.swept.sums.push(sum);
        }
      }
    }
    countWork(WORK.sweep * (groups.length + this.heavy.length + 12 * this.swept.words.length));
  }

  /** An uncovered sample of the last sweep, drawn by weight. Nothing if those that it draws are all covered by now. */
  randomUncovered(random: Random): UncoveredSample | undefined {
    const { words, rows, sums } = this.swept;
    for (let tries = 0; tries < 12 && words.length > 0; tries++) {
      const drawn = random() * sums[sums.length - 1];
      let low = 0;
      for (let high = sums.length - 1; low < high; ) {
        const middle = (low + high) >> 1;
        if (sums[middle] > drawn) high = middle;
        else low = middle + 1;
      }
      let bits = this.uncovered[words[low]];
      if (bits === 0) continue;
      for (let skip = Math.floor(random() * bitCount(bits)); skip > 0; skip--) bits &= bits - 1;
      const { x, y, dx, dy, firstWord, group } = rows[low];
      const t = 32 * (words[low] - firstWord) + 31 - Math.clz32(bits & -bits);
      return { x: x + t * dx, y: y + t * dy, triangle: group.triangle };
    }
    return undefined;
  }

  /** Of some uncovered samples, those that lack just one guard count in full. */
  private worthOf(word: number, bits: number): number {
    let last = bits;
    for (let at = PLANES * word; at < PLANES * (word + 1); at++) last &= this.planes[at];
    return bitCount(last) + WORTH_OF_A_START * bitCount(bits & ~last);
  }

  private noteUncovered(row: SampleRow, more: number): void {
    row.uncovered += more;
    row.group.uncovered += more;
    this.samples.uncoveredIn[row.group.triangle] += more;
    this.uncoveredCount += more;
    this.uncoveredSize += more * row.size;
  }
}
