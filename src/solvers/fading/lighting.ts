import { type PointLike, toPoint } from "../../geometry/exact/point.js";
import { checkGallery, type Polygon } from "../../geometry/polygon/polygon.js";
import { PointIndex } from "../../geometry/visibility/point-index.js";
import { view } from "../../geometry/visibility/triangular-expansion.js";
import type { Claim } from "../../problem/verdict.js";
import { listArgument } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { exactOffset, fade } from "./falloff.js";
import { rimSide } from "./rim.js";

/**
 * The light that a solution's guards give, as a function of the point: the weights of those that see it, faded if the
 * solution's problem says so. Guards without weights count 1 each, and outside the gallery it is 0. Who sees the point
 * is exact; the sum is in doubles.
 * @example
 * const hall = polygon([[0, 0], [8, 0], [8, 2], [0, 2]]);
 * const light = lighting(hall, await solve(hall, { solver: "fading-continuous", alpha: 2 }));
 * light([4, 0]); // just above 1
 */
export function lighting(
  gallery: Polygon,
  solution: Pick<Claim, "guards" | "weights" | "problem">,
): (point: PointLike) => number {
  checkGallery(gallery);
  const guards = listArgument("a solution's guards", "points", solution?.guards).map(toPoint);
  const { weights = guards.map(() => 1), problem } = solution;
  const fading = problem?.fading;
  if (listArgument("a solution's weights", "numbers", weights).length !== guards.length)
    throw new InputError(`there are ${weights.length} weights for ${guards.length} guards`);
  const index = new PointIndex(gallery.mesh, guards);
  return (given) => {
    const point = toPoint(given);
    if (!gallery.contains(point)) return 0;
    const share = (guard: number): number => {
      if (!fading) return 1;
      const { x, y } = exactOffset(guards[guard], point);
      return rimSide(fading, guards[guard], point) < 0 ? fade({ alpha: fading.alpha }, Math.hypot(x, y)) : 0;
    };
    return index.seenBy(view(gallery, point)).reduce((sum, guard) => sum + weights[guard] * share(guard), 0);
  };
}
