import fc from "fast-check";
import { coverMatrix } from "../../../src/discrete/set-cover/matrix.js";
import { seededRandom } from "../../../src/support/random.js";

/** Columns of `size` rows each, drawn within `reach` of one another on a ring. Every row gets a column. */
export function randomColumns(seed, rowCount, columnCount, size, reach = rowCount) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const columns = Array.from({ length: columnCount }, () => {
    const base = below(rowCount);
    return [...new Set(Array.from({ length: size }, () => (base + below(reach)) % rowCount))];
  });
  for (let row = 0; row < rowCount; row++) {
    if (!columns.some((column) => column.includes(row))) columns[below(columnCount)].push(row);
  }
  return columns;
}

/** Problems of up to 16 rows, with empty and repeated columns, and some columns to start from. */
export const smallProblems = fc
  .record({
    seed: fc.nat(),
    rowCount: fc.integer({ min: 1, max: 16 }),
    columnCount: fc.integer({ min: 1, max: 40 }),
    size: fc.integer({ min: 1, max: 5 }),
    reach: fc.integer({ min: 2, max: 16 }),
    picks: fc.array(fc.nat(), { maxLength: 10 }),
  })
  .map(({ seed, rowCount, columnCount, size, reach, picks }) => {
    const columns = randomColumns(seed, rowCount, columnCount, size, reach);
    if (seed % 3 === 0) columns.push([], [...columns[0]].reverse());
    const initial = picks.map((pick) => pick % columns.length);
    return { seed, columns, rowCount, initial, matrix: coverMatrix(columns, rowCount) };
  });

/** The optimum, by enumerating the sets of rows that 1, 2, ... columns can cover. */
export function enumeratedOptimum(columns, rowCount) {
  const masks = columns.map((column) => column.reduce((mask, row) => mask | (1 << row), 0));
  let reached = new Set([0]);
  let size = 0;
  for (; !reached.has(2 ** rowCount - 1); size++) {
    const next = new Set();
    for (const done of reached) for (const mask of masks) if (mask & ~done & (done + 1)) next.add(done | mask);
    reached = next;
  }
  return size;
}

export function covers(columns, rowCount, chosen) {
  return new Set(chosen).size === chosen.length && new Set(chosen.flatMap((c) => columns[c])).size === rowCount;
}
