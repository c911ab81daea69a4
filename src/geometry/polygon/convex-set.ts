import { COST, countWork } from "../../support/work.js";
import { intersection } from "../exact/constructions.js";
import { Line } from "../exact/line.js";
import type { Point } from "../exact/point.js";
import { samePoint } from "../exact/predicates.js";

/** A closed convex set, which may be a segment or a point: its corners, each with a line under the side that leaves it. */
export type ConvexSet = readonly { readonly at: Point; readonly line: Line }[];

/** The lines under a ring's sides. What a ring encloses lies on their left. */
export function sidesOfRing(ring: readonly Point[]): Line[] {
  return ring.flatMap((from, i) => {
    const to = ring[(i + 1) % ring.length];
    return samePoint(from, to) ? [] : [new Line(from, to)];
  });
}

/** The set with these distinct corners. A single point has no side, and its line is never used. */
export function convexSet(corners: readonly Point[]): ConvexSet {
  return corners.map((at, i) => ({ at, line: new Line(at, corners[(i + 1) % corners.length]) }));
}

/** What lies on a line or to its left. Unlike a piece of floor, a segment or a point is kept. */
export function keepLeft(corners: ConvexSet, line: Line): ConvexSet {
  countWork(COST.clip);
  const sides = corners.map(({ at }) => line.side(at));
  if (!sides.includes(-1)) return corners;
  return corners.flatMap((corner, i) => {
    const after = sides[(i + 1) % sides.length];
    const kept = sides[i] < 0 ? [] : [sides[i] === 0 && after < 0 ? { at: corner.at, line } : corner];
    if (sides[i] * after < 0) kept.push({ at: intersection(line, corner.line), line: after < 0 ? line : corner.line });
    return kept;
  });
}
