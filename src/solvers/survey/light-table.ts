import type { Avp } from "../../geometry/arrangement/avp.js";
import type { Point } from "../../geometry/exact/point.js";
import { placeName } from "../../geometry/polygon/faults.js";
import { avpInterior, type GuardPlacement } from "../../strategies/guard-placements.js";
import { offerOf } from "../../strategies/offer.js";
import { InputError } from "../../support/input-error.js";
import type { SolverRun } from "../run.js";
import { SightTable, type ViewOf } from "./sight-table.js";

/**
 * What a placement offers for a light AVP. A lower bound needs one position that sees all that the AVP does, so the
 * AVP's own point is added if the placement offers none.
 */
function positionsIn(run: SolverRun, avp: Avp, placement: GuardPlacement, sees: (at: Point) => boolean): Point[] {
  const { positions, isOwn } = offerOf(placement, avp);
  const outside = positions.find((point) => !isOwn(point) && !run.gallery.contains(point));
  if (outside) throw new InputError(`the guard ${placeName(outside)} lies outside the polygon`);
  return positions.some(isOwn) || positions.some(sees) ? positions : [...positions, avp.point];
}

/** The vertices and positions in the light AVPs, against the witnesses. Its minimum cover solves AGP(P,W). */
export async function lightTable(run: SolverRun, viewOf: ViewOf, witnesses: readonly Point[]): Promise<SightTable> {
  const { placement = avpInterior } = run.settings;
  const views = await run.each(witnesses, viewOf, 4);
  const avps = await run.avps("light", views);
  const offer = (avp: Avp): Point[] =>
    positionsIn(run, avp, placement, (at) => avp.seenBy.every((witness) => views[witness].contains(at)));
  const positions = await run.timeAsync("arrangement", () => run.each(avps, offer));
  const table = await SightTable.of(run, viewOf, [...new Set(positions.flat().concat(run.gallery.vertices))]);
  await table.add(witnesses);
  return table;
}
