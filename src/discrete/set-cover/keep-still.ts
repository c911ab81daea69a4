import { withoutRedundant } from "./greedy.js";
import type { CoverMatrix } from "./matrix.js";
import { recombine } from "./recombine.js";

/** A cover no larger than `cover`, with the `old` columns put back wherever they do as well. */
export function keepStill(matrix: CoverMatrix, cover: readonly number[], old: readonly number[]): number[] {
  const isOld = new Set(old);
  let result = [...cover];
  if (isOld.size === 0) return result;
  for (let strangers = Number.POSITIVE_INFINITY; ; ) {
    const left = result.filter((c) => !isOld.has(c)).length;
    if (left === 0 || left === strangers) break;
    strangers = left;
    result = restoreSingles(matrix, recombine(matrix, result, isOld), isOld);
  }
  return withoutRedundant(matrix, [...result.filter((c) => isOld.has(c)), ...result.filter((c) => !isOld.has(c))]);
}

/** Puts back each old column that covers all the rows that one new column alone covers. */
function restoreSingles(matrix: CoverMatrix, cover: readonly number[], old: ReadonlySet<number>): number[] {
  const { rowCount, start, rows } = matrix;
  const result = [...cover];
  // By place in `result`: a row's owner is the xor of the places that cover it, and `alone` counts a place's own rows.
  const count = new Int32Array(rowCount);
  const owner = new Int32Array(rowCount);
  const alone = new Int32Array(result.length);
  const shift = (place: number, change: number): void => {
    for (let i = start[result[place]]; i < start[result[place] + 1]; i++) {
      const row = rows[i];
      if (count[row] === 1) alone[owner[row]]--;
      count[row] += change;
      owner[row] ^= place;
      if (count[row] === 1) alone[owner[row]]++;
    }
  };
  for (let place = 0; place < result.length; place++) shift(place, 1);
  const inCover = new Set(cover);
  const shared = new Int32Array(result.length);
  for (const c of old) {
    if (inCover.has(c)) continue;
    let replaced = -1;
    for (let i = start[c]; i < start[c + 1]; i++) {
      const place = owner[rows[i]];
      if (count[rows[i]] !== 1) continue;
      shared[place]++;
      if (shared[place] === alone[place] && !old.has(result[place])) replaced = place;
    }
    for (let i = start[c]; i < start[c + 1]; i++) if (count[rows[i]] === 1) shared[owner[rows[i]]] = 0;
    if (replaced < 0) continue;
    shift(replaced, -1);
    result[replaced] = c;
    shift(replaced, 1);
  }
  return result;
}
