import type { Model } from "../../../problem/model.js";
import { leastSize, mostSize } from "../../../problem/share.js";

/** Far more than the rounding in the few operations here, and than the error of π. */
const ROUNDING = 2 ** -36;

/** No guard covers more of the target than this. */
function mostPerGuard({ problem, range, fov, site, targetPatches }: Model): number {
  const all = mostSize(targetPatches.flat());
  if (problem.cover === "walls") return all;
  const reach = Math.min(range, site.diameter);
  const ring = reach ** 2 * (1 + ROUNDING) - Math.min(reach, problem.minRange ?? 0) ** 2;
  return Math.min(all, ((Math.PI * fov) / 360) * ring * (1 + ROUNDING));
}

/** A number of guards that no cover goes below, since each guard covers no more than its sector of a ring. */
export function guardsBySize(model: Model): number {
  const { goal, times, existing, targetPatches } = model;
  const needed = times * goal * leastSize(targetPatches.flat());
  const all = Math.max(times, Math.ceil((needed / mostPerGuard(model)) * (1 - ROUNDING)));
  return Math.max(0, all - existing.length);
}

/** A share that so many new guards cannot exceed, for the same reason. */
export function shareBySize(model: Model, guards: number): number {
  const { times, existing, targetPatches } = model;
  const count = guards + existing.length;
  const share =
    count < times ? 0 : ((count * mostPerGuard(model)) / times / leastSize(targetPatches.flat())) * (1 + ROUNDING);
  return Math.min(1, Math.ceil(1e9 * share) / 1e9);
}
