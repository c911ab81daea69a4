import { type CoverMatrix, coverMatrix } from "../discrete/set-cover/matrix.js";
import { type ConvexShape, cornersOf } from "../geometry/arrangement/convex-shape.js";
import type { FloorShape } from "../geometry/arrangement/floor-shape.js";
import { onFloor } from "../geometry/arrangement/sight.js";
import { WeakVisibility } from "../geometry/arrangement/weak-visibility.js";
import type { Point } from "../geometry/exact/point.js";
import { checkGallery, type Polygon } from "../geometry/polygon/polygon.js";
import { PointIndex } from "../geometry/visibility/point-index.js";
import type { View } from "../geometry/visibility/view.js";
import { workbench } from "../strategies/workbench.js";
import { listArgument } from "../support/arguments.js";
import { append } from "../support/lists.js";
import { atOnce, mapped, type Pausable } from "../support/pauses.js";

/** The candidates or the witnesses, numbered, and kept by place. */
class Side {
  readonly shapes: FloorShape[] = [];
  /** The single points, and the number of each among all shapes. */
  readonly points: PointIndex;
  readonly pointNumbers: number[] = [];
  /** The numbers of the other shapes, under each triangle that they touch. */
  readonly wide: Map<number, number[]> = new Map();

  constructor(gallery: Polygon) {
    this.points = new PointIndex(gallery.mesh);
  }

  add(shape: FloorShape): void {
    const number = this.shapes.length;
    this.shapes.push(shape);
    if (shape.corners.length > 1) for (const triangle of shape.parts.keys()) append(this.wide, triangle, number);
    else this.pointNumbers[this.points.add(shape.corners[0])] = number;
  }

  /** The shapes that are no single points, and touch one of these triangles. */
  wideIn(triangles: Iterable<number>): number[] {
    return [...new Set([...triangles].flatMap((triangle) => this.wide.get(triangle) ?? []))];
  }
}

function* sideOf(gallery: Polygon, role: string, given: readonly ConvexShape[]): Pausable<Side> {
  const side = new Side(gallery);
  const shapes = listArgument(`the ${role} list`, "points, segments or convex pieces", given);
  yield* mapped(shapes, (shape) => side.add(onFloor(gallery, cornersOf(shape), role)));
  return side;
}

export function* findSightMatrix(
  gallery: Polygon,
  candidates: readonly ConvexShape[],
  witnesses: readonly ConvexShape[],
  viewOf: (point: Point) => View,
): Pausable<CoverMatrix> {
  const seers = yield* sideOf(gallery, "candidate", candidates);
  const seen = yield* sideOf(gallery, "witness", witnesses);
  const visibility = new WeakVisibility(gallery, viewOf);
  const columns = seers.shapes.map((): number[] => []);
  // Sight is mutual, so one view from a point tells all who see it.
  for (const row of seen.pointNumbers) {
    yield;
    const witness = seen.shapes[row];
    for (const point of seers.points.seenBy(viewOf(witness.corners[0]))) columns[seers.pointNumbers[point]].push(row);
    if (seers.wide.size === 0) continue;
    const beams = yield* visibility.beamsFrom(witness);
    for (const column of seers.wideIn(beams.keys())) if (seers.shapes[column].meets(beams)) columns[column].push(row);
  }
  for (const [column, candidate] of seen.wide.size > 0 ? seers.shapes.entries() : []) {
    yield;
    const beams = yield* visibility.beamsFrom(candidate);
    for (const row of seen.wideIn(beams.keys())) if (seen.shapes[row].liesIn(beams)) columns[column].push(row);
  }
  for (const rows of columns) rows.sort((a, b) => a - b);
  return coverMatrix(columns, witnesses.length);
}

/**
 * The set cover of some witnesses by some candidates: column c covers row w if candidate c sees witness w. Each may also be
 * a segment or a convex piece. A candidate sees whatever some point of it sees, and a witness must be seen whole.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * (await minimumCover(sightMatrix(room, room.convexVertices, room.edges))).columns; // [0]
 */
export function sightMatrix(
  gallery: Polygon,
  candidates: readonly ConvexShape[],
  witnesses: readonly ConvexShape[],
): CoverMatrix {
  const { view, check } = workbench();
  return atOnce(
    findSightMatrix(checkGallery(gallery), candidates, witnesses, (point) => view(gallery, point)),
    check,
  );
}
