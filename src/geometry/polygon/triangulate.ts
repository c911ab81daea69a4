import { orientation } from "../exact/predicates.js";
import type { BoundarySweep } from "./boundary-sweep.js";

interface Link {
  readonly corner: number;
  down: Link | undefined;
  up: Link | undefined;
}

/**
 * The floor between two walls on the sweep line. All of it is triangulated up to a chain of corners, which runs from
 * the lower wall's left end, out to the right as far as `latest`, and back to the upper wall's left end.
 */
interface Strip {
  bottom: Link;
  top: Link;
  latest: Link;
  upperWall: number;
}

/** Triangulates the floor in one pass from left to right. Returns three corners a triangle, anticlockwise. */
export function triangulate(sweep: BoundarySweep, previous: Int32Array): Int32Array {
  const { points, order, rank, below, next } = sweep;
  const triangles: number[] = [];
  const stripOf = new Array<Strip>(points.length);

  const clip = (lower: Link, corner: number, upper: Link): boolean =>
    orientation(points[lower.corner], points[corner], points[upper.corner]) > 0 &&
    triangles.push(lower.corner, corner, upper.corner) > 0;

  const addAtBottom = (strip: Strip, corner: number): void => {
    let link = strip.bottom;
    while (link.up && clip(link, corner, link.up)) link = link.up;
    link.down = strip.bottom = strip.latest = { corner, down: undefined, up: link };
  };

  const addAtTop = (strip: Strip, corner: number): void => {
    let link = strip.top;
    while (link.down && clip(link.down, corner, link)) link = link.down;
    link.up = strip.top = strip.latest = { corner, down: link, up: undefined };
  };

  const split = (lower: Strip, corner: number): void => {
    const { latest, top, upperWall } = lower;
    const copy: Link = { corner: latest.corner, down: undefined, up: latest.up };
    if (copy.up) copy.up.down = copy;
    const upper: Strip = { bottom: copy, top: top === latest ? copy : top, latest: copy, upperWall };
    lower.top = latest;
    lower.upperWall = previous[corner];
    addAtTop(lower, corner);
    addAtBottom(upper, corner);
    stripOf[previous[corner]] = lower;
    stripOf[corner] = stripOf[upperWall] = upper;
  };

  const merge = (lower: Strip, upper: Strip, corner: number): void => {
    addAtTop(lower, corner);
    addAtBottom(upper, corner);
    const joint = lower.top;
    joint.up = upper.bottom.up;
    if (joint.up) joint.up.down = joint;
    lower.top = upper.top;
    lower.upperWall = upper.upperWall;
    stripOf[upper.upperWall] = lower;
  };

  for (const corner of order) {
    const arriving = previous[corner];
    const leavesRight = rank[next[corner]] > rank[corner];
    const arrivesFromRight = rank[arriving] > rank[corner];
    if (leavesRight && !arrivesFromRight) {
      addAtBottom(stripOf[arriving], corner);
      stripOf[corner] = stripOf[arriving];
    } else if (arrivesFromRight && !leavesRight) {
      addAtTop(stripOf[corner], corner);
      stripOf[arriving] = stripOf[corner];
      stripOf[corner].upperWall = arriving;
    } else if (orientation(points[arriving], points[corner], points[next[corner]]) < 0) {
      if (leavesRight) split(stripOf[below[corner]], corner);
      else merge(stripOf[corner], stripOf[arriving], corner);
    } else if (leavesRight) {
      const link: Link = { corner, down: undefined, up: undefined };
      stripOf[corner] = stripOf[arriving] = { bottom: link, top: link, latest: link, upperWall: arriving };
    } else {
      addAtBottom(stripOf[arriving], corner);
    }
  }
  return Int32Array.from(triangles);
}
