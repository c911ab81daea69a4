import { pointOfDoubles } from "../../geometry/exact/point.js";
import type { Model } from "../../problem/model.js";
import type { Pausable } from "../../support/pauses.js";
import { powerOfTwo } from "./proposals.js";
import type { TrialGuards } from "./trial-guards.js";

const LEAST_CELLS = 20;
const LEAST_USE = 0.7;

/**
 * Discs cover the plane best on a hexagonal lattice, which local moves would take long to find. This puts guards on those
 * of its points from which most of a hexagon is still to be covered.
 */
export function* seedLattice(
  { site, range, hasHeadings, problem, positions }: Model,
  trial: TrialGuards,
  most: number,
): Pausable {
  const across = Math.sqrt(3) * range;
  const up = 1.5 * range;
  const { left, bottom, right, top } = site.box;
  const isOpen = problem.cover === "area" && problem.guards === "point" && !positions && !hasHeadings;
  const cells = trial.size / (across * up);
  if (!isOpen || cells < LEAST_CELLS || ((right - left) * (top - bottom)) / (across * up) > 1000 * cells) return;
  const grid = powerOfTwo(range / 1000);
  const short = (value: number): number => Math.round(value / grid) * grid;
  for (let row = 0, y = bottom + range / 2; y < top; row++, y += up) {
    for (let x = left + ((row % 2) * across) / 2; x < right && trial.count < most; x += across) {
      trial.addIfWorth(trial.proposals.proposal(pointOfDoubles(short(x), short(y)), 0), LEAST_USE * across * up);
      yield;
    }
  }
}
