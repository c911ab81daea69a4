import { type Groups, grouping } from "../../support/int-list.js";
import { inRanges, type Pausable } from "../../support/pauses.js";
import { COST, countWork } from "../../support/work.js";
import { signOf } from "../exact/bigint.js";
import type { Chord } from "../visibility/chord.js";
import { sortRange } from "./chords.js";
import type { Crossings } from "./crossings.js";

/** The halves of crossings, by chord and in their order along it. */
export interface CrossingOrder extends Groups {
  /** 1 where an item lies at the same point as the one before it. */
  readonly tied: Uint8Array;
}

const PLACES = 2 ** 28;
const INDICES = 2 ** 24;

/** Sorts each chord's crossings by their doubles, and then exactly within each run that the doubles cannot tell apart. */
export function* orderCrossings(chords: readonly Chord[], { chord, share }: Crossings): Pausable<CrossingOrder> {
  const { start, items } = yield* grouping(chord, chords.length);
  const tied = new Uint8Array(items.length);
  let keys = new Float64Array(0);
  let unsorted = new Int32Array(0);

  const compare = (a: number, b: number): number => {
    const gap = share[2 * a] - share[2 * b];
    if (Math.abs(gap) > 2 * (share[2 * a + 1] + share[2 * b + 1])) return gap;
    countWork(COST.exactCrossingOrder);
    const p = chords[chord[a]].line.exact();
    const q = chords[chord[a ^ 1]].line.exact();
    const r = chords[chord[b ^ 1]].line.exact();
    const determinant = r.a * (p.b * q.c - p.c * q.b) + r.b * (p.c * q.a - p.a * q.c) + r.c * (p.a * q.b - p.b * q.a);
    // The halves' parities say from which side q and r come.
    return (a ^ b) & 1 ? signOf(determinant) : -signOf(determinant);
  };

  const settle = (first: number, end: number): void => {
    let allTied = true;
    for (let i = first + 1; i < end && allTied; i++) allTied = compare(items[i - 1], items[i]) === 0;
    if (!allTied) sortRange(items, first, end, compare);
    for (let i = first + 1; i < end; i++) tied[i] = allTied || compare(items[i - 1], items[i]) === 0 ? 1 : 0;
  };

  const sortByDoubles = (first: number, count: number): void => {
    if (count > keys.length) {
      keys = new Float64Array(2 * count);
      unsorted = new Int32Array(2 * count);
    }
    for (let i = 0; i < count; i++) {
      unsorted[i] = items[first + i];
      keys[i] = Math.floor(share[2 * unsorted[i]] * PLACES) * INDICES + i;
    }
    sortNumbers(keys, count);
    for (let i = 0; i < count; i++) items[first + i] = unsorted[keys[i] - Math.floor(keys[i] / INDICES) * INDICES];
  };

  const orderAlong = (c: number): void => {
    const end = start[c + 1];
    if (end - start[c] < 2) return;
    sortByDoubles(start[c], end - start[c]);
    let error = 0;
    for (let i = start[c]; i < end; i++) error = Math.max(error, share[2 * items[i] + 1]);
    // Across a wider gap than this, all before it truly lie before all after it.
    const gap = 4 * (error + 1 / PLACES);
    for (let first = start[c], last = first + 1; first < end; first = last++) {
      while (last < end && share[2 * items[last]] - share[2 * items[last - 1]] <= gap) last++;
      if (last - first > 1) settle(first, last);
    }
  };
  yield* inRanges(chords.length, 16, (first, end) => {
    for (let c = first; c < end; c++) orderAlong(c);
  });
  return { start, items, tied };
}

function sortNumbers(keys: Float64Array, count: number): void {
  if (count > 24) {
    keys.subarray(0, count).sort();
    return;
  }
  for (let i = 1; i < count; i++) {
    const key = keys[i];
    let j = i;
    for (; j > 0 && keys[j - 1] > key; j--) keys[j] = keys[j - 1];
    keys[j] = key;
  }
}
