import type { CoverMatrix } from "../../discrete/set-cover/matrix.js";
import { DisjointSets } from "../../support/disjoint-sets.js";

/** Some old columns give way to some new ones. It can be made or left out whatever is done with the other moves. */
export interface Move {
  readonly came: number[];
  readonly went: number[];
}

/** Splits the step from the columns 0..oldCount-1 to a cover into moves, linked by the rows that no staying column covers. */
export function movesTo(matrix: CoverMatrix, oldCount: number, cover: readonly number[]): Move[] {
  const rowsOf = (column: number): Int32Array => matrix.rows.subarray(matrix.start[column], matrix.start[column + 1]);
  const stays = new Set(cover.filter((column) => column < oldCount));
  const isSettled = new Uint8Array(matrix.rowCount);
  for (const column of stays) for (const row of rowsOf(column)) isSettled[row] = 1;
  const changed = [...new Set([...Array(oldCount).keys(), ...cover])].filter((column) => !stays.has(column));
  const sets = new DisjointSets(changed.length);
  const firstIn = new Map<number, number>();
  changed.forEach((column, i) => {
    for (const row of rowsOf(column)) {
      if (isSettled[row]) continue;
      sets.join(i, firstIn.get(row) ?? i);
      if (!firstIn.has(row)) firstIn.set(row, i);
    }
  });
  const moves = changed.map((): Move => ({ came: [], went: [] }));
  for (const [i, column] of changed.entries()) moves[sets.find(i)][column < oldCount ? "went" : "came"].push(column);
  return moves.filter((_, i) => sets.find(i) === i);
}
