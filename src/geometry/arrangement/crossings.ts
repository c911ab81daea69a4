import { type Groups, grouping, IntList } from "../../support/int-list.js";
import { inRanges, type Pausable } from "../../support/pauses.js";
import { TooLarge } from "../../support/too-large.js";
import { COST, countWork } from "../../support/work.js";
import { crossError, EPSILON, SLACK } from "../exact/filter.js";
import type { Mesh } from "../polygon/mesh.js";
import type { Chord } from "../visibility/chord.js";

/** An arrangement outgrew the memory that it was allowed. */
export class TooDense extends TooLarge {}

/** About 2 GB of arrangement. */
export const MOST_CROSSINGS = 12_000_000;

/**
 * All pairs of chords that cross. Crossing k has two halves, 2k and 2k + 1, one on each chord. The chord of 2k + 1
 * passes from the right of the other to its left.
 */
export interface Crossings {
  /** The chord that each half lies on. */
  readonly chord: Int32Array;
  /** At 2h: how far along its chord half h lies, from 0 to 1. At 2h + 1: a bound on the error of that. */
  readonly share: Float64Array;
}

const STRIDE = 5;

/** Finds crossings among the chords that share a triangle. `origin` names the boundary node of each dart. */
export function* findCrossings(
  mesh: Mesh,
  chords: readonly Chord[],
  origin: Int32Array,
  most: number,
): Pausable<Crossings> {
  const { start, items } = yield* chordsByTriangle(mesh, chords);
  const finder = new CrossingFinder(mesh, chords);
  const testedWith = new Int32Array(chords.length).fill(-1);
  const crossWithEarlier = (i: number): void => {
    if (finder.halves.length > 2 * most)
      throw new TooDense(`the views cross in more than ${most} places, which is too many to hold in memory`);
    const from = origin[2 * i];
    const to = origin[2 * i + 1];
    for (const triangle of chords[i].triangles) {
      let at = start[triangle];
      for (; items[at] < i; at++) {
        const j = items[at];
        if (testedWith[j] === i) continue;
        testedWith[j] = i;
        const otherFrom = origin[2 * j];
        const otherTo = origin[2 * j + 1];
        if (otherFrom !== from && otherFrom !== to && otherTo !== from && otherTo !== to) finder.test(i, j);
      }
      countWork(COST.chordPair * (at - start[triangle]));
    }
  };
  yield* inRanges(chords.length, 64, (first, end) => {
    for (let i = first; i < end; i++) crossWithEarlier(i);
  });
  return { chord: finder.halves.view(), share: finder.share };
}

function* chordsByTriangle(mesh: Mesh, chords: readonly Chord[]): Pausable<Groups> {
  const triangles = new IntList();
  const owners = new IntList();
  yield* inRanges(chords.length, 4096, (first, end) => {
    for (let c = first; c < end; c++) {
      for (const triangle of chords[c].triangles) {
        triangles.push(triangle);
        owners.push(c);
      }
    }
  });
  return yield* grouping(triangles.view(), mesh.triangleCount, owners.view());
}

class CrossingFinder {
  readonly halves: IntList = new IntList();
  share: Float64Array = new Float64Array(64);
  private readonly chords: readonly Chord[];
  private readonly points: Mesh["points"];
  /** For each chord: x and y of its start, x and y of its end, and the larger error of the two. */
  private readonly ends: Float64Array;

  constructor(mesh: Mesh, chords: readonly Chord[]) {
    this.chords = chords;
    this.points = mesh.points;
    const ends = new Float64Array(STRIDE * chords.length);
    chords.forEach(({ start, end }, c) => {
      const from = mesh.points[start];
      ends[STRIDE * c] = from.x;
      ends[STRIDE * c + 1] = from.y;
      ends[STRIDE * c + 2] = end.x;
      ends[STRIDE * c + 3] = end.y;
      ends[STRIDE * c + 4] = Math.max(from.error, end.error);
    });
    this.ends = ends;
  }

  test(i: number, j: number): void {
    const { ends } = this;
    const p = STRIDE * i;
    const q = STRIDE * j;
    const ux = ends[p + 2] - ends[p];
    const uy = ends[p + 3] - ends[p + 1];
    const vx = ends[q + 2] - ends[q];
    const vy = ends[q + 3] - ends[q + 1];
    const wx = ends[q] - ends[p];
    const wy = ends[q + 1] - ends[p + 1];
    const farX = ends[q + 2] - ends[p];
    const farY = ends[q + 3] - ends[p + 1];
    const backX = ends[p + 2] - ends[q];
    const backY = ends[p + 3] - ends[q + 1];
    const reachX = Math.abs(wx) + Math.abs(farX) + Math.abs(backX);
    const reachY = Math.abs(wy) + Math.abs(farY) + Math.abs(backY);
    const error = ends[p + 4] + ends[q + 4];
    // The ends of j against the line of i, and the ends of i against the line of j.
    const jFrom = ux * wy - uy * wx;
    const jTo = ux * farY - uy * farX;
    const jBound = crossError(ux, uy, 2 * ends[p + 4], reachX, reachY, error);
    if ((jFrom > jBound && jTo > jBound) || (jFrom < -jBound && jTo < -jBound)) return;
    const iFrom = vy * wx - vx * wy;
    const iTo = vx * backY - vy * backX;
    const iBound = crossError(vx, vy, 2 * ends[q + 4], reachX, reachY, error);
    if ((iFrom > iBound && iTo > iBound) || (iFrom < -iBound && iTo < -iBound)) return;
    const isSure =
      Math.abs(jFrom) > jBound && Math.abs(jTo) > jBound && Math.abs(iFrom) > iBound && Math.abs(iTo) > iBound;
    const heading = isSure ? jTo : this.exactHeading(i, j);
    if (heading > 0) this.addHalf(i, iFrom, iTo, iBound);
    if (heading !== 0) this.addHalf(j, jFrom, jTo, jBound);
    if (heading < 0) this.addHalf(i, iFrom, iTo, iBound);
  }

  /** 1 if j crosses i from right to left, -1 for the other way, 0 if they do not cross. */
  private exactHeading(i: number, j: number): number {
    const a = this.chords[i];
    const b = this.chords[j];
    const heading = a.line.side(b.end);
    if (heading * a.line.side(this.points[b.start]) >= 0) return 0;
    return b.line.side(a.end) * b.line.side(this.points[a.start]) < 0 ? heading : 0;
  }

  /** The crossing divides a chord as its ends' distances from the other line, which are each off by `bound` at most. */
  private addHalf(chord: number, from: number, to: number, bound: number): void {
    const at = 2 * this.halves.length;
    if (at === this.share.length) {
      const larger = new Float64Array(2 * at);
      larger.set(this.share);
      this.share = larger;
    }
    this.halves.push(chord);
    const total = Math.abs(from) + Math.abs(to);
    const error = (bound / total + 2 * EPSILON) * SLACK;
    const isKnown = error < 1 && total < Number.POSITIVE_INFINITY;
    this.share[at] = isKnown ? Math.abs(from) / total : 0;
    this.share[at + 1] = isKnown ? error : 1;
  }
}
