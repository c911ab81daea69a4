import { Coverage } from "../geometry/arrangement/coverage.js";
import { type DarkRegion, regionsOf, touchesWall } from "../geometry/arrangement/dark-regions.js";
import type { Point } from "../geometry/exact/point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import type { View } from "../geometry/visibility/view.js";
import type { Sensor } from "./conditions/limit.js";
import { type CoverRules, type Gap, gapsOf } from "./gaps.js";
import { gapOutlines } from "./outline.js";
import { wallOf } from "./patch.js";
import { largestFirst, mostMissed, shareOf, uncoveredPoint } from "./share.js";
import type { Target } from "./target.js";

/** What some guards leave uncovered of what must be covered. */
export interface Uncovered {
  /** Decided exactly. */
  readonly isEmpty: boolean;
  /** The share that is certainly covered. A classic problem is all or nothing, and has none. */
  readonly share?: number;
  /** Whether it may reach a wall. */
  readonly touchesWalls: boolean;
  /** Rings that tile it, for drawing. A stretch of wall is a ring of two points. */
  outlines(): (readonly Point[])[];
  /** For a classic problem: the same for all floor that no guard sees, also if only the walls count. */
  unseenFloor?(): (readonly Point[])[];
  /** Its parts, or so many of them. Each has a point that is not covered. */
  regions(most?: number): DarkRegion[];
}

/** Answers for one set of guards after another. */
export type UncoveredBy = (sensors: readonly Sensor[]) => Uncovered;

/** A gap as strategies know it. Its piece may reach into the circle, but its points are uncovered. */
export function regionOf(gap: Gap, range: number): DarkRegion {
  const point = uncoveredPoint(gap, range);
  const { corners } = gap.patch;
  const walls = wallOf(gap.patch) ? [{ from: corners[0], to: corners[1], point }] : [];
  return { point, pieces: [[...corners]], walls, area: walls.length > 0 ? 0 : mostMissed(gap, range) };
}

export function gapsLeft(model: CoverRules, sensors: readonly Sensor[]): Uncovered {
  const { range } = model;
  const gaps = gapsOf(model, sensors);
  return {
    isEmpty: gaps.length === 0,
    share: shareOf(model, gaps),
    touchesWalls: gaps.length > 0,
    outlines: () => gaps.flatMap((gap) => gapOutlines(gap, range)),
    regions: (most) =>
      largestFirst(gaps, range)
        .slice(0, most)
        .map((gap) => regionOf(gap, range)),
  };
}

/** Whole views need no patches, and only the triangles that a change of guards touched are worked out again. */
export function darknessLeft(
  rooms: readonly Polygon[],
  target: Target,
  viewOf: (guard: Point) => View | undefined,
): UncoveredBy {
  const coverages = rooms.map(({ mesh }) => new Coverage(mesh));
  return (sensors) => {
    const views = sensors.flatMap(({ at }) => viewOf(at) ?? []);
    const dark = rooms.map(({ mesh }, room) => {
      coverages[room].replace(views.filter((view) => view.mesh === mesh));
      const unseen = coverages[room].darkPieces();
      return { mesh, unseen, pieces: unseen.filter((piece) => target.meets(piece, mesh)) };
    });
    return {
      isEmpty: dark.every(({ pieces }) => pieces.length === 0),
      touchesWalls: dark.some(({ mesh, pieces }) => pieces.some((piece) => touchesWall(mesh, piece))),
      outlines: () => dark.flatMap(({ mesh, pieces }) => pieces.flatMap((piece) => target.partsOf(piece, mesh))),
      unseenFloor: () => dark.flatMap(({ unseen }) => unseen.map((piece) => piece.corners)),
      regions: (most) => dark.flatMap(({ mesh, pieces }) => regionsOf(mesh, pieces)).slice(0, most),
    };
  };
}
