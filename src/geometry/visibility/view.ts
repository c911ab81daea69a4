import { COST, countWork } from "../../support/work.js";
import { ringArea } from "../exact/area.js";
import { intersection } from "../exact/constructions.js";
import { Line } from "../exact/line.js";
import { type Point, type PointLike, toPoint } from "../exact/point.js";
import { orientation } from "../exact/predicates.js";
import type { Mesh } from "../polygon/mesh.js";
import { type Window, windowsOf } from "./windows.js";

/** In a cone: no ray bounds it on this side. In a piece: it starts or ends at the view's own origin. */
export const NONE = -1;

/**
 * What one point sees: the closed, regularised visibility polygon, without needles of zero width. Make one with `view`.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * view(room, [2, 0.5]).contains([0.5, 2]); // false
 */
export class View {
  readonly origin: Point;
  /** @internal */
  readonly mesh: Mesh;
  /**
   * @internal The pieces of wall in sight, anticlockwise: (wall, right, left) each, where right and left are the
   * corners whose rays end the piece. A ray through an end of the wall is always named by that end.
   */
  readonly pieces: Int32Array;
  /** @internal The view cut up by the mesh: (triangle, right, left) for the part of a triangle between two rays. */
  readonly cones: Int32Array;
  private knownBoundary: readonly Point[] | undefined;
  private knownWindows: readonly Window[] | undefined;

  /** @internal */
  constructor(mesh: Mesh, origin: Point, pieces: Int32Array, cones: Int32Array) {
    this.origin = origin;
    this.mesh = mesh;
    this.pieces = pieces;
    this.cones = cones;
    this.knownBoundary = undefined;
    this.knownWindows = undefined;
  }

  /** The view's ring, anticlockwise. */
  get boundary(): readonly Point[] {
    this.knownBoundary ??= this.findBoundary();
    return this.knownBoundary.slice();
  }

  private findBoundary(): Point[] {
    const { pieces, mesh } = this;
    const ring: Point[] = [];
    for (let i = 0; i < pieces.length; i += 3) {
      const wall = pieces[i];
      const start = this.onWall(wall, pieces[i + 1], wall);
      if (i === 0 || start !== ring[ring.length - 1]) ring.push(start);
      ring.push(this.onWall(wall, pieces[i + 2], mesh.next[wall]));
    }
    if (ring[0] === ring[ring.length - 1]) ring.pop();
    return ring;
  }

  /** In doubles. */
  get area(): number {
    return ringArea(this.boundary);
  }

  /** Whether the origin sees a point. Exact. */
  contains(point: PointLike): boolean {
    const target = toPoint(point);
    const triangles = this.mesh.trianglesAt(target);
    countWork(COST.coneLookup * (this.cones.length / 3));
    for (let cone = 0; cone < this.cones.length; cone += 3) {
      if (triangles.includes(this.cones[cone]) && this.coneHolds(cone, target)) return true;
    }
    return false;
  }

  /** @internal Whether the cone at this offset in `cones` holds a point of its triangle. */
  coneHolds(cone: number, point: Point): boolean {
    const right = this.cones[cone + 1];
    const left = this.cones[cone + 2];
    return (
      (right === NONE || orientation(this.origin, this.mesh.points[right], point) >= 0) &&
      (left === NONE || orientation(this.origin, this.mesh.points[left], point) <= 0)
    );
  }

  /** @internal The parts of the boundary that cross the floor. */
  get windows(): readonly Window[] {
    this.knownWindows ??= windowsOf(this.mesh, this.origin, this.pieces);
    return this.knownWindows;
  }

  /** @internal How Node and notebooks print a view. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `View { origin: ${this.origin}, vertices: ${this.boundary.length}, area: ${this.area} }`;
  }

  private onWall(wall: number, ray: number, end: number): Point {
    if (ray === NONE) return this.origin;
    const through = this.mesh.points[ray];
    return ray === end ? through : intersection(new Line(this.origin, through), this.mesh.walls[wall]);
  }
}
