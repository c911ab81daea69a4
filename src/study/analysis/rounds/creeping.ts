import type { DarkRegion } from "../../../geometry/arrangement/dark-regions.js";
import type { Point } from "../../../geometry/exact/point.js";
import { onSegment } from "../../../geometry/exact/predicates.js";

/** A shadow creeps once it has come back smaller so often, and has lost all but this share of its area. */
const LEAST_ROUNDS = 6;
const AREA_LEFT = 0.01;

/**
 * A dark region that came back on one stretch of wall, each time smaller.
 * @example
 * const { creeping } = await recordSolve(comb(3));
 * const shadows: readonly CreepingShadow[] = creeping; // none
 */
export interface CreepingShadow {
  /** The rounds in which it was dark, and its area in each. */
  readonly rounds: readonly number[];
  readonly areas: readonly number[];
  /** A point of the wall that was still dark in the last of them. A witness near it may end the creeping. */
  readonly point: Point;
}

interface Sighting {
  readonly round: number;
  readonly region: DarkRegion;
}

/** The middle of a dark stretch of wall that was dark in the earlier region too, if there is one. */
function stillDark(region: DarkRegion, earlier: DarkRegion): Point | undefined {
  return region.walls.find(({ point }) => earlier.walls.some(({ from, to }) => onSegment(from, to, point)))?.point;
}

function shadowOf(trail: readonly Sighting[]): CreepingShadow | undefined {
  if (trail.length < LEAST_ROUNDS) return undefined;
  const areas = trail.map(({ region }) => region.area);
  const [before, last] = trail.slice(-2);
  if (last.region.area > AREA_LEFT * areas[0]) return undefined;
  return { rounds: trail.map(({ round }) => round), areas, point: stillDark(last.region, before.region) as Point };
}

/** Follows each dark region to a smaller one of a later round on the same stretch of wall. Rounds between may light it. */
export function creepingShadows(
  rounds: readonly { readonly round: number; readonly dark?: readonly DarkRegion[] }[],
): CreepingShadow[] {
  const trails: Sighting[][] = [];
  for (const { round, dark = [] } of rounds) {
    for (const region of dark.filter(({ walls }) => walls.length > 0)) {
      const leadsHere = (trail: readonly Sighting[]): boolean => {
        const last = trail[trail.length - 1];
        return last.round < round && region.area < last.region.area && stillDark(region, last.region) !== undefined;
      };
      const [longest] = trails.filter(leadsHere).sort((a, b) => b.length - a.length);
      if (longest) longest.push({ round, region });
      else trails.push([{ round, region }]);
    }
  }
  return trails.flatMap((trail) => shadowOf(trail) ?? []);
}
