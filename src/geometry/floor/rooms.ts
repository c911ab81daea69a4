import { InputError } from "../../support/input-error.js";
import type { Point } from "../exact/point.js";
import { placeName } from "../polygon/faults.js";
import type { Polygon } from "../polygon/polygon.js";
import { joinTouching, overlay } from "./overlay.js";

/** For each room that a reader made or that was checked, the list that it came in. This only spares `checkApart` its two sweeps. */
const madeWith = new WeakMap<Polygon, readonly Polygon[]>();

/** Records that these rooms share no point. */
export function markApart(rooms: readonly Polygon[]): void {
  for (const room of rooms) madeWith.set(room, rooms);
}

function areKnownApart(rooms: readonly Polygon[]): boolean {
  const list = madeWith.get(rooms[0]);
  return (
    list !== undefined && rooms.every((room) => madeWith.get(room) === list) && new Set(rooms).size === rooms.length
  );
}

function refuseShared(rooms: readonly Polygon[], places: readonly Point[], verb: string): void {
  for (const place of places) {
    const [first, second] = rooms.flatMap((room, i) => (room.contains(place) ? [i + 1] : []));
    if (second === undefined) continue;
    throw new InputError(
      `rooms ${first} and ${second} ${verb} at ${placeName(place)}, so they cannot be solved apart. ` +
        'readFloorPlan(rooms, { outline: "all" }) joins them',
    );
  }
}

/** Refuses rooms that share a point: a guard there sees into both, so their optima do not add up. */
export function checkApart(rooms: readonly Polygon[]): void {
  if (rooms.length < 2 || areKnownApart(rooms)) return;
  const faces = rooms.map((room) => room.rings);
  refuseShared(rooms, overlay([faces.flat()], ([count]) => count > 1).flat(2), "overlap");
  if (joinTouching(faces).length !== rooms.length) refuseShared(rooms, faces.flat(2), "touch");
  markApart(rooms);
}
