import { dropDominatedRows, findDominators } from "../../discrete/set-cover/dominance.js";
import {
  type CoverMatrix,
  columnCount,
  coverMatrix,
  indices,
  rowsOf,
  submatrix,
  transpose,
} from "../../discrete/set-cover/matrix.js";
import { reducing } from "../../discrete/set-cover/reduce.js";
import { Arrangement } from "../../geometry/arrangement/arrangement.js";
import type { Point } from "../../geometry/exact/point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { PointIndex } from "../../geometry/visibility/point-index.js";
import { view } from "../../geometry/visibility/triangular-expansion.js";
import type { Budget } from "../../support/budget.js";
import { atOnce } from "../../support/pauses.js";
import type { Certificate } from "./certificate.js";

/** A set cover problem whose rows are these witnesses. Whatever one guard sees of them, a column holds. */
export interface Block {
  readonly witnesses: readonly Point[];
  readonly matrix: CoverMatrix;
}

/** The block without its other rows, and without the columns that then lie within others. `columns` are those kept. */
export function restricted({ witnesses, matrix }: Block, rows: Int32Array): Block & { columns: Int32Array } {
  const all = indices(columnCount(matrix));
  const shorter = transpose(submatrix(transpose(matrix), rows, all, all.length));
  const dominator = atOnce(findDominators(shorter, new Uint8Array(all.length).fill(1)));
  const columns = all.filter((c) => dominator[c] === c);
  return {
    witnesses: Array.from(rows, (row) => witnesses[row]),
    matrix: submatrix(shorter, columns, indices(rows.length), rows.length),
    columns,
  };
}

/**
 * Drops the witnesses that are seen whenever another is. That needs no proof, since a bound for some of the witnesses
 * holds for all. Unlike in `reduce`, a forced column keeps one witness, which is the reason for it.
 */
function essential(whole: Block, budget: Budget): Block {
  let block = whole;
  for (;;) {
    budget.check();
    const { matrix } = block;
    const dropped = new Uint8Array(matrix.rowCount);
    atOnce(
      dropDominatedRows(matrix, transpose(matrix), new Uint8Array(matrix.rowCount).fill(1), dropped),
      budget.check,
    );
    if (block !== whole && !dropped.includes(1)) return block;
    const kept = indices(matrix.rowCount).filter((row) => !dropped[row]);
    block = restricted(block, kept);
  }
}

/** For each point, the witnesses that it sees. */
export function sightFrom(room: Polygon, points: readonly Point[], witnesses: readonly Point[]): number[][] {
  const index = new PointIndex(room.mesh, witnesses);
  return points.map((point) => index.seenBy(view(room, point)));
}

/** The set cover of a room's witnesses, in blocks such that no guard sees witnesses of two. */
export function blocksOf(
  room: Polygon,
  witnesses: readonly Point[],
  guards: Certificate["problem"]["guards"],
  budget: Budget,
): Block[] {
  const lightColumns = (): Int32Array[] => {
    const views = witnesses.map((witness) => view(room, witness));
    return new Arrangement(room, views, { check: budget.check }).light.map((avp) => avp.seenBy);
  };
  const columns = guards === "vertex" ? sightFrom(room, room.vertices, witnesses) : lightColumns();
  const block = essential({ witnesses, matrix: coverMatrix(columns, witnesses.length) }, budget);
  const { forced, parts } = atOnce(reducing(block.matrix));
  const pieces = [...forced.map((c) => ({ rows: rowsOf(block.matrix, c), matrix: coverMatrix([[0]], 1) })), ...parts];
  return pieces.map(({ rows, matrix }) => ({ witnesses: Array.from(rows, (row) => block.witnesses[row]), matrix }));
}
