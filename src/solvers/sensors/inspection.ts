import type { Point } from "../../geometry/exact/point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { Sensor } from "../../problem/conditions/limit.js";
import { type Gap, gapsOf } from "../../problem/gaps.js";
import type { Model } from "../../problem/model.js";
import { largestFirst, shareOf, uncoveredPoint } from "../../problem/share.js";
import { regionOf } from "../../problem/uncovered.js";
import type { SolverRun } from "../run.js";
import { asWitnesses } from "../strategy-calls.js";

/** A witness goes this near to a gap's corner, as a part of the way across it. */
const NEAR_CORNER = 24n;

/** What some guards certainly cover, and what they leave. */
export interface Inspection {
  readonly sensors: readonly Sensor[];
  readonly share: number;
  readonly gaps: readonly Gap[];
}

export function inspect(run: SolverRun, sensors: readonly Sensor[], check?: () => void): Inspection {
  const { model } = run;
  return run.time("coverage", () => {
    const gaps = gapsOf(model, sensors, check);
    return { sensors, gaps, share: shareOf(model, gaps) };
  });
}

/** New witnesses in a gap: those of the user's update, or else its middle and some points near its corners. */
export function witnessesIn(run: SolverRun, gap: Gap): Point[] {
  const { model } = run;
  const { range } = model;
  const { update } = run.settings;
  if (update) {
    const region = regionOf(gap, range);
    const room = model.roomAt(region.point) as Polygon;
    const points = asWitnesses(run, update(region, room));
    return points.length > 0 ? points : [region.point];
  }
  const nearCorners = gap.beyond ? [undefined] : gap.patch.corners.slice(0, 4);
  return [uncoveredPoint(gap, range), ...nearCorners.map((corner) => uncoveredPoint(gap, range, corner, NEAR_CORNER))];
}

export function largestGaps({ range }: Model, { gaps }: Inspection, most: number): Gap[] {
  return largestFirst(gaps, range).slice(0, most);
}
