import type Flatbush from "flatbush";
import { wholeTriangle } from "../geometry/arrangement/convex-piece.js";
import { errorOf } from "../geometry/exact/circles.js";
import type { Line } from "../geometry/exact/line.js";
import type { Point } from "../geometry/exact/point.js";
import { type Box, boxOf, indexOfBoxes } from "../geometry/polygon/doubles.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { findCones } from "../geometry/visibility/triangular-expansion.js";
import { IntList } from "../support/int-list.js";
import { countWork } from "../support/work.js";
import type { Patch } from "./patch.js";

const WORK_PER_CONE = 60;

/** The rooms of a floor as one triangulation, since a share or a number of guards is for all rooms together. */
export class Site {
  /** As in a `Mesh`, but numbered through all rooms. A negative twin is a wall. */
  readonly points: readonly Point[];
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly corner: Int32Array;
  readonly twin: Int32Array;
  readonly triangles: readonly Patch[];
  readonly box: Box;
  /** No two points are farther apart. */
  readonly diameter: number;
  /** Far more than the error in any corner's doubles, or in a distance that is worked out from them. */
  readonly margin: number;
  /** The largest error in a corner's doubles, and the longer side of the box. */
  readonly error: number;
  readonly extent: number;
  private readonly firstTriangles: number[] = [];
  private readonly roomIndex: Flatbush;

  constructor(readonly rooms: readonly Polygon[]) {
    this.points = rooms.flatMap((room) => room.vertices);
    this.x = Float64Array.from(this.points, (point) => point.x);
    this.y = Float64Array.from(this.points, (point) => point.y);
    const triangles: Patch[] = [];
    const corner: number[] = [];
    const twin: number[] = [];
    let firstCorner = 0;
    for (const { mesh } of rooms) {
      const firstHalf = corner.length;
      this.firstTriangles.push(triangles.length);
      for (let t = 0; t < mesh.triangleCount; t++)
        triangles.push({ triangle: triangles.length, ...wholeTriangle(mesh, t) });
      for (const own of mesh.corner) corner.push(firstCorner + own);
      for (const own of mesh.twin) twin.push(own < 0 ? -1 : firstHalf + own);
      firstCorner += mesh.points.length;
    }
    this.triangles = triangles;
    this.corner = Int32Array.from(corner);
    this.twin = Int32Array.from(twin);
    this.roomIndex = indexOfBoxes(rooms.map((room) => boxOf(room.outline)));
    this.box = boxOf(this.points);
    const { left, bottom, right, top } = this.box;
    this.error = this.points.reduce((most, point) => Math.max(most, errorOf(point)), 0);
    this.extent = Math.max(right - left, top - bottom);
    this.margin = 2 ** -42 * Math.max(-left, right, -bottom, top) + 16 * this.error;
    this.diameter = Math.hypot(right - left, top - bottom) + this.margin;
  }

  /** All closed triangles that hold a point. */
  trianglesAt(point: Point): number[] {
    if (this.rooms.length === 1) return this.rooms[0].mesh.trianglesAt(point);
    return this.roomsNear(point).flatMap((i) =>
      this.rooms[i].mesh.trianglesAt(point).map((triangle) => this.firstTriangles[i] + triangle),
    );
  }

  /** The numbers of the rooms whose boxes may hold a point. */
  roomsNear(point: Point): number[] {
    const { x, y } = point;
    const blur = this.margin + errorOf(point);
    return this.roomIndex.search(x - blur, y - blur, x + blur, y + blur);
  }

  /** What is listed by triangle, listed by room. */
  byRoom<T>(byTriangle: readonly (readonly T[])[]): T[][] {
    return this.firstTriangles.map((first, i) => byTriangle.slice(first, this.firstTriangles[i + 1]).flat());
  }

  /** Some patches or places, by their triangles. */
  byTriangle<T>(items: readonly T[], trianglesOf: (item: T) => readonly number[]): T[][] {
    const lists = this.triangles.map((): T[] => []);
    for (const item of items) for (const triangle of trianglesOf(item)) lists[triangle].push(item);
    return lists;
  }

  /** The walls of a triangle, as stretches. */
  wallsOf({ triangle, corners, lines, halves }: Patch): Patch[] {
    return [0, 1, 2]
      .filter((k) => this.twin[3 * triangle + k] < 0)
      .map((k) => ({ triangle, corners: [corners[k], corners[(k + 1) % 3]], lines: [lines[k]], halves: [halves[k]] }));
  }

  /** The walls that pass through a point. `homes` are the triangles that hold it. */
  wallsAt(point: Point, homes: readonly number[]): Line[] {
    return homes.flatMap((home) =>
      this.triangles[home].lines.filter((line, k) => this.twin[3 * home + k] < 0 && line.side(point) === 0),
    );
  }

  /**
   * A point's view as cones (triangle, right, left), as in a `View`, but only as far as `range`: the expansion ends at a
   * side that is surely farther away. `homes` are the triangles that hold the point. The list is overwritten.
   */
  conesOf(origin: Point, homes: readonly number[], range: number, cones: IntList = new IntList()): IntList {
    findCones(this, origin, homes, range + this.margin + 4 * errorOf(origin), cones);
    countWork((WORK_PER_CONE * cones.length) / 3);
    return cones;
  }
}
