import type { View } from "../../visibility/view.js";

/** The guards within some steps of some views, where a step leads from one view to any that looks into the same triangle. */
export function guardsNear(seeds: readonly View[], guards: readonly View[], steps: number): Set<View> {
  const near = new Set<View>();
  const isReached = new Uint8Array(seeds[0]?.mesh.triangleCount ?? 0);
  const looksIn = ({ cones }: View): boolean => {
    for (let cone = 0; cone < cones.length; cone += 3) if (isReached[cones[cone]]) return true;
    return false;
  };
  for (let step = 0, latest = seeds; step < steps && latest.length > 0; step++) {
    for (const { cones } of latest) for (let cone = 0; cone < cones.length; cone += 3) isReached[cones[cone]] = 1;
    latest = guards.filter((guard) => !near.has(guard) && looksIn(guard));
    for (const guard of latest) near.add(guard);
  }
  return near;
}
