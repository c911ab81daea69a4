import { inRanges, type Pausable } from "../../support/pauses.js";
import { COST, countWork } from "../../support/work.js";
import { intersection } from "../exact/constructions.js";
import type { Line } from "../exact/line.js";
import type { Point } from "../exact/point.js";
import type { Mesh } from "../polygon/mesh.js";
import type { Window } from "../visibility/windows.js";
import { type BoundaryNodes, findBoundaryNodes } from "./boundary-nodes.js";
import { type Chords, collectChords, compareAngles } from "./chords.js";
import { type CrossingOrder, orderCrossings } from "./crossing-order.js";
import { findCrossings, MOST_CROSSINGS } from "./crossings.js";

/** The crossings, while they are made into half-edges. */
interface Linking {
  readonly chordOfHalf: Int32Array;
  readonly order: CrossingOrder;
  /** The segment that follows each half of a crossing. */
  readonly segmentAfter: Int32Array;
}

/**
 * The floor cut up by windows, as half-edges. Chords and walls fall into segments. Segment s has the half-edge 2s
 * along its chord or wall and 2s + 1 against it, each with its cell on the left. The chords' segments come first.
 */
export class Subdivision {
  /** Chord c has the segments from `firstSegment[c]` up to the next chord's. */
  readonly firstSegment: Int32Array;
  /** Boundary node v starts the wall segment `firstWallSegment + v`. */
  readonly firstWallSegment: number;
  /** For each segment of a chord: that chord, and one that crosses it at the segment's start (a bridge only if need be). */
  readonly chordOf: Int32Array;
  readonly cutBy: Int32Array;
  /** The next half-edge round the same cell; -1 for those outside the walls. */
  readonly next: Int32Array;
  /** One half-edge out of each crossing where more than two chords meet, or where a chord is lit on both sides. */
  readonly junctions: number[] = [];

  private constructor(
    readonly mesh: Mesh,
    readonly chords: Chords,
    readonly nodes: BoundaryNodes,
    { items, tied }: CrossingOrder,
  ) {
    const { length } = chords.list;
    let ties = 0;
    for (let i = 0; i < tied.length; i++) ties += tied[i];
    this.firstSegment = new Int32Array(length + 1);
    this.chordOf = new Int32Array(length + items.length);
    this.cutBy = new Int32Array(this.chordOf.length);
    this.firstWallSegment = length + items.length - ties;
    this.next = new Int32Array(2 * (this.firstWallSegment + nodes.points.length)).fill(-1);
  }

  /** Overlays some lists of windows. With more crossings than `mostCrossings`, it ends in a `TooDense` error. */
  static *of(
    mesh: Mesh,
    views: readonly (readonly Window[])[],
    mostCrossings: number = MOST_CROSSINGS,
  ): Pausable<Subdivision> {
    const chords = yield* collectChords(mesh, views);
    const { list } = chords;
    countWork(COST.overlay);
    countWork(COST.overlayCorner * mesh.points.length);
    countWork(COST.overlayChord * list.length);
    const nodes = yield* findBoundaryNodes(mesh, chords);
    const crossings = yield* findCrossings(mesh, list, nodes.origin, mostCrossings);
    countWork(COST.crossing * (crossings.chord.length / 2));
    yield;
    const order = yield* orderCrossings(list, crossings);
    const subdivision = new Subdivision(mesh, chords, nodes, order);
    const linking = { chordOfHalf: crossings.chord, order, segmentAfter: new Int32Array(order.items.length) };
    yield* inRanges(list.length, 128, (first, end) => subdivision.cutChords(linking, first, end));
    yield* inRanges(list.length, 128, (first, end) => subdivision.linkCrossings(linking, first, end));
    subdivision.linkBoundary();
    return subdivision;
  }

  isOnWall(half: number): boolean {
    return half >= 2 * this.firstWallSegment;
  }

  /** The dart under a half-edge of a chord. */
  dartOf(half: number): number {
    return 2 * this.chordOf[half >> 1] + (half & 1);
  }

  /** How many views have a window on this dart, with their light on its left. */
  litCount(dart: number): number {
    const { start } = this.chords.lit;
    return start[dart + 1] - start[dart];
  }

  isTwoSided(chord: number): boolean {
    return this.litCount(2 * chord) > 0 && this.litCount(2 * chord + 1) > 0;
  }

