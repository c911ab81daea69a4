import { atOnce, inRanges, type Pausable } from "./pauses.js";

/** A growing list of 32-bit integers. `items` is replaced as it grows, and is only valid up to `length`. */
export class IntList {
  items: Int32Array = new Int32Array(16);
  length: number = 0;

  /** Makes room for `count` more items. */
  reserve(count: number): void {
    if (this.length + count <= this.items.length) return;
    const larger = new Int32Array(2 * (this.length + count));
    larger.set(this.items);
    this.items = larger;
  }

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  pushThree(first: number, second: number, third: number): void {
    if (this.length + 3 > this.items.length) this.reserve(3);
    const { items, length } = this;
    items[length] = first;
    items[length + 1] = second;
    items[length + 2] = third;
    this.length = length + 3;
  }

  /** The items, without a copy. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

const POOL_LENGTH = 1 << 13;
const LONGEST_POOLED = POOL_LENGTH / 16;

/** Hands out short arrays that share buffers, since a buffer of its own costs more than a short array is worth. */
export class IntPool {
  private buffer: ArrayBuffer = new ArrayBuffer(0);
  private used: number = 0;

  /** A copy of `items[0..length)`. */
  copy(items: Int32Array, length: number): Int32Array {
    if (length > LONGEST_POOLED) return items.slice(0, length);
    if (4 * (this.used + length) > this.buffer.byteLength) {
      // The buffers grow, so that a pool which is little used stays small.
      const bytes = Math.max(2 * this.buffer.byteLength, 4 * LONGEST_POOLED);
      this.buffer = new ArrayBuffer(Math.min(bytes, 4 * POOL_LENGTH));
      this.used = 0;
    }
    const copy = new Int32Array(this.buffer, 4 * this.used, length);
    for (let i = 0; i < length; i++) copy[i] = items[i];
    this.used += length;
    return copy;
  }
}

/** Items sorted into numbered groups: group g holds `items[start[g]..start[g + 1])`, in their first order. */
export interface Groups {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

const KEYS_BETWEEN_PAUSES = 1 << 20;

/** Groups the indices of `keys` by their key, or the `values` at those indices if there are any. */
export function groupBy(keys: ArrayLike<number>, groupCount: number, values?: ArrayLike<number>): Groups {
  return atOnce(grouping(keys, groupCount, values));
}

/** `groupBy`, for lists of many millions. */
export function* grouping(keys: ArrayLike<number>, groupCount: number, values?: ArrayLike<number>): Pausable<Groups> {
  const start = new Int32Array(groupCount + 2);
  const items = new Int32Array(keys.length);
  yield* inRanges(keys.length, KEYS_BETWEEN_PAUSES, (first, end) => {
    for (let i = first; i < end; i++) start[keys[i] + 2]++;
  });
  for (let group = 2; group < start.length; group++) start[group] += start[group - 1];
  yield* inRanges(keys.length, KEYS_BETWEEN_PAUSES, (first, end) => {
    for (let i = first; i < end; i++) items[start[keys[i] + 1]++] = values ? values[i] : i;
  });
  return { start: start.subarray(0, groupCount + 1), items };
}
