import type { DarkRegion } from "../../geometry/arrangement/dark-regions.js";
import { type Point, type PointLike, toPoint } from "../../geometry/exact/point.js";
import { placeName } from "../../geometry/polygon/faults.js";
import { type Gap, gapsOf } from "../../problem/gaps.js";
import type { Sensor } from "../../problem/limits/limit.js";
import { wallOf } from "../../problem/patch.js";
import type { Sensing } from "../../problem/sensing.js";
import { largestFirst, mostMissed, shareOf, uncoveredPoint } from "../../problem/share.js";
import { InputError } from "../../support/input-error.js";
import type { Run } from "../run.js";

/** A witness goes this near to a gap's corner, as a part of the way across it. */
const NEAR_CORNER = 24n;

/** What some guards certainly cover, and what they leave. */
export interface Inspection {
  readonly sensors: readonly Sensor[];
  readonly share: number;
  readonly gaps: readonly Gap[];
}

export function inspect(run: Run, sensing: Sensing, sensors: readonly Sensor[], check?: () => void): Inspection {
  return run.time("coverage", () => {
    const gaps = gapsOf(sensing, sensors, check);
    return { sensors, gaps, share: shareOf(sensing, gaps) };
  });
}

/** Makes inspected guards the run's answer. */
export function adopt(run: Run, { fov, problem }: Sensing, { sensors, share }: Inspection, shareBound?: number): void {
  const headings = sensors.map(({ heading }) => heading);
  run.setCover(
    sensors.length,
    sensors.map(({ at }) => at),
    { ...(fov < 360 && { headings }), share, ...(problem.mostGuards !== undefined && { shareBound }) },
  );
}

/** Checks a user's points. Those that need not be covered prove nothing, and are left out. */
export function asWitnesses(sensing: Sensing, given: readonly PointLike[]): Point[] {
  if (!Array.isArray(given)) throw new InputError("a witness strategy must return an array of points");
  return given.map(toPoint).filter((point) => {
    if (sensing.site.trianglesAt(point).length === 0)
      throw new InputError(`the witness ${placeName(point)} lies outside the polygon`);
    return sensing.patchesAt(point).length > 0;
  });
}

/** A gap as strategies know it. Its piece may reach into the circle, but its points are uncovered. */
function regionOf(gap: Gap, range: number): DarkRegion {
  const point = uncoveredPoint(gap, range);
  const { corners } = gap.patch;
  const walls = wallOf(gap.patch) ? [{ from: corners[0], to: corners[1], point }] : [];
  return { point, pieces: [[...corners]], walls, area: walls.length > 0 ? 0 : mostMissed(gap, range) };
}

/** New witnesses in a gap: those of the user's update, or else its middle and some points near its corners. */
export function witnessesIn(run: Run, sensing: Sensing, gap: Gap): Point[] {
  const { range, site } = sensing;
  const { update } = run.settings;
  if (update) {
    const region = regionOf(gap, range);
    const room = site.rooms.find((one) => one.contains(region.point)) ?? run.gallery;
    const points = asWitnesses(sensing, update(region, room));
    return points.length > 0 ? points : [region.point];
  }
  const nearCorners = gap.beyond ? [undefined] : gap.patch.corners.slice(0, 4);
  return [uncoveredPoint(gap, range), ...nearCorners.map((corner) => uncoveredPoint(gap, range, corner, NEAR_CORNER))];
}

export function largestGaps({ range }: Sensing, { gaps }: Inspection, most: number): Gap[] {
  return largestFirst(gaps, range).slice(0, most);
}
