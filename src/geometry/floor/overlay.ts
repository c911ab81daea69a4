import TinyQueue from "tinyqueue";
import { DisjointSets } from "../../support/disjoint-sets.js";
import { intersection } from "../exact/constructions.js";
import { Line } from "../exact/line.js";
import type { Point } from "../exact/point.js";
import { comparePoints, samePoint } from "../exact/predicates.js";
import { SweepStatus } from "../polygon/sweep-status.js";
import { checkCount } from "./limits.js";

export type Rings = readonly (readonly Point[])[];

/** For each layer, how often its rings wind round a place. */
export type Windings = readonly number[];

/**
 * The input edges that run together along one line, from left to right. An edge adds its step where it starts and takes
 * it back where it ends, so any number of overlapping edges cost one strand.
 */
interface Strand {
  readonly line: Line;
  /** The farthest end of its edges. */
  end: Point;
  /** What crossing it upwards adds to the windings. */
  step: Windings;
  above: Windings;
  /** The wall of the result that runs along it, or -1. */
  wall: number;
  /** Any wall of the face just above it, or -1 if no floor is there. */
  face: number;
}

/** An edge of the result, with the floor on its left. */
interface Wall {
  readonly headsRight: boolean;
  from: Point;
  next: number;
  /** Another wall of the same face, which ties a hole to its outline. */
  readonly sameFace: number;
}

const sum = (a: Windings, b: Windings): Windings => a.map((value, i) => value + b[i]);

/** Bentley and Ottmann's sweep, in exact arithmetic: O((n + k) log n) for n edges with k crossings. */
class OverlaySweep {
  readonly walls: Wall[] = [];
  private readonly strands: Strand[] = [];
  private readonly unused: number[] = [];
  private readonly status: SweepStatus = new SweepStatus();
  private readonly crossings: TinyQueue<Point> = new TinyQueue<Point>([], comparePoints);
  private readonly outside: Windings;
  private readonly isFloor: (windings: Windings) => boolean;
  private readonly joinsTouching: boolean;

  constructor(layers: readonly Rings[], isFloor: (windings: Windings) => boolean, joinsTouching: boolean) {
    this.outside = layers.map(() => 0);
    this.isFloor = isFloor;
    this.joinsTouching = joinsTouching;
    const ends = this.edgeEnds(layers);
    let crossed = 0;
    for (let i = 0; i < ends.length; ) {
      const crossing = this.crossings.peek();
      const place = crossing && comparePoints(crossing, ends[i].place) < 0 ? crossing : ends[i].place;
      if (place === crossing) checkCount(++crossed, "crossings", "crossings between shapes");
      while (this.crossings.length > 0 && samePoint(this.crossings.peek() as Point, place)) this.crossings.pop();
      const fresh: Strand[] = [];
      for (; i < ends.length && samePoint(ends[i].place, place); i++) {
        const { line, step } = ends[i];
        fresh.push({ line, end: line.to, step, above: this.outside, wall: -1, face: -1 });
      }
      this.visit(place, fresh);
    }
  }

  private edgeEnds(layers: readonly Rings[]): { place: Point; line: Line; step: Windings }[] {
    const ends: { place: Point; line: Line; step: Windings }[] = [];
    layers.forEach((rings, layer) => {
      const [up, down] = [1, -1].map((sign) => this.outside.with(layer, sign));
      for (const ring of rings) {
        ring.forEach((from, i) => {
          const to = ring[(i + 1) % ring.length];
          const order = comparePoints(from, to);
          const line = order < 0 ? new Line(from, to) : new Line(to, from);
          if (order !== 0) ends.push({ place: from, line, step: up }, { place: to, line, step: down });
        });
      }
    });
    return ends.sort((a, b) => comparePoints(a.place, b.place));
  }

  private visit(place: Point, fresh: readonly Strand[]): void {
    const { status, strands } = this;
    status.seek((id) => strands[id].line.side(place) > 0);
    const arriving: Strand[] = [];
    for (; status.after >= 0 && strands[status.after].line.side(place) === 0; status.removeAfter()) {
      arriving.push(strands[status.after]);
      this.unused.push(status.after);
    }
    const ending = arriving.filter((strand) => strand.wall >= 0);
    const leaving = bundled(arriving.concat(fresh)).filter((strand) => !samePoint(strand.end, place));
    const under: Strand | undefined = strands[status.before];
    this.checkCrossing(under, leaving[0] ?? strands[status.after]);
    this.checkCrossing(leaving.at(-1), strands[status.after]);
    this.makeWalls(place, ending, leaving, under);
    for (const strand of leaving) {
      const id = this.unused.pop() ?? strands.length;
      strands[id] = strand;
      status.insert(id);
    }
  }

