import type { Avp } from "../../geometry/arrangement/avp.js";
import { ringArea } from "../../geometry/exact/area.js";
import { pointOfDoubles } from "../../geometry/exact/point.js";
import { offerOf } from "../../strategies/offer.js";
import type { SolverRun } from "../run.js";
import { middleOf, widthOf } from "./bounds/cell.js";
import type { Column } from "./bounds/columns.js";
import type { Proposal, Proposals } from "./proposals.js";

/** An allowed sensor for a column: in the middle of its cell, unless the user's placement offers an allowed place. */
export function sensorFor(run: SolverRun, proposals: Proposals, column: Column): Proposal | undefined {
  const { model } = run;
  const { cell, rows, heading } = column;
  const {
    x: [x],
    y: [y],
  } = middleOf(cell);
  const own = proposals.near({ x, y }, Math.max(widthOf(cell) / 8, model.site.diameter / 2 ** 24), heading);
  const { placement } = run.settings;
  if (!own || !placement) return own;
  const corners = cell.x.length === 1 ? [own.at] : cell.x.map((_, i) => pointOfDoubles(cell.x[i], cell.y[i]));
  const kind = corners.length > 2 ? "face" : corners.length === 2 ? "edge" : "vertex";
  const avp: Avp = {
    kind,
    seenBy: Int32Array.from(rows),
    point: own.at,
    rings: [corners],
    corners,
    area: ringArea(corners),
  };
  const at = offerOf(placement, avp).positions.find((point) => !model.faultAt(point));
  return at ? proposals.proposal(at, own.heading) : own;
}
