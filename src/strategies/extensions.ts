import { Cells } from "../geometry/arrangement/cells.js";
import { Subdivision } from "../geometry/arrangement/subdivision.js";
import { Line } from "../geometry/exact/line.js";
import type { Point } from "../geometry/exact/point.js";
import { interiorPoint } from "../geometry/polygon/interior-point.js";
import type { Mesh } from "../geometry/polygon/mesh.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { shoot } from "../geometry/visibility/chord.js";
import type { Window } from "../geometry/visibility/windows.js";
import { mapped, type Pausable } from "../support/pauses.js";

/** Each wall carried on past its reflex ends, as far as the boundary, in the form that a `Subdivision` overlays. */
export function edgeExtensions(gallery: Polygon): Window[] {
  const { mesh, edges } = gallery;
  const { points, next, previous } = mesh;
  const extend = (behind: number, corner: number): Window[] => {
    const chord = shoot(mesh, corner, new Line(points[behind], points[corner]));
    if (!chord) return [];
    // A chord between two corners starts at the lower-numbered.
    const isBackwards = chord.stop >= 0 && chord.stop < corner;
    const turned = isBackwards && shoot(mesh, chord.stop, new Line(chord.end, points[corner]));
    return [{ chord: turned || chord, litOnLeft: true }];
  };
  return edges.flatMap(({ fromAngle }, corner) =>
    fromAngle === "reflex" ? [...extend(previous[corner], corner), ...extend(next[corner], corner)] : [],
  );
}

/** A point in each face that some lists of windows make; or only in the cells beside a window of one list. */
export function* facePoints(mesh: Mesh, lists: readonly (readonly Window[])[], beside?: number): Pausable<Point[]> {
  const subdivision = yield* Subdivision.of(mesh, lists);
  const cells = yield* Cells.of(subdivision);
  const chosen =
    beside === undefined
      ? [...cells.first.keys()].filter((cell) => cells.standsForFace(cell))
      : [...new Set(halvesOfList(subdivision, beside).map((half) => cells.cellOf[half]))];
  return yield* mapped(chosen, (cell) => interiorPoint(cells.cellRing(cell)), 256);
}

function halvesOfList({ chords, firstSegment }: Subdivision, list: number): number[] {
  const { start, items } = chords.lit;
  const halves: number[] = [];
  for (let chord = 0; chord < chords.firstBridge; chord++) {
    if (!items.subarray(start[2 * chord], start[2 * chord + 2]).includes(list)) continue;
    for (let half = 2 * firstSegment[chord]; half < 2 * firstSegment[chord + 1]; half++) halves.push(half);
  }
  return halves;
}
