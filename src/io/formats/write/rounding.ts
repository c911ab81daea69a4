import { darkRegions } from "../../../geometry/arrangement/dark-regions.js";
import type { Point } from "../../../geometry/exact/point.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { hasConditions } from "../../../problem/options.js";
import { InputError } from "../../../support/input-error.js";
import { counted } from "../../../support/messages.js";
import { tryPolygon } from "../../floor-plan/free-space.js";
import type { Note } from "../../floor-plan/shapes.js";
import type { StoredSolution } from "../read-solution.js";
import type { Decimals } from "./decimals.js";

/** Why some guards fail, or nothing if they cover. */
function coverFault(rooms: readonly Polygon[], guards: readonly Point[], wallsOnly: boolean): string | undefined {
  const inside = rooms.map((room) => guards.filter((guard) => room.contains(guard)));
  const outside = guards.length - new Set(inside.flat()).size;
  if (outside > 0) return `${counted(outside, "guard lies", "guards lie")} just outside the walls`;
  const dark = rooms
    .flatMap((room, i) => darkRegions(room, inside[i]))
    .filter((region) => !wallsOnly || region.walls.length > 0);
  return dark.length > 0 ? `${counted(dark.length, "spot is", "spots are")} left unseen` : undefined;
}

/** Says that a format rounded, and checks exactly what a reader of the file would get. */
export function reportRounding(
  format: string,
  decimals: Decimals,
  rooms: readonly Polygon[],
  solution: StoredSolution | undefined,
  note: Note,
): void {
  if (decimals.rounded === 0) return;
  const exact = solution ? ".pol, .sol and JSON are" : ".pol and JSON are";
  note(
    `${format} cannot hold fractions, so it has ${counted(decimals.rounded, "coordinate")} rounded to ${decimals.places} places. ${exact} exact`,
  );
  const reread: Polygon[] = [];
  for (const room of rooms) {
    const rounded = tryPolygon(room.rings.map((ring) => ring.map((p) => decimals.reread(p))));
    if (rounded instanceof InputError) {
      note(`warning: after rounding it is no longer a valid polygon: ${rounded.message}`);
      return;
    }
    reread.push(rounded);
  }
  if (!solution) return;
  if (hasConditions(solution.problem ?? {}) && !solution.weights) {
    note("the cover is proven for the exact coordinates only");
    return;
  }
  if (solution.weights) note("the weights are proven for the exact coordinates only");
  const wallsOnly = solution.problem?.cover === "walls";
  const fault = coverFault(
    reread,
    solution.guards.map((guard) => decimals.reread(guard)),
    wallsOnly,
  );
  if (fault && !coverFault(rooms, solution.guards, wallsOnly))
    note(`warning: the rounded guards no longer cover: ${fault}`);
}
