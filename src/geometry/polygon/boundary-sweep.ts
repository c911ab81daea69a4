import { InputError } from "../../support/input-error.js";
import { append } from "../../support/lists.js";
import type { Point } from "../exact/point.js";
import { comparePoints, orientation, samePoint, segmentsCross } from "../exact/predicates.js";
import { type NamedWall, placeName, ringName, wallsFault } from "./faults.js";
import { SweepStatus } from "./sweep-status.js";

/**
 * Sweeps the rings from left to right, and throws an InputError unless they bound a polygon: no two walls cross or
 * overlap, and floor and outside alternate along every vertical line.
 *
 * Vertices are numbered through all rings. Wall i leaves vertex i. A corner is one wedge of floor at a vertex, named
 * after the wall that leaves it; where rings touch, several corners share one place.
 */
export class BoundarySweep {
  /** Corners at one place share one Point. */
  readonly points: Point[];
  /** The vertices by x, then y. */
  readonly order: number[];
  /** For each vertex, the position in `order` of the first vertex at its place. */
  readonly rank: Int32Array;
  /** For each vertex, the wall straight under it, or -1. */
  readonly below: Int32Array;
  /** For each ring, whether it has the floor on its right. */
  readonly backwards: boolean[] = [];
  /** The points at which other rings touch the inside of a wall, by wall. */
  readonly touches: Map<number, Point[]> = new Map();
  /** The corner at which each wall ends. Valid when no ring is backwards and there are no touches. */
  readonly next: Int32Array;
  /** The next corner at the same place, in a cycle. */
  readonly sibling: Int32Array;

  private readonly ring: Int32Array;
  private readonly after: Int32Array;
  private readonly before: Int32Array;
  private readonly status: SweepStatus = new SweepStatus();
  /** Crossing walls also look misplaced, and are the better message, so this waits for the end of the sweep. */
  private misplaced: string | undefined;

  constructor(rings: readonly (readonly Point[])[]) {
    const points = rings.flat();
    const ints = (): Int32Array => new Int32Array(points.length);
    this.points = points;
    [this.rank, this.below, this.sibling, this.ring, this.after, this.before] = Array.from({ length: 6 }, ints);
    let first = 0;
    rings.forEach(({ length }, ring) => {
      for (let i = 0; i < length; i++) {
        this.ring[first + i] = ring;
        this.after[first + i] = first + ((i + 1) % length);
        this.before[first + ((i + 1) % length)] = first + i;
      }
      first += length;
    });
    this.next = this.after.slice();
    this.order = points.map((_, i) => i).sort((a, b) => comparePoints(points[a], points[b]));
    this.rankPlaces();
    for (let start = 0, end = 0; start < points.length; start = end) {
      while (end < points.length && this.rank[this.order[end]] === start) end++;
      this.visit(this.order.slice(start, end));
    }
    if (this.misplaced) throw new InputError(this.misplaced);
  }

  private rankPlaces(): void {
    const { points, order, rank } = this;
    order.forEach((vertex, i) => {
      const repeats = i > 0 && samePoint(points[vertex], points[order[i - 1]]);
      rank[vertex] = repeats ? rank[order[i - 1]] : i;
      if (repeats) points[vertex] = points[order[i - 1]];
    });
  }

  headsRight(wall: number): boolean {
    return this.rank[wall] < this.rank[this.after[wall]];
  }

  private left(wall: number): Point {
    return this.points[this.headsRight(wall) ? wall : this.after[wall]];
  }

  private right(wall: number): Point {
    return this.points[this.headsRight(wall) ? this.after[wall] : wall];
  }

  private hasFloorAbove(wall: number): boolean {
    return wall >= 0 && this.headsRight(wall) !== this.backwards[this.ring[wall]];
  }

  private named(wall: number): NamedWall {
    return { ring: this.ring[wall], from: this.points[wall], to: this.points[this.after[wall]] };
  }

  /** Handles all the vertices at one place. */
  private visit(vertices: readonly number[]): void {
    const { status } = this;
    const place = this.points[vertices[0]];
    const side = (wall: number): number => orientation(this.left(wall), this.right(wall), place);
    status.seek((wall) => side(wall) > 0);
    const ending: number[] = [];
    for (; status.after >= 0 && side(status.after) === 0; status.removeAfter()) ending.push(status.after);
    const starting = this.wallsLeaving(vertices, ending);
    vertices.forEach((vertex, i) => {
      this.below[vertex] = status.before;
      this.sibling[vertex] = vertices[(i + 1) % vertices.length];
    });
    this.checkApart(status.before, starting[0] ?? status.after);
    for (const wall of starting) {
      this.checkFloor(wall, status.before, place);
      status.insert(wall);
    }
    if (starting.length > 0) this.checkApart(status.before, status.after);
    if (vertices.length > 1) this.linkCorners([...starting, ...ending.reverse()], place);
  }

  /** The walls that go on to the right of a place, from bottom to top. */
  private wallsLeaving(vertices: readonly number[], ending: readonly number[]): number[] {
    const place = this.points[vertices[0]];
    const walls = ending.filter((wall) => this.right(wall) !== place);
    if (walls.length > 1) throw wallsFault("crosses", this.named(walls[0]), this.named(walls[1]));
    for (const wall of walls) append(this.touches, wall, place);
    for (const vertex of vertices) {
      if (this.headsRight(vertex)) walls.push(vertex);
      if (!this.headsRight(this.before[vertex])) walls.push(this.before[vertex]);
    }
    // A sort must compare every pair that ends up side by side, so it meets every overlap.
    return walls.sort((a, b) => {
      const turn = orientation(place, this.right(b), this.right(a));
      if (turn === 0) throw wallsFault("overlaps", this.named(b), this.named(a));
      return turn;
    });
  }

  private checkApart(a: number, b: number): void {
    if (a >= 0 && b >= 0 && segmentsCross(this.left(a), this.right(a), this.left(b), this.right(b))) {
      throw wallsFault("crosses", this.named(a), this.named(b));
    }
  }

  private checkFloor(wall: number, under: number, place: Point): void {
    const ring = this.ring[wall];
    const isFirst = this.backwards[ring] === undefined;
    // A ring's inside lies above the first of its walls that the sweep meets.
    if (isFirst) this.backwards[ring] = this.headsRight(wall) !== (ring === 0);
    if (this.hasFloorAbove(wall) !== this.hasFloorAbove(under)) return;
    const other = under < 0 ? 0 : this.ring[under];
    const fault = !isFirst
      ? `crosses ${other === ring ? "itself" : "another ring"}`
      : other === 0
        ? "lies outside the outline"
        : `lies inside ${ringName(other)}`;
    this.misplaced ??= `${ringName(ring)} ${fault} at ${placeName(place)}`;
  }

  /** Pairs each wall that leaves a place with the next one anticlockwise, which bounds the same wedge of floor. */
  private linkCorners(around: readonly number[], place: Point): void {
    around.forEach((wall, i) => {
      if (this.points[wall] === place) this.next[around[(i + 1) % around.length]] = wall;
    });
  }
}
