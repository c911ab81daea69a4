import type { Budget } from "../../support/budget.js";
import { groupBy } from "../../support/int-list.js";
import { inRanges, type Pausable } from "../../support/pauses.js";
import { COST, countWork } from "../../support/work.js";
import { type CoverMatrix, columnCount, entryCount } from "./matrix.js";

const COLUMNS_BETWEEN_PAUSES = 2048;
const ROWS_BETWEEN_PAUSES = 256;

/** Whether `items[from..to)` lies within `items[otherFrom..otherTo)`. Both ascend. */
function isSubset(items: Int32Array, from: number, to: number, otherFrom: number, otherTo: number): boolean {
  let j = otherFrom;
  for (let i = from; i < to; i++, j++) {
    const item = items[i];
    const last = otherTo - (to - i);
    while (j <= last && items[j] < item) j++;
    if (j > last || items[j] !== item) return false;
  }
  return true;
}

/** Two words a column, with one bit set for each of its rows: a subset's bits are among its superset's. */
function signatures(matrix: CoverMatrix): Int32Array {
  const { start, rows } = matrix;
  const words = new Int32Array(2 * columnCount(matrix));
  for (let c = 0; 2 * c < words.length; c++) {
    for (let i = start[c], end = start[c + 1]; i < end; i++) {
      const bit = Math.imul(rows[i], 0x9e3779b1) >>> 26;
      words[2 * c + (bit >> 5)] |= 1 << bit;
    }
  }
  return words;
}

/** The columns from the longest to the shortest, the lowest index first among equals. */
function longestFirst({ rowCount, start }: CoverMatrix): Int32Array {
  const missing = start.slice(1);
  for (let c = 0; c < missing.length; c++) missing[c] = rowCount - (start[c + 1] - start[c]);
  return groupBy(missing, rowCount + 1).items;
}

/**
 * For each column, an undominated column that covers all its rows: itself if there is no other, -1 if it is empty.
 * Each column's rows must ascend. Only `suspects` are examined, and none once the budget has ended.
 */
export function* findDominators(matrix: CoverMatrix, suspects: Uint8Array, budget?: Budget): Pausable<Int32Array> {
  const { rowCount, start, rows } = matrix;
  const signature = signatures(matrix);
  const dominator = new Int32Array(columnCount(matrix)).fill(-1);
  // The undominated columns so far that cover row r are kept[first[r]..first[r] + count[r]).
  const kept = new Int32Array(entryCount(matrix));
  const first = new Int32Array(rowCount + 1);
  const count = new Int32Array(rowCount);
  for (let i = 0; i < kept.length; i++) first[rows[i] + 1]++;
  for (let row = 0; row < rowCount; row++) first[row + 1] += first[row];
  const order = longestFirst(matrix);
  yield* inRanges(order.length, COLUMNS_BETWEEN_PAUSES, (firstPlace, endPlace) => {
    const inTime = firstPlace === 0 || !budget?.expired;
    for (let k = firstPlace; k < endPlace; k++) {
      const c = order[k];
      const from = start[c];
      const to = start[c + 1];
      if (from === to) break;
      let found = c;
      if (suspects[c] && inTime) {
        let rarest = rows[from];
        for (let i = from + 1; i < to; i++) if (count[rows[i]] < count[rarest]) rarest = rows[i];
        const low = signature[2 * c];
        const high = signature[2 * c + 1];
        for (let i = first[rarest], end = i + count[rarest]; i < end; i++) {
          const rival = kept[i];
          if (((low & ~signature[2 * rival]) | (high & ~signature[2 * rival + 1])) !== 0) continue;
          if (!isSubset(rows, from, to, start[rival], start[rival + 1])) continue;
          found = rival;
          break;
        }
        countWork(COST.dominanceTest * count[rarest]);
      }
      dominator[c] = found;
      if (found === c) for (let i = from; i < to; i++) kept[first[rows[i]] + count[rows[i]]++] = c;
    }
  });
  return dominator;
}

/**
 * Marks as `dropped` each row that is covered whenever one of the `suspects` is. `byRow` is the matrix transposed.
 * Rows that are dropped already take no part, and none does once the budget has ended.
 */
export function* dropDominatedRows(
  matrix: CoverMatrix,
  byRow: CoverMatrix,
  suspects: Uint8Array,
  dropped: Uint8Array,
  budget?: Budget,
): Pausable {
  const { rowCount, start, rows } = matrix;
  const { start: first, rows: holders } = byRow;
  // A row that dominates lies in every holder: `hits` counts those it lies in, of a few that are spread over the list.
  const hits = new Int32Array(rowCount);
  let stamps = 0;
  const dropDominatedBy = (row: number): void => {
    const from = first[row];
    const to = first[row + 1];
    let shortest = holders[from];
    for (let i = from + 1; i < to; i++) {
      const c = holders[i];
      if (start[c + 1] - start[c] < start[shortest + 1] - start[shortest]) shortest = c;
    }
    const probes = Math.min(4, to - from);
    const base = stamps;
    let stamp = base;
    stamps += probes;
    for (let k = 1; k <= probes; k++, stamp++) {
      const c = holders[from + Math.floor(((to - from - 1) * k) / probes)];
      for (let i = start[c], end = start[c + 1]; i < end; i++) {
        if (stamp === base || hits[rows[i]] === stamp) hits[rows[i]] = stamp + 1;
      }
    }
    for (let i = start[shortest]; i < start[shortest + 1]; i++) {
      const other = rows[i];
      if (hits[other] !== stamp || other === row || dropped[other]) continue;
      if (isSubset(holders, from, to, first[other], first[other + 1])) dropped[other] = 1;
    }
  };
  yield* inRanges(rowCount, ROWS_BETWEEN_PAUSES, (firstRow, endRow) => {
    if (firstRow > 0 && budget?.expired) return;
    for (let row = firstRow; row < endRow; row++) if (suspects[row] && !dropped[row]) dropDominatedBy(row);
  });
}
