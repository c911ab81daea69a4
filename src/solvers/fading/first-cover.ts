import type { Point } from "../../geometry/exact/point.js";
import { placeName } from "../../geometry/polygon/faults.js";
import type { Budget } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { inTime, mapped } from "../../support/pauses.js";
import { endedWithoutAnswer, momentFor, untilOutOfTime } from "../endings.js";
import type { SolverRun } from "../run.js";
import { ContinuousMethod } from "./continuous.js";
import { findDarkest, lightsOf } from "./darkest.js";
import { apart, type Falloff } from "./falloff.js";

/** Each triangle lit from one of its corners, if the positions allow that. It needs no views. */
function fromCorners(
  { gallery: { mesh } }: SolverRun,
  falloff: Falloff,
  positions: readonly Point[],
): number[] | undefined {
  const weights = new Map(positions.map((position) => [position, 0]));
  for (let triangle = 0; triangle < mesh.triangleCount; triangle++) {
    const corners = [0, 1, 2].map((k) => mesh.points[mesh.corner[3 * triangle + k]]);
    const farthest = (from: Point): number =>
      Math.max(...corners.map((to) => apart(falloff.place(from), falloff.place(to))));
    const [guard] = corners.filter((corner) => weights.has(corner)).sort((a, b) => farthest(a) - farthest(b));
    const share = guard && falloff.atLeast(farthest(guard));
    if (!share) return undefined;
    weights.set(guard, Math.max(weights.get(guard) ?? 0, 1 / share));
  }
  return [...weights.values()];
}

/** Weights for distinct positions that light everything, wastefully. Throws if the run ends before it has any. */
export async function firstCover(run: SolverRun, falloff: Falloff, positions: readonly Point[]): Promise<number[]> {
  const weights =
    fromCorners(run, falloff, positions) ??
    (await untilOutOfTime(() => fromAll(run, falloff, positions, run.budget))) ??
    (await untilOutOfTime(() => fromAll(run, falloff, positions, momentFor(run))));
  if (weights) return weights;
  throw endedWithoutAnswer(
    run,
    `it is not yet known whether the ${positions.length} positions light all of the gallery`,
  );
}

/** The same weight for every position. */
async function fromAll(
  run: SolverRun,
  falloff: Falloff,
  positions: readonly Point[],
  budget: Budget,
): Promise<number[]> {
  const views = await inTime(
    mapped(positions, (position) => run.view(position)),
    budget,
  );
  const lights = lightsOf(
    falloff,
    views,
    positions.map(() => 1),
  );
  const goal = { enough: Number.MIN_VALUE, tolerance: 0 };
  const { floor, spots } = await findDarkest(run, falloff, new ContinuousMethod(run, falloff), lights, goal, budget);
  if (floor > 0) return positions.map(() => 1 / floor);
  const { radius } = falloff.fading;
  const near = radius === undefined ? "" : ` from clearly nearer than the radius ${radius}`;
  throw new InputError(`the gallery cannot be lit: no allowed position sees ${placeName(spots[0].point)}${near}`);
}
