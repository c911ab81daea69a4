import type { Point } from "../exact/point.js";
import { samePoint } from "../exact/predicates.js";
import type { View } from "../visibility/view.js";
import type { Cells } from "./cells.js";
import type { Subdivision } from "./subdivision.js";

/** Gets a cell and those who see it: `seers[0..count)`, in no order, and only valid during the call. */
export type CellVisitor = (cell: number, seers: Int32Array, count: number) => void;

/** The views that hold the start of a wall. */
function seersOfWallStart(views: readonly View[], wall: number, corner: Point): number[] {
  return views.flatMap(({ pieces, origin }, view) => {
    for (let i = 0; i < pieces.length; i += 3) {
      if (pieces[i] !== wall) continue;
      const startsAtOrigin = pieces[i + 1] < 0 && samePoint(origin, corner);
      if (pieces[i + 1] === wall || startsAtOrigin) return [view];
    }
    return [];
  });
}

/**
 * Visits every cell with the set of views that hold it. The set is never stored by cell: it changes by a window's
 * views each time that the walk steps over one.
 */
export function walkCells(subdivision: Subdivision, cells: Cells, views: readonly View[], visit: CellVisitor): void {
  const { next, chordOf, nodes, mesh, firstWallSegment } = subdivision;
  const { start, items } = subdivision.chords.lit;
  const { cellOf } = cells;
  const seers = new Int32Array(views.length);
  const place = new Int32Array(views.length);
  const visited = new Uint8Array(cells.first.length);
  // The half-edge by which the walk entered each cell on its path.
  const entries = new Int32Array(cells.first.length);
  let count = 0;

  const add = (view: number): void => {
    place[view] = count;
    seers[count++] = view;
  };
  const stepOver = (half: number): void => {
    const dart = 2 * chordOf[half >> 1] + (half & 1);
    for (let i = start[dart]; i < start[dart + 1]; i++) {
      const last = seers[--count];
      place[last] = place[items[i]];
      seers[place[last]] = last;
    }
    for (let i = start[dart ^ 1]; i < start[(dart ^ 1) + 1]; i++) add(items[i]);
  };

  const walkFrom = (root: number): void => {
    let depth = 0;
    entries[0] = root;
    for (let half = next[root]; ; half = next[half]) {
      if (half === entries[depth]) {
        if (depth-- === 0) return;
      } else if (half >= 2 * firstWallSegment || visited[cellOf[half ^ 1]]) {
        continue;
      } else {
        entries[++depth] = half ^ 1;
      }
      stepOver(half);
      half ^= 1;
      if (visited[cellOf[half]]) continue;
      visited[cellOf[half]] = 1;
      visit(cellOf[half], seers, count);
    }
  };

  // Rings that touch twice can part the floor, so there may be several walks.
  for (let wall = 0; wall < mesh.points.length; wall++) {
    const root = 2 * (firstWallSegment + nodes.firstOnWall[wall]);
    if (visited[cellOf[root]]) continue;
    count = 0;
    for (const view of seersOfWallStart(views, wall, mesh.points[wall])) add(view);
    visited[cellOf[root]] = 1;
    visit(cellOf[root], seers, count);
    walkFrom(root);
  }
}