  /** The point at which a half-edge inside the walls starts. */
  originOf(half: number): Point {
    const { nodes } = this;
    if (this.isOnWall(half)) return nodes.points[(half >> 1) - this.firstWallSegment];
    const chord = this.chordOf[half >> 1];
    const segment = (half + 1) >> 1;
    if (segment === this.firstSegment[chord + (half & 1)]) return nodes.points[nodes.origin[this.dartOf(half)]];
    return intersection(this.chords.list[this.cutBy[segment]].line, this.chords.list[chord].line);
  }

  /** The half-edge that comes to a boundary node along the wall. */
  arrivingAt(node: number): number {
    const { firstOnWall, wall } = this.nodes;
    const before = node === firstOnWall[wall[node]] ? firstOnWall[this.mesh.previous[wall[node]] + 1] : node;
    return 2 * (this.firstWallSegment + before - 1);
  }

  /** Numbers the segments of a range of chords. Those before it must have theirs. */
  private cutChords({ chordOfHalf, order, segmentAfter }: Linking, firstChord: number, endChord: number): void {
    const { start, items, tied } = order;
    const { firstSegment, chordOf, cutBy } = this;
    let segment = firstSegment[firstChord];
    for (let chord = firstChord; chord < endChord; chord++) {
      chordOf[segment] = chord;
      for (let i = start[chord]; i < start[chord + 1]; i++) {
        const other = chordOfHalf[items[i] ^ 1];
        if (!tied[i]) chordOf[++segment] = chord;
        cutBy[segment] = tied[i] ? Math.min(cutBy[segment], other) : other;
        segmentAfter[items[i]] = segment;
      }
      firstSegment[chord + 1] = ++segment;
    }
  }

  private linkCrossings({ chordOfHalf, order, segmentAfter }: Linking, firstChord: number, endChord: number): void {
    const { start, items, tied } = order;
    const { next, cutBy } = this;
    for (let chord = firstChord; chord < endChord; chord++) {
      const isTwoSided = this.isTwoSided(chord);
      for (let first = start[chord], end = first + 1; first < start[chord + 1]; first = end++) {
        while (end < start[chord + 1] && tied[end]) end++;
        const half = items[first];
        const forward = 2 * segmentAfter[half];
        if (end - first > 1) {
          if (chord < cutBy[forward >> 1])
            this.linkMany(
              forward,
              Array.from(items.subarray(first, end), (h) => 2 * segmentAfter[h ^ 1]),
            );
          continue;
        }
        // At a plain crossing, each half-edge that arrives turns left. The other chord links its own two.
        const other = 2 * segmentAfter[half ^ 1];
        next[forward - 2] = half & 1 ? other - 1 : other;
        next[forward + 1] = half & 1 ? other : other - 1;
        if (isTwoSided && (chord < chordOfHalf[half ^ 1] || !this.isTwoSided(chordOfHalf[half ^ 1])))
          this.junctions.push(forward);
      }
    }
  }

  /** Links the half-edges at a point on three or more chords, given the one that goes forward on each. */
  private linkMany(forward: number, others: readonly number[]): void {
    const lineOf = (half: number): Line => this.chords.list[this.chordOf[half >> 1]].line;
    const zero = lineOf(forward);
    const direction = (half: number): number => (half & 1 ? -1 : 1);
    const leftward = others
      .map((half) => (zero.turn(lineOf(half)) > 0 ? half : half - 1))
      .sort((a, b) => compareAngles(zero, lineOf(a), direction(a), lineOf(b), direction(b)));
    const around = [forward, ...leftward];
    around.push(...around.map((half) => half + (half & 1 ? 1 : -1)));
    around.forEach((half, i) => {
      this.next[around[(i + 1) % around.length] ^ 1] = half;
    });
    this.junctions.push(forward);
  }

  private linkBoundary(): void {
    const { points, start, darts } = this.nodes;
    for (let node = 0; node < points.length; node++) {
      let leaving = 2 * (this.firstWallSegment + node);
      for (let i = start[node]; i < start[node + 1]; i++) {
        const chord = darts[i] >> 1;
        const half = darts[i] & 1 ? 2 * this.firstSegment[chord + 1] - 1 : 2 * this.firstSegment[chord];
        this.next[half ^ 1] = leaving;
        leaving = half;
      }
      this.next[this.arrivingAt(node)] = leaving;
    }
  }
}
