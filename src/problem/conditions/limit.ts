import type { Line } from "../../geometry/exact/line.js";
import type { Point } from "../../geometry/exact/point.js";
import type { Overlap, Patch } from "../patch.js";
import type { Track } from "./track.js";

/** A guard, and the middle of its cone in degrees anticlockwise from +x. Without a cone the heading has no effect. */
export interface Sensor {
  readonly at: Point;
  readonly heading: number;
}

/** Places for a guard, as seen from a witness: the convex hull of (x[i], y[i]), and all within `blur` of it. */
export interface GuardRegion {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly blur: number;
  /** The wall under the witness, if there is just one. */
  readonly wall: Line | undefined;
}

/** One reason why a guard does not cover all that it sees. It is asked in three ways, which may err differently. */
export interface Limit {
  /** If it depends on the heading: a guard covers nothing outside a cone round that, so many degrees wide. */
  readonly coneWidth?: number;
  /**
   * For checking a cover. "all" must be true; "none" may be too strict. Cutting must come to an end. `walls` are those that
   * the sensor stands on.
   */
  judge(sensor: Sensor, walls: readonly Line[]): (patch: Patch) => Overlap;
  /** For lower bounds. It must be true if any guard in the region, with any heading, covers the witness. */
  mayCover(region: GuardRegion): boolean;
  /** For the search and for drawings: takes from a segment what the sensor does not cover. An error proves nothing false. */
  trim(track: Track, sensor: Sensor): void;
}
