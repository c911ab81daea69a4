import Flatbush from "flatbush";
import { COST, countWork } from "../../support/work.js";
import { EPSILON } from "../exact/filter.js";
import { Line } from "../exact/line.js";
import type { Point } from "../exact/point.js";
import { orientation } from "../exact/predicates.js";
import type { BoundarySweep } from "./boundary-sweep.js";
import { flipToDelaunay } from "./delaunay.js";
import { nextHalf, previousHalf, triangleOf } from "./half-edges.js";
import { triangulate } from "./triangulate.js";

/** A polygon's triangulation in flat arrays, with point location. Corners and walls are numbered as in the sweep. */
export class Mesh {
  readonly points: readonly Point[];
  /** The corners' doubles, the largest error among them, and the larger side of their bounding box. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly error: number;
  readonly extent: number;
  /** The corner at which a wall ends; the wall that ends at a corner; the next corner at the same place. */
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly sibling: Int32Array;
  readonly walls: readonly Line[];
  /** The corner at which a half-edge starts. */
  readonly corner: Int32Array;
  /** The opposite half-edge, or ~wall for a half-edge on a wall. */
  readonly twin: Int32Array;
  /** The half-edge on each wall. */
  readonly wallHalf: Int32Array;
  private readonly cornerOf: Map<Point, number>;
  private boxes: Flatbush | undefined;

  constructor(sweep: BoundarySweep) {
    const { points, next, sibling } = sweep;
    this.points = points;
    this.x = Float64Array.from(points, (point) => point.x);
    this.y = Float64Array.from(points, (point) => point.y);
    this.error = points.reduce((most, point) => Math.max(most, point.error), 0);
    this.extent = Math.max(spread(this.x), spread(this.y));
    this.next = next;
    this.sibling = sibling;
    this.previous = new Int32Array(points.length);
    for (let wall = 0; wall < points.length; wall++) this.previous[next[wall]] = wall;
    this.walls = points.map((from, wall) => new Line(from, points[next[wall]]));
    this.corner = triangulate(sweep, this.previous);
    this.twin = pairHalfEdges(this.corner, next);
    flipToDelaunay(points, this.corner, this.twin);
    this.wallHalf = new Int32Array(points.length);
    for (let half = 0; half < this.twin.length; half++) if (this.twin[half] < 0) this.wallHalf[~this.twin[half]] = half;
    this.cornerOf = new Map(points.map((point, corner) => [point, corner]));
    this.boxes = undefined;
  }

  get triangleCount(): number {
    return this.corner.length / 3;
  }

  /** The next half-edge anticlockwise out of the same corner; negative after the last. */
  turnLeft(half: number): number {
    return this.twin[previousHalf(half)];
  }

  /** A corner whose Point is this very object, or -1. */
  cornerAt(point: Point): number {
    return this.cornerOf.get(point) ?? -1;
  }

  /** The side of a half-edge on which a point lies. */
  side(half: number, point: Point): number {
    if (this.twin[half] < 0) return this.walls[~this.twin[half]].side(point);
    return orientation(this.points[this.corner[half]], this.points[this.corner[nextHalf(half)]], point);
  }

  /** All closed triangles that hold a point: none if it is outside, several on a diagonal or at a vertex. */
  trianglesAt(point: Point): number[] {
    const first = this.cornerAt(point);
    if (first >= 0) return this.trianglesRound(first);
    countWork(COST.location);
    this.boxes ??= this.indexBoxes();
    const { x, y } = point;
    return this.boxes.search(low(x, point), low(y, point), high(x, point), high(y, point), (t) => {
      return this.side(3 * t, point) >= 0 && this.side(3 * t + 1, point) >= 0 && this.side(3 * t + 2, point) >= 0;
    });
  }

  /** The triangles whose boxes meet the box round some points. No other holds any of their convex hull. */
  trianglesNear(points: readonly Point[]): number[] {
    countWork(COST.location);
    this.boxes ??= this.indexBoxes();
    const least = (value: (point: Point) => number): number =>
      points.reduce((most, point) => Math.min(most, value(point)), Number.POSITIVE_INFINITY);
    return this.boxes.search(
      least((p) => low(p.x, p)),
      least((p) => low(p.y, p)),
      -least((p) => -high(p.x, p)),
      -least((p) => -high(p.y, p)),
    );
  }

  isOnBoundary(point: Point): boolean {
    const isOnWall = (half: number): boolean => this.twin[half] < 0 && this.side(half, point) === 0;
    return this.trianglesAt(point).some((t) => isOnWall(3 * t) || isOnWall(3 * t + 1) || isOnWall(3 * t + 2));
  }

  private trianglesRound(first: number): number[] {
    const triangles: number[] = [];
    let corner = first;
    do {
      for (let half = this.wallHalf[corner]; half >= 0; half = this.turnLeft(half)) triangles.push(triangleOf(half));
      corner = this.sibling[corner];
    } while (corner !== first);
    return triangles;
  }

  private indexBoxes(): Flatbush {
    const boxes = new Flatbush(this.triangleCount, 8);
    for (let half = 0; half < this.corner.length; half += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => this.points[this.corner[half + k]]);
      boxes.add(
        Math.min(low(a.x, a), low(b.x, b), low(c.x, c)),
        Math.min(low(a.y, a), low(b.y, b), low(c.y, c)),
        Math.max(high(a.x, a), high(b.x, b), high(c.x, c)),
        Math.max(high(a.y, a), high(b.y, b), high(c.y, c)),
      );
    }
    boxes.finish();
    return boxes;
  }
}

/** A double no larger than the point's true coordinate. */
function low(coordinate: number, point: Point): number {
  if (!Number.isFinite(coordinate)) return Number.NEGATIVE_INFINITY;
  // An unfiltered point's doubles are rounded from its exact value, so they are good for a box all the same.
  const error = point.error === Number.POSITIVE_INFINITY ? 2 * Number.MIN_VALUE : point.error;
  return coordinate - 2 * (error + EPSILON * Math.abs(coordinate));
}

function high(coordinate: number, point: Point): number {
  return -low(-coordinate, point);
}

function spread(values: Float64Array): number {
  return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
}

function pairHalfEdges(corner: Int32Array, next: Int32Array): Int32Array {
  const twin = new Int32Array(corner.length);
  const waiting = new Map<number, number>();
  for (let half = 0; half < corner.length; half++) {
    const from = corner[half];
    const to = corner[nextHalf(half)];
    const other = waiting.get(to * next.length + from);
    if (next[from] === to) twin[half] = ~from;
    else if (other === undefined) waiting.set(from * next.length + to, half);
    else [twin[half], twin[other]] = [other, half];
  }
  return twin;
}
