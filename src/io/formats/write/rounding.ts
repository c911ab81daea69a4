import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { Model } from "../../../problem/model.js";
import { InputError } from "../../../support/input-error.js";
import { counted } from "../../../support/messages.js";
import { tryPolygon } from "../../floor-plan/free-space.js";
import type { Note } from "../../floor-plan/shapes.js";
import type { StoredSolution } from "../read-solution.js";
import type { Decimals } from "./decimals.js";

/** The first reason why a solution's guards are no answer on some rooms. */
function faultOn(rooms: readonly Polygon[], solution: StoredSolution): string | undefined {
  // Guards with weights are only asked to see everything.
  const problem = solution.weights ? { cover: solution.problem?.cover } : solution.problem;
  try {
    return new Model({ rooms }, problem).assessCover(solution.guards, solution.headings).faults[0];
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Says that a format rounded, and checks exactly what a reader of the file would get. Refuses a cover that would be lost. */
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
  /** Ipe is for figures. The other formats are read by programs that rely on the cover. */
  function warnOrRefuse(damage: string): void {
    if (!solution || format === "Ipe") note(`warning: ${damage}`);
    else throw new InputError(`no ${format} is written, since ${damage}. JSON and .sol are exact`);
  }
  const reread: Polygon[] = [];
  for (const room of rooms) {
    const rounded = tryPolygon(room.rings.map((ring) => ring.map((p) => decimals.reread(p))));
    if (rounded instanceof InputError) {
      warnOrRefuse(`after rounding it is no longer a valid polygon: ${rounded.message}`);
      return;
    }
    reread.push(rounded.withAxes(room.axes));
  }
  if (!solution) return;
  if (solution.weights) note("the weights are proven for the exact coordinates only");
  if (solution.problem?.variant) note("the value is proven for the exact coordinates only");
  const fault = faultOn(reread, { ...solution, guards: solution.guards.map((guard) => decimals.reread(guard)) });
  if (fault && !faultOn(rooms, solution)) warnOrRefuse(`the rounded guards no longer cover: ${fault}`);
}
