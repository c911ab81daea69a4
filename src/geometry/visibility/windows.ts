import { COST, countWork } from "../../support/work.js";
import { Line } from "../exact/line.js";
import type { Point } from "../exact/point.js";
import { comparePoints } from "../exact/predicates.js";
import type { Mesh } from "../polygon/mesh.js";
import { type Chord, runsAlongWall, shoot } from "./chord.js";

/** A chord on the boundary of a view. One that joins two corners starts at the lower-numbered. */
export interface Window {
  readonly chord: Chord;
  readonly litOnLeft: boolean;
}

/** The windows of a view. They fill the gaps between its pieces of wall, and are cut at each corner that they graze. */
export function windowsOf(mesh: Mesh, origin: Point, pieces: Int32Array): Window[] {
  const { points, next } = mesh;
  const windows: Window[] = [];

  const fill = (near: number, far: number, litOnLeft: boolean): void => {
    const line = new Line(origin, points[near]);
    for (let start = near; start !== far; ) {
      const chord = shoot(mesh, start, line);
      if (!chord) throw new Error("a window left the polygon");
      const { stop, triangles } = chord;
      countWork(COST.window);
      if (!runsAlongWall(mesh, chord)) {
        if (stop < 0 || start < stop) windows.push({ chord, litOnLeft });
        else {
          const back = new Line(points[stop], points[start]);
          windows.push({
            chord: { line: back, start: stop, end: points[start], stop: start, triangles },
            litOnLeft: !litOnLeft,
          });
        }
      }
      start = stop;
    }
  };

  for (let i = 0; i < pieces.length; i += 3) {
    const j = (i + 3) % pieces.length;
    if (pieces[i + 2] < 0) continue;
    // Where this piece ends and the next begins: a corner, or ~wall inside a wall.
    const end = pieces[i + 2] === next[pieces[i]] ? pieces[i + 2] : ~pieces[i];
    const begin = pieces[j + 1] === pieces[j] ? pieces[j] : ~pieces[j];
    if (end === begin) continue;
    const endIsNearer =
      begin < 0 || (end >= 0 && comparePoints(origin, points[end]) === comparePoints(points[end], points[begin]));
    if (endIsNearer) fill(end, begin, true);
    else fill(begin, end, false);
  }
  return windows;
}
