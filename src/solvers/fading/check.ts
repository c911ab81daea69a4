import { fixedCandidates } from "../../problem/candidates.js";
import type { Fading } from "../../problem/problem.js";
import type { Weighted } from "../fractional/bounds.js";
import type { Finding, WeightChecks } from "../fractional/weight-checks.js";
import type { SolverRun } from "../run.js";
import { ContinuousMethod } from "./continuous.js";
import { findDarkest, type Light, lightsOf } from "./darkest.js";
import { Falloff } from "./falloff.js";
import { peakAmong, peakAnywhere } from "./loads.js";

/** Light that is within this share of 1 is too near for doubles to tell. The solvers keep clear of it. */
const TOO_NEAR = 2 ** -30;

/** Checks with proven bounds in doubles. What they cannot decide is a fault. */
export function fadingChecks(run: SolverRun, fading: Fading): WeightChecks {
  const { positions } = run.model;
  const falloff = new Falloff(run.gallery, fading);
  const lights = ({ points, weights }: Weighted): Light[] =>
    lightsOf(
      falloff,
      points.map((point) => run.view(point)),
      weights.map((weight) => weight.toNumber()),
    );
  return {
    how: "by branch and bound on the exact overlay of their views, with proven rounding",
    async cover(guards: Weighted): Promise<Finding | undefined> {
      const method = new ContinuousMethod(run, falloff);
      const { floor, spots } = await findDarkest(run, falloff, method, lights(guards), {
        enough: 1,
        tolerance: TOO_NEAR,
      });
      if (floor >= 1) return undefined;
      const [{ light, point }] = spots;
      if (light < 1 - 4 * TOO_NEAR)
        return { fault: `the light at or right beside ${point} is only ${light.toPrecision(9)}`, point };
      return { fault: `the light at ${point} is too near 1 to confirm: raise the weights by a millionth`, point };
    },
    async dual(witnesses: Weighted): Promise<Finding | undefined> {
      const peak = positions
        ? peakAmong(falloff, fixedCandidates(run, positions), lights(witnesses))
        : await peakAnywhere(run, falloff, lights(witnesses), { enough: 1, tolerance: 0.01 });
      if (peak <= 1) return undefined;
      return {
        fault: `the witnesses' weights do not prove the lower bound: they may put a load of ${peak} on one guard`,
      };
    },
  };
}
