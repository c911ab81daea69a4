import { inRanges, type Pausable } from "../../support/pauses.js";
import type { Subdivision } from "./subdivision.js";

/** An edge or a vertex that more views hold than any face beside it, since views that are closed touch there. */
export interface Touch {
  /** It starts where this half-edge does, and is seen by all who see the half-edge's cell, and by `others`. */
  readonly half: number;
  readonly others: readonly number[];
  /** For an edge: its last half-edge. Bridges may have cut it into several. */
  readonly last?: number;
}

/**
 * Finds the light edges and vertices. Every view with a window at a vertex holds that vertex. The vertex is light if
 * no edge out of it is held by all of those views. An edge is light if it is lit on both sides and no end sees more.
 * Where rings touch, each corner is listed, light or not, to be merged with the others at its place.
 */
export function* findTouches(
  subdivision: Subdivision,
  viewCount: number,
): Pausable<{ features: Touch[]; pinches: Map<number, Touch> }> {
  const { next, nodes, mesh, chords, firstWallSegment } = subdivision;
  const { start, items } = chords.lit;
  const features: Touch[] = [];
  const pinches = new Map<number, Touch>();
  const metAt = new Int32Array(viewCount).fill(-1);
  // Segments that lack a view which holds one of their ends.
  const outshone = new Uint8Array(firstWallSegment);

  /** Turns clockwise round a vertex, from the cell on the left of `first`. */
  const inspect = (first: number): { others: number[]; isLight: boolean } => {
    const others: number[] = [];
    let half = first;
    for (; !subdivision.isOnWall(half); half = next[half ^ 1]) {
      const dart = subdivision.dartOf(half);
      for (let i = start[dart ^ 1]; i < start[(dart ^ 1) + 1]; i++) {
        if (metAt[items[i]] !== first) others.push(items[i]);
        metAt[items[i]] = first;
      }
      for (let i = start[dart]; i < start[dart + 1]; i++) metAt[items[i]] = first;
      if (next[half ^ 1] === first) break;
    }
    let missing = others.length;
    let isLight = missing > 0;
    for (half = first; !subdivision.isOnWall(half); half = next[half ^ 1]) {
      const dart = subdivision.dartOf(half);
      missing -= subdivision.litCount(dart ^ 1);
      if (missing > 0) outshone[half >> 1] = 1;
      else isLight = false;
      missing += subdivision.litCount(dart);
      if (next[half ^ 1] === first) break;
    }
    return { others, isLight };
  };

  const { junctions } = subdivision;
  yield* inRanges(junctions.length, 4096, (first, end) => {
    for (const half of junctions.slice(first, end)) {
      const { others, isLight } = inspect(half);
      if (isLight) features.push({ half, others });
    }
  });
  yield* inRanges(nodes.points.length, 4096, (first, end) => {
    for (let node = first; node < end; node++) {
      const wall = nodes.wall[node];
      const isPinch = mesh.sibling[wall] !== wall && nodes.firstOnWall[wall] === node;
      if (!isPinch && nodes.start[node + 1] - nodes.start[node] < 2) continue;
      const half = next[subdivision.arrivingAt(node)];
      const { others, isLight } = inspect(half);
      if (isPinch) pinches.set(wall, { half, others });
      else if (isLight) features.push({ half, others });
    }
  });
  yield* inRanges(chords.firstBridge, 4096, (firstChord, endChord) => {
    for (let chord = firstChord; chord < endChord; chord++) {
      if (!subdivision.isTwoSided(chord)) continue;
      const others = Array.from(items.subarray(start[2 * chord + 1], start[2 * chord + 2]));
      const end = subdivision.firstSegment[chord + 1];
      for (let first = subdivision.firstSegment[chord], last = first; first < end; first = ++last) {
        while (last + 1 < end && subdivision.cutBy[last + 1] >= chords.firstBridge) last++;
        if (!outshone[first] && !outshone[last]) features.push({ half: 2 * first, others, last: 2 * last });
      }
    }
  });
  return { features, pinches };
}
