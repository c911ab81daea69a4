import { DisjointSets } from "../../support/disjoint-sets.js";
import { IntList } from "../../support/int-list.js";
import { inRanges, type Pausable } from "../../support/pauses.js";
import type { Point } from "../exact/point.js";
import type { Subdivision } from "./subdivision.js";

/** A neighbour is seen by all who see this face, and more. */
export const HAS_BRIGHTER = 1;
/** A neighbour is seen by only some of those who see this face. */
export const HAS_DARKER = 2;

/** The cycles of a subdivision. A face is one cell, or several that only bridges part; its first cell stands for it. */
export class Cells {
  /** For the cells beside a bridge: all cells of the same face, in order. */
  private readonly joined: Map<number, number[]> = new Map();

  private constructor(
    readonly subdivision: Subdivision,
    /** The cell on the left of each half-edge. */
    readonly cellOf: Int32Array,
    /** One half-edge of each cell. */
    readonly first: Int32Array,
    /** For each cell that stands for a face, its HAS_BRIGHTER and HAS_DARKER flags. */
    readonly flags: Uint8Array,
  ) {
    if (subdivision.chords.firstBridge < subdivision.chords.list.length) this.joinAcrossBridges();
  }

  static *of(subdivision: Subdivision): Pausable<Cells> {
    const { next, chordOf, chords } = subdivision;
    const dartFlags = new Uint8Array(2 * chords.list.length);
    for (let dart = 0; dart < 2 * chords.firstBridge; dart++) {
      dartFlags[dart] =
        subdivision.litCount(dart) === 0 ? HAS_BRIGHTER : subdivision.litCount(dart ^ 1) === 0 ? HAS_DARKER : 0;
    }
    const firstOnWall = 2 * subdivision.firstWallSegment;
    const cellOf = new Int32Array(next.length).fill(-1);
    const first = new IntList();
    const flags = new IntList();
    yield* inRanges(next.length, 1 << 17, (from, end) => {
      for (let start = from; start < end; start++) {
        if (cellOf[start] >= 0 || next[start] < 0) continue;
        let found = 0;
        for (let half = start; cellOf[half] < 0; half = next[half]) {
          cellOf[half] = first.length;
          if (half < firstOnWall) found |= dartFlags[2 * chordOf[half >> 1] + (half & 1)];
        }
        first.push(start);
        flags.push(found);
      }
    });
    return new Cells(subdivision, cellOf, first.view(), new Uint8Array(flags.view()));
  }

  standsForFace(cell: number): boolean {
    return this.joined.size === 0 || this.faceOf(cell) === cell;
  }

  /** The cells that stand for the faces which share an edge with the face that a cell stands for. */
  neighboursOf(cell: number): number[] {
    const halves = (this.joined.get(cell) ?? [cell]).flatMap((part) => this.halvesOf(part));
    const inner = halves.filter((half) => !this.subdivision.isOnWall(half) && !this.isBridge(half));
    return [...new Set(inner.map((half) => this.faceOf(this.cellOf[half ^ 1])))];
  }

  private faceOf(cell: number): number {
    return this.joined.get(cell)?.[0] ?? cell;
  }

  /** The corners of one cell. Where it borders a bridge on both sides, the ring runs there and back. */
  cellRing(cell: number): Point[] {
    return this.halvesOf(cell).map((half) => this.subdivision.originOf(half));
  }

  /** The rings of the face that a cell stands for, each with the face on its left. */
  faceRings(cell: number): Point[][] {
    if (!this.joined.has(cell)) return [this.cellRing(cell)];
    const { subdivision } = this;
    const unused = new Set(
      this.joined.get(cell)?.flatMap((part) => this.halvesOf(part).filter((half) => !this.isBridge(half))),
    );
    const rings: Point[][] = [];
    for (const start of unused) {
      const ring: Point[] = [];
      for (let half = start; unused.has(half); ) {
        unused.delete(half);
        const before = half;
        for (half = subdivision.next[half]; this.isBridge(half); ) half = subdivision.next[half ^ 1];
        const goesStraightOn =
          !subdivision.isOnWall(half) &&
          !subdivision.isOnWall(before) &&
          subdivision.dartOf(half) === subdivision.dartOf(before);
        if (!goesStraightOn) ring.push(subdivision.originOf(half));
      }
      rings.push(ring);
    }
    return rings;
  }

  private halvesOf(cell: number): number[] {
    const halves = [this.first[cell]];
    const { next } = this.subdivision;
    for (let half = next[halves[0]]; half !== halves[0]; half = next[half]) halves.push(half);
    return halves;
  }

  private isBridge(half: number): boolean {
    const { subdivision } = this;
    return !subdivision.isOnWall(half) && subdivision.chordOf[half >> 1] >= subdivision.chords.firstBridge;
  }

  private joinAcrossBridges(): void {
    const { firstSegment, firstWallSegment, chords } = this.subdivision;
    const sets = new DisjointSets(this.first.length);
    const beside = this.cellOf.slice(2 * firstSegment[chords.firstBridge], 2 * firstWallSegment);
    for (let i = 0; i < beside.length; i += 2) sets.join(beside[i], beside[i + 1]);
    for (const cell of new Set(beside.sort())) {
      const face = sets.find(cell);
      const parts = this.joined.get(face) ?? [];
      parts.push(cell);
      this.joined.set(cell, parts);
      this.flags[face] |= this.flags[cell];
    }
  }
}
