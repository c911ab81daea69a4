import { InputError } from "../../support/input-error.js";
import type { Axes } from "../polygon/axes.js";
import { Polygon } from "../polygon/polygon.js";
import { checkApart } from "./rooms.js";

export const ZONE_KINDS = ["targets", "ignore", "forbidden"] as const;
export type ZoneKind = (typeof ZONE_KINDS)[number];

/** The shapes that mark parts of the floor, in the plan's coordinates. They may overlap, and stick out of the floor. */
export type Zones = { readonly [kind in ZoneKind]?: readonly Polygon[] };

/**
 * The free space of a building: rooms that share no point, so that each can be solved alone.
 * @example
 * const plan: FloorPlan = readFloorPlan("MULTIPOLYGON (((0 0, 1 0, 0 1)), ((5 0, 9 0, 5 4)))");
 * plan.rooms.map((room) => room.area); // [8, 0.5]
 */
export interface FloorPlan {
  /** The largest first. */
  readonly rooms: readonly Polygon[];
  /** The slivers that were found, whether they were dropped or not. */
  readonly slivers: readonly Polygon[];
  /** What the coordinates mean. Drawings follow it. */
  readonly axes: Axes;
  /** The shapes that the options `targets`, `ignore` and `forbidden` chose, if any was given. */
  readonly zones?: Zones;
}

/**
 * One gallery, or the rooms of a plan.
 * @example
 * const floor: Floor = { rooms: [polygon([[0, 0], [4, 0], [0, 3]]), polygon([[5, 0], [6, 0], [5, 1]])] };
 * galleryInfo(floor).rooms; // 2
 */
export type Floor = Polygon | Pick<FloorPlan, "rooms">;

export function roomsOf(floor: Floor): readonly Polygon[] {
  if (floor instanceof Polygon) return [floor];
  if (!Array.isArray(floor?.rooms) || floor.rooms.length === 0 || !floor.rooms.every((room) => room instanceof Polygon))
    throw new InputError("expected a gallery or a floor plan: read one with readFloorPlan or loadFloorPlan");
  checkApart(floor.rooms);
  return floor.rooms;
}
