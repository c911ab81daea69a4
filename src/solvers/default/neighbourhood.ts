import type { View } from "../../geometry/visibility/view.js";
import { type Groups, groupBy, IntList } from "../../support/int-list.js";

/** Tells which guards are near a view, judged by how many triangles both look into. */
export class Neighbourhoods {
  private readonly guards: readonly View[];
  private readonly byTriangle: Groups;
  private readonly shared: Int32Array;

  constructor(guards: readonly View[], triangleCount: number) {
    const triangles = new IntList();
    const owners = new IntList();
    guards.forEach(({ cones }, guard) => {
      for (let cone = 0; cone < cones.length; cone += 3) {
        triangles.push(cones[cone]);
        owners.push(guard);
      }
    });
    this.guards = guards;
    this.byTriangle = groupBy(triangles.view(), triangleCount, owners.view());
    this.shared = new Int32Array(guards.length);
  }

  /** Up to `count` guards: those that overlap the view most, then those that overlap them, and so on. */
  around(view: View, count: number): Set<View> {
    const near = new Set(this.overlapping([view]).slice(0, count));
    for (let before = 0; near.size < count && near.size > before; ) {
      const latest = [...near].slice(before);
      before = near.size;
      for (const guard of this.overlapping(latest)) if (near.size < count) near.add(guard);
    }
    return near;
  }

  private overlapping(views: readonly View[]): View[] {
    const { shared, guards } = this;
    const { start, items } = this.byTriangle;
    const met: number[] = [];
    for (const { cones } of views) {
      for (let cone = 0; cone < cones.length; cone += 3) {
        for (let i = start[cones[cone]]; i < start[cones[cone] + 1]; i++) {
          const guard = items[i];
          if (shared[guard] === 0) met.push(guard);
          shared[guard]++;
        }
      }
    }
    // Dividing by a guard's size keeps one that sees everything from being everyone's nearest.
    const closeness = (guard: number): number => shared[guard] / Math.sqrt(guards[guard].cones.length);
    met.sort((a, b) => closeness(b) - closeness(a));
    for (const guard of met) shared[guard] = 0;
    return met.map((guard) => guards[guard]);
  }
}
