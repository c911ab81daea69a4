import type { Avp } from "../geometry/arrangement/avp.js";
import type { Point, PointLike } from "../geometry/exact/point.js";
import { refuseArgument } from "../support/arguments.js";
import type { StrategyContext } from "./context.js";

/**
 * Offers positions for a guard in one light AVP.
 * @example
 * const firstCorner: GuardPlacement = (avp) => [avp.corners[0]];
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), { placement: firstCorner });
 */
export type GuardPlacement = (avp: Avp) => readonly PointLike[];

function checkAvp(avp: Avp): Avp {
  return "seenBy" in Object(avp) ? avp : refuseArgument("a placement's argument", "an AVP of an arrangement", avp);
}

/**
 * One point inside the AVP.
 * @example
 * await solve(generate("simple", { vertices: 40, seed: 1 }), { placement: avpInterior });
 */
export function avpInterior(avp: Avp): Point[] {
  return [checkAvp(avp).point];
}

/**
 * The AVP's corners. Grid polygons need guards at such exact alignments.
 * @example
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), { placement: avpCorners });
 */
export function avpCorners(avp: Avp): Point[] {
  return [...checkAvp(avp).corners];
}

/**
 * A point inside the AVP, and its corners.
 * @example
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), { placement: avpInteriorAndCorners });
 */
export function avpInteriorAndCorners(avp: Avp): Point[] {
  return checkAvp(avp).kind === "vertex" ? [avp.point] : [avp.point, ...avp.corners];
}

const ROUNDS_WITHOUT_CORNERS = 4;

/**
 * A point inside the AVP, and after the fourth round its corners too. Easy galleries are solved by then, and those that
 * need a corner do not stall. A placement of yours that calls this one passes its context on.
 * @example
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), { placement: avpLateCorners });
 */
export function avpLateCorners(avp: Avp, context?: StrategyContext): Point[] {
  return (context?.round ?? 1) > ROUNDS_WITHOUT_CORNERS ? avpInteriorAndCorners(avp) : avpInterior(avp);
}
