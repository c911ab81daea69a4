import { COST, countWork } from "../../support/work.js";
import { type CoverMatrix, columnCount, coverCounts, entryCount } from "./matrix.js";

/** Completes `initial` to a cover, always by the column that covers most new rows, and drops what is redundant. */
export function greedyCover(matrix: CoverMatrix, initial: readonly number[] = []): number[] {
  const { start, rows } = matrix;
  const cover = [...new Set(initial)];
  const counts = coverCounts(matrix, cover);
  if (!counts.includes(0)) return withoutRedundant(matrix, cover);
  countWork(COST.greedyEntry * entryCount(matrix));
  // Gains only fall, so a column waits under the gain it last had and is looked at again when that is the best.
  const waiting: number[][] = [];
  const gainOf = (c: number): number => {
    let gain = 0;
    for (let i = start[c], end = start[c + 1]; i < end; i++) if (counts[rows[i]] === 0) gain++;
    return gain;
  };
  const wait = (c: number, gain: number): void => {
    while (waiting.length <= gain) waiting.push([]);
    if (gain > 0) waiting[gain].push(c);
  };
  for (let c = 0; c < columnCount(matrix); c++) wait(c, gainOf(c));
  for (let best = waiting.length - 1; best > 0; best--) {
    for (const c of Int32Array.from(waiting[best]).sort()) {
      const gain = gainOf(c);
      if (gain < best) {
        wait(c, gain);
        continue;
      }
      cover.push(c);
      for (let i = start[c]; i < start[c + 1]; i++) counts[rows[i]]++;
    }
  }
  return withoutRedundant(matrix, cover);
}

/** Drops the columns that cover no row alone, trying the last first. */
export function withoutRedundant(matrix: CoverMatrix, cover: readonly number[]): number[] {
  const { start, rows } = matrix;
  const counts = coverCounts(matrix, cover);
  const kept: number[] = [];
  for (let k = cover.length - 1; k >= 0; k--) {
    const c = cover[k];
    let i = start[c];
    while (i < start[c + 1] && counts[rows[i]] > 1) i++;
    if (i < start[c + 1]) kept.push(c);
    else for (i = start[c]; i < start[c + 1]; i++) counts[rows[i]]--;
  }
  return kept.reverse();
}

/** Rows of which no two share a column, rare rows first. A cover needs a column for each. */
export function independentRows(matrix: CoverMatrix, byRow: CoverMatrix): number[] {
  const { start, rows: holders } = byRow;
  const order = Array.from({ length: matrix.rowCount }, (_, row) => row);
  order.sort((a, b) => start[a + 1] - start[a] - (start[b + 1] - start[b]));
  const used = new Uint8Array(columnCount(matrix));
  return order.filter((row) => {
    for (let i = start[row]; i < start[row + 1]; i++) if (used[holders[i]]) return false;
    for (let i = start[row]; i < start[row + 1]; i++) used[holders[i]] = 1;
    return true;
  });
}
