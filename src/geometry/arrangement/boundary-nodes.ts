import { groupBy } from "../../support/int-list.js";
import { inRanges, type Pausable } from "../../support/pauses.js";
import type { Point } from "../exact/point.js";
import { compareX, compareY } from "../exact/predicates.js";
import type { Mesh } from "../polygon/mesh.js";
import { type Chords, compareAngles, sortRange } from "./chords.js";

/** The corners, and the points where chords end inside walls. They are numbered wall by wall, along each wall. */
export interface BoundaryNodes {
  readonly points: readonly Point[];
  readonly wall: readonly number[];
  /** The node at the start of each wall, and last the number of nodes. */
  readonly firstOnWall: Int32Array;
  /** Node v sends out `darts[start[v]..start[v + 1])`, anticlockwise from the wall that leaves it. */
  readonly start: readonly number[];
  readonly darts: Int32Array;
  /** The node that each dart leaves. */
  readonly origin: Int32Array;
}

export function* findBoundaryNodes(mesh: Mesh, { list: chords, firstBridge }: Chords): Pausable<BoundaryNodes> {
  // Group 2w holds the darts at the corner where wall w starts, and 2w + 1 those inside it.
  const keys = new Int32Array(2 * chords.length);
  chords.forEach(({ start, stop }, c) => {
    keys[2 * c] = 2 * start;
    keys[2 * c + 1] = stop < 0 ? 2 * ~stop + 1 : 2 * stop;
  });
  const { start: groups, items: darts } = groupBy(keys, 2 * mesh.points.length);
  const points: Point[] = [];
  const wall: number[] = [];
  const start: number[] = [];
  const firstOnWall = new Int32Array(mesh.points.length + 1);
  const origin = new Int32Array(darts.length);
  let line = mesh.walls[0];
  let compare = compareX;
  let direction = 1;
  const byAngle = (a: number, b: number): number => {
    const areInOrder = !((a | b) & 1) && Math.max(a, b) < 2 * firstBridge;
    if (areInOrder) return a - b;
    return compareAngles(line, chords[a >> 1].line, a & 1 ? -1 : 1, chords[b >> 1].line, b & 1 ? -1 : 1);
  };
  const byPlace = (a: number, b: number): number => direction * compare(chords[b >> 1].end, chords[a >> 1].end);
  const addNode = (point: Point, onWall: number, first: number, end: number): void => {
    sortRange(darts, first, end, byAngle);
    for (let i = first; i < end; i++) origin[darts[i]] = points.length;
    points.push(point);
    wall.push(onWall);
    start.push(first);
  };

  const addNodesOn = (w: number): void => {
    line = mesh.walls[w];
    firstOnWall[w] = points.length;
    addNode(line.from, w, groups[2 * w], groups[2 * w + 1]);
    const end = groups[2 * w + 2];
    if (end - groups[2 * w + 1] > 1) {
      const { from, to } = line;
      const isSteep = Math.abs(to.y - from.y) > Math.abs(to.x - from.x) || compareX(from, to) === 0;
      compare = isSteep && compareY(from, to) !== 0 ? compareY : compareX;
      direction = compare(from, to);
      sortRange(darts, groups[2 * w + 1], end, byPlace);
    }
    for (let first = groups[2 * w + 1], last = first + 1; first < end; first = last++) {
      while (last < end && byPlace(darts[first], darts[last]) === 0) last++;
      addNode(chords[darts[first] >> 1].end, w, first, last);
    }
  };
  yield* inRanges(mesh.points.length, 64, (first, end) => {
    for (let w = first; w < end; w++) addNodesOn(w);
  });
  firstOnWall[mesh.points.length] = points.length;
  start.push(darts.length);
  return { points, wall, firstOnWall, start, darts, origin };
}
