import { DisjointSets } from "../../support/disjoint-sets.js";
import { type Groups, groupBy, IntList } from "../../support/int-list.js";
import { inRanges, type Pausable } from "../../support/pauses.js";
import { Line } from "../exact/line.js";
import { nextHalf, triangleOf } from "../polygon/half-edges.js";
import type { Mesh } from "../polygon/mesh.js";
import type { Chord } from "../visibility/chord.js";
import type { Window } from "../visibility/windows.js";

/**
 * The distinct chords under some views' windows. Chord c has two darts: 2c runs along it and 2c + 1 against it.
 * The chords from `firstBridge` on bound no view. They tie loose holes to the rest, so that every cell is one cycle.
 * Those before it are in order: by the corner that they start at, and anticlockwise from the wall that leaves it.
 */
export interface Chords {
  readonly list: readonly Chord[];
  readonly firstBridge: number;
  /** For each dart, the views that have a window here and lie on its left. */
  readonly lit: Groups;
}

/** Orders lines out of one point anticlockwise, starting just after `zero`. A direction of -1 reverses a line. */
export function compareAngles(zero: Line, a: Line, aDirection: number, b: Line, bDirection: number): number {
  const aIsLate = zero.turn(a) * aDirection <= 0;
  const bIsLate = zero.turn(b) * bDirection <= 0;
  return aIsLate === bIsLate ? b.turn(a) * aDirection * bDirection : aIsLate ? 1 : -1;
}

export function* collectChords(mesh: Mesh, views: readonly (readonly Window[])[]): Pausable<Chords> {
  const windows: Window[] = [];
  const owners = new IntList();
  const starts = new IntList();
  views.forEach((ofView, view) => {
    for (const window of ofView) {
      windows.push(window);
      owners.push(view);
      starts.push(window.chord.start);
    }
  });
  const { start, items } = groupBy(starts.view(), mesh.points.length);
  const list: Chord[] = [];
  const darts = new Int32Array(windows.length);
  // The order is that of `compareAngles`, with the half turn of each window worked out only once.
  const isLate = new Uint8Array(windows.length);
  const compare = (a: number, b: number): number => {
    const p = windows[a].chord;
    const q = windows[b].chord;
    if (p.stop >= 0 && p.stop === q.stop) return 0;
    return isLate[a] - isLate[b] || q.line.turn(p.line);
  };
  const collectAt = (corner: number): void => {
    const first = start[corner];
    const end = start[corner + 1];
    for (let i = first; i < end; i++)
      isLate[items[i]] = mesh.walls[corner].turn(windows[items[i]].chord.line) > 0 ? 0 : 1;
    sortRange(items, first, end, compare);
    for (let i = first; i < end; i++) {
      const { chord, litOnLeft } = windows[items[i]];
      if (i === first || chord.stop !== list[list.length - 1].stop || compare(items[i - 1], items[i]) !== 0)
        list.push(chord);
      darts[items[i]] = 2 * (list.length - 1) + (litOnLeft ? 0 : 1);
    }
  };
  yield* inRanges(mesh.points.length, 64, (first, end) => {
    for (let corner = first; corner < end; corner++) if (start[corner] < start[corner + 1]) collectAt(corner);
  });
  const firstBridge = list.length;
  addBridges(mesh, list);
  return { list, firstBridge, lit: groupBy(darts, 2 * list.length, owners.view()) };
}

/** A stable sort of `items[first..end)`. Most ranges here are tiny, and the built-in sort is slow to start. */
export function sortRange(
  items: Int32Array,
  first: number,
  end: number,
  compare: (a: number, b: number) => number,
): void {
  if (end - first > 12) {
    items.subarray(first, end).sort(compare);
    return;
  }
  for (let i = first + 1; i < end; i++) {
    const item = items[i];
    let j = i;
    for (; j > first && compare(items[j - 1], item) > 0; j--) items[j] = items[j - 1];
    items[j] = item;
  }
}

function addBridges(mesh: Mesh, list: Chord[]): void {
  const { corner, twin, points, next } = mesh;
  const linked = new DisjointSets(points.length);
  for (let wall = 0; wall < points.length; wall++) linked.join(wall, next[wall]);
  for (const { start, stop } of list) linked.join(start, stop < 0 ? ~stop : stop);
  for (let half = 0; half < corner.length; half++) {
    const start = corner[half];
    const stop = corner[nextHalf(half)];
    if (twin[half] < half || linked.find(start) === linked.find(stop)) continue;
    linked.join(start, stop);
    const line = new Line(points[start], points[stop]);
    list.push({ line, start, end: points[stop], stop, triangles: [triangleOf(half)] });
  }
}
