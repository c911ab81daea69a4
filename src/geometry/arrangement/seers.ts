import type { Pausable } from "../../support/pauses.js";
import { orientation } from "../exact/predicates.js";
import { nextHalf, previousHalf, triangleOf } from "../polygon/half-edges.js";
import { NONE, type View } from "../visibility/view.js";
import type { Cells } from "./cells.js";
import type { Subdivision } from "./subdivision.js";

/** Gets a cell and those who see it: `seers[0..count)`, in no order, and only valid during the call. */
export type CellVisitor = (cell: number, seers: Int32Array, count: number) => void;

/** The half-edge that the walk looks at next, and how many cells it is from its root. */
interface Position {
  readonly half: number;
  readonly depth: number;
}

const STEPS_BETWEEN_PAUSES = 1 << 16;

/** Whether a view holds the floor just beside the start of a wall: a hair along it, and a far smaller hair off it. */
function holdsWallStart({ cones, origin, mesh }: View, wall: number): boolean {
  const half = mesh.wallHalf[wall];
  const triangle = triangleOf(half);
  const sideOf = (ray: number): number => {
    const side = (at: number): number => orientation(origin, mesh.points[ray], mesh.points[mesh.corner[at]]);
    return side(half) || side(nextHalf(half)) || side(previousHalf(half));
  };
  for (let cone = 0; cone < cones.length; cone += 3) {
    if (cones[cone] !== triangle) continue;
    const [right, left] = [cones[cone + 1], cones[cone + 2]];
    if ((right === NONE || sideOf(right) > 0) && (left === NONE || sideOf(left) < 0)) return true;
  }
  return false;
}

/**
 * Visits every cell with the set of views that hold it. The set is never stored by cell: it changes by a window's
 * views each time that the walk steps over one.
 */
export function* walkCells(
  subdivision: Subdivision,
  cells: Cells,
  views: readonly View[],
  visit: CellVisitor,
): Pausable {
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

  /** Walks on for a while. Returns where it paused, or nothing if it is back at its root. */
  const walkOn = (from: Position): Position | undefined => {
    let { half, depth } = from;
    for (let steps = 0; steps < STEPS_BETWEEN_PAUSES; steps++, half = next[half]) {
      if (half === entries[depth]) {
        if (depth === 0) return undefined;
        depth--;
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
    return { half, depth };
  };

  // Rings that touch twice can part the floor, so there may be several walks.
  for (let wall = 0; wall < mesh.points.length; wall++) {
    const root = 2 * (firstWallSegment + nodes.firstOnWall[wall]);
    if (visited[cellOf[root]]) continue;
    count = 0;
    for (let view = 0; view < views.length; view++) if (holdsWallStart(views[view], wall)) add(view);
    visited[cellOf[root]] = 1;
    visit(cellOf[root], seers, count);
    entries[0] = root;
    for (let paused = walkOn({ half: next[root], depth: 0 }); paused; paused = walkOn(paused)) yield;
  }
}