  private checkCrossing(lower: Strand | undefined, upper: Strand | undefined): void {
    if (lower && upper && upper.line.side(lower.end) > 0 && lower.line.side(upper.end) < 0) {
      this.crossings.push(intersection(lower.line, upper.line));
    }
  }

  /** Starts a wall on each leaving strand that parts floor from no floor, unless one wall only goes straight on. */
  private makeWalls(place: Point, ending: readonly Strand[], leaving: readonly Strand[], under?: Strand): void {
    let below = under?.above ?? this.outside;
    const starting = leaving.filter((strand) => {
      const hadFloor = this.isFloor(below);
      below = sum(below, strand.step);
      strand.above = below;
      return hadFloor !== this.isFloor(below);
    });
    const goesOn = ending.length === 1 && starting.length === 1 && ending[0].line.turn(starting[0].line) === 0;
    let face = under?.face ?? -1;
    for (const strand of leaving) {
      const headsRight = this.isFloor(strand.above);
      if (headsRight !== face >= 0) {
        strand.wall = goesOn
          ? ending[0].wall
          : this.walls.push({ headsRight, from: place, next: -1, sameFace: face }) - 1;
        face = headsRight ? strand.wall : -1;
      }
      strand.face = face;
    }
    if (!goesOn) this.link(place, starting.concat(ending.toReversed()), starting.length);
  }

  /** Links each wall that arrives at a place to the next one round it: across the floor, or across the outside. */
  private link(place: Point, around: readonly Strand[], startingCount: number): void {
    around.forEach((strand, i) => {
      const wall = this.walls[strand.wall];
      if (wall.headsRight === i < startingCount) wall.from = place;
      else wall.next = around[(i + around.length + (this.joinsTouching ? 1 : -1)) % around.length].wall;
    });
  }
}

/** One new strand for each direction, from bottom to top. */
function bundled(strands: Strand[]): Strand[] {
  const bundles: Strand[] = [];
  for (const strand of strands.sort((a, b) => b.line.turn(a.line))) {
    const last = bundles.at(-1);
    if (last?.line.turn(strand.line) === 0) {
      last.step = sum(last.step, strand.step);
      if (comparePoints(strand.end, last.end) > 0) last.end = strand.end;
    } else bundles.push({ ...strand, wall: -1 });
  }
  return bundles;
}

/** The sweep meets a face's outline before its holes, so it comes first. */
function facesOf(walls: readonly Wall[]): Rings[] {
  const sets = new DisjointSets(walls.length);
  walls.forEach(({ next, sameFace }, wall) => {
    sets.join(wall, next);
    if (sameFace >= 0) sets.join(wall, sameFace);
  });
  const faces = new Map<number, Point[][]>();
  const seen = new Uint8Array(walls.length);
  for (let first = 0; first < walls.length; first++) {
    const ring: Point[] = [];
    for (let wall = first; !seen[wall]; wall = walls[wall].next) {
      seen[wall] = 1;
      ring.push(walls[wall].from);
    }
    if (ring.length === 0) continue;
    const face = faces.get(sets.find(first));
    if (face) face.push(ring);
    else faces.set(sets.find(first), [ring]);
  }
  return [...faces.values()];
}

/**
 * The connected faces of the region where `isFloor` holds, exactly, each with the floor on the left of its rings and
 * without 180° vertices. The rings of a layer may touch, overlap and cross.
 */
export function overlay(layers: readonly Rings[], isFloor: (windings: Windings) => boolean): Rings[] {
  return facesOf(new OverlaySweep(layers, isFloor, false).walls);
}

/** Makes one of faces that touch at a point. A guard there sees into both, so they cannot be solved apart. */
export function joinTouching(faces: readonly Rings[]): Rings[] {
  return facesOf(new OverlaySweep([faces.flat()], ([winding]) => winding > 0, true).walls);
}
