import { intersection } from "../exact/constructions.js";
import type { Line } from "../exact/line.js";
import type { Point } from "../exact/point.js";
import { nextHalf, previousHalf, triangleOf } from "../polygon/half-edges.js";
import type { Mesh } from "../polygon/mesh.js";

/**
 * A segment across the floor, from a corner to the first point of the boundary that it meets. So two chords that
 * overlap are the same.
 */
export interface Chord {
  /** Directed from the start to the end. */
  readonly line: Line;
  readonly start: number;
  readonly end: Point;
  /** The corner at which it ends, or ~wall if it ends inside a wall. */
  readonly stop: number;
  /** The triangles that it passes. One along a diagonal names the triangle on one side. */
  readonly triangles: readonly number[];
}

/** The chord that leaves a corner along a line through it, if the line goes on across the floor or along a wall. */
export function shoot(mesh: Mesh, start: number, line: Line): Chord | undefined {
  const { corner, points } = mesh;
  let half = mesh.wallHalf[start];
  let right = line.side(points[corner[nextHalf(half)]]);
  for (; half >= 0; half = mesh.turnLeft(half)) {
    const left = line.side(points[corner[previousHalf(half)]]);
    if (right < 0 && left > 0) return walk(mesh, start, line, nextHalf(half));
    if (right < left && right * left === 0) {
      const stop = corner[right === 0 ? nextHalf(half) : previousHalf(half)];
      return { line, start, end: points[stop], stop, triangles: [triangleOf(half)] };
    }
    right = left;
  }
  return undefined;
}

function walk(mesh: Mesh, start: number, line: Line, first: number): Chord {
  const triangles = [triangleOf(first)];
  for (let exit = first; ; ) {
    const entry = mesh.twin[exit];
    if (entry < 0) return { line, start, end: intersection(line, mesh.walls[~entry]), stop: entry, triangles };
    triangles.push(triangleOf(entry));
    const apex = mesh.corner[previousHalf(entry)];
    const side = line.side(mesh.points[apex]);
    if (side === 0) return { line, start, end: mesh.points[apex], stop: apex, triangles };
    exit = side > 0 ? nextHalf(entry) : previousHalf(entry);
  }
}

export function runsAlongWall(mesh: Mesh, { start, stop }: Chord): boolean {
  return stop === mesh.next[start] || stop === mesh.previous[start];
}
