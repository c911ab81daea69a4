import type { DarkRegion } from "../../../geometry/arrangement/dark-regions.js";
import { bitLength } from "../../../geometry/exact/bigint.js";
import type { Point } from "../../../geometry/exact/point.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";

/*
 * A new witness has the shortest coordinates that its place allows. So long ones show that the places have become tiny: the
 * witnesses are closing in on a point, and will never reach it. Lengths are counted in bits beyond twice the gallery's own.
 */
const CREEPING_BITS = 16;
const HOPELESS_BITS = 48;
/** A gallery may have tiny features of its own. Halving takes a round a bit, so nothing is judged before that many. */
const ROUNDS_PER_BIT = 1;

function areLong(gallery: Polygon, round: number, points: () => readonly Point[], extraBits: number): boolean {
  if (round < ROUNDS_PER_BIT * extraBits) return false;
  let inputBits: number | undefined;
  return points().every((point) => {
    const bits = bitLength(point.exact().w);
    if (bits <= extraBits) return false;
    inputBits ??= longestCoordinate(gallery);
    return bits > extraBits + 2 * inputBits;
  });
}

function longestCoordinate({ mesh }: Polygon): number {
  return mesh.points.reduce((most, vertex) => {
    const { x, y, w } = vertex.exact();
    return Math.max(most, bitLength(x), bitLength(y), bitLength(w));
  }, 0);
}

/** Whether these new witnesses only creep along. The regions that they lie in may still be large. */
export function areCreeping(gallery: Polygon, round: number, witnesses: readonly Point[]): boolean {
  return witnesses.length > 0 && areLong(gallery, round, () => witnesses, CREEPING_BITS);
}

/** Whether all dark regions have become absurdly thin, as they do when the optimum needs irrational guards. */
export function areHopeless(gallery: Polygon, round: number, regions: readonly DarkRegion[]): boolean {
  return areLong(gallery, round, () => regions.map((region) => region.point), HOPELESS_BITS);
}
