import { type PointLike, toPoint } from "../../geometry/exact/point.js";
import type { Floor, FloorPlan } from "../../geometry/floor/floor.js";
import { placeName } from "../../geometry/polygon/faults.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { checkOptions } from "../../support/option-spec.js";
import { OPTION_SPECS } from "../option-specs.js";

export interface ByRoom {
  /** Of a list with one item for each point, the items whose point is in a room. */
  within<T>(room: number, list: readonly T[]): T[];
  /** One sentence for each point that is in no room. */
  readonly faults: readonly string[];
}

/** Sorts points into rooms. Rooms share no point, so each has one room at most. */
export function byRoom(rooms: readonly Polygon[], given: readonly PointLike[], what: string): ByRoom {
  const points = given.map(toPoint);
  const homes = points.map((point) => rooms.findIndex((room) => room.contains(point)));
  return {
    within: (room, list) => list.filter((_, i) => homes[i] === room),
    faults: points
      .filter((_, i) => homes[i] < 0)
      .map((point) => `the ${what} ${placeName(point)} lies outside every room`),
  };
}

/** Checks options, and adds the zones that were read with a plan, where the options have none of that kind. */
export function withZones<Options extends object>(plan: Floor, options: Options): Options {
  checkOptions(options, OPTION_SPECS);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { ...(plan as FloorPlan).zones, ...Object.fromEntries(given) } as Options;
}
