import { COST, countWork } from "../../support/work.js";
import type { Point } from "../exact/point.js";
import type { Mesh } from "../polygon/mesh.js";
import type { View } from "./view.js";

/** Points kept by triangle, so that a view tells which of them it holds without any point-in-polygon test. */
export class PointIndex {
  readonly points: Point[] = [];
  private readonly mesh: Mesh;
  private readonly byTriangle: (number[] | undefined)[];
  /** For each point, the last query that found it. */
  private readonly foundBy: number[] = [];
  private query: number = 0;

  constructor(mesh: Mesh, points: readonly Point[] = []) {
    this.mesh = mesh;
    this.byTriangle = new Array(mesh.triangleCount).fill(undefined);
    for (const point of points) this.add(point);
  }

  /** Returns the point's number. A point outside the polygon is seen by nothing. */
  add(point: Point): number {
    const id = this.points.push(point) - 1;
    this.foundBy.push(0);
    for (const triangle of this.mesh.trianglesAt(point)) {
      const bucket = this.byTriangle[triangle];
      if (bucket) bucket.push(id);
      else this.byTriangle[triangle] = [id];
    }
    return id;
  }

  /** The numbers of the points in a view, from `first` on, in no particular order. */
  seenBy(view: View, first: number = 0): number[] {
    const { cones } = view;
    const { points, foundBy } = this;
    const query = ++this.query;
    const seen: number[] = [];
    let tests = 0;
    for (let cone = 0; cone < cones.length; cone += 3) {
      const bucket = this.byTriangle[cones[cone]];
      if (!bucket) continue;
      for (let i = bucket.length - 1; i >= 0 && bucket[i] >= first; i--) {
        const id = bucket[i];
        tests++;
        if (foundBy[id] === query || !view.coneHolds(cone, points[id])) continue;
        foundBy[id] = query;
        seen.push(id);
      }
    }
    countWork(COST.coneLookup * (cones.length / 3));
    countWork(COST.sightTest * tests);
    return seen;
  }
}
