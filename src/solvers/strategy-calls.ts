import type { DarkRegion } from "../geometry/arrangement/dark-regions.js";
import { type Point, type PointLike, toPoint } from "../geometry/exact/point.js";
import { samePoint } from "../geometry/exact/predicates.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import type { View } from "../geometry/visibility/view.js";
import { outsideFault } from "../problem/conditions/places.js";
import type { Model } from "../problem/model.js";
import type { WithContext } from "../strategies/context.js";
import type { WitnessStrategy } from "../strategies/initial-witnesses.js";
import { PAUSABLE_STRATEGIES } from "../strategies/pausable.js";
import type { WitnessUpdate } from "../strategies/witness-updates.js";
import { withWorkbench } from "../strategies/workbench.js";
import { InputError } from "../support/input-error.js";
import { inTime } from "../support/pauses.js";
import type { RunBase } from "./run-base.js";
import { contextOf } from "./strategy-context.js";

/* How a run calls strategies, and checks what they return. */

/** Does some synchronous work, in which our strategies keep the run's time limit and visibility algorithm. */
export function lending<T>(run: RunBase, work: () => T): T {
  return withWorkbench(run.workbench, work);
}

/** Checks what a strategy returned. A witness that need not be seen proves nothing, and is left out. */
export function asWitnesses(
  { model }: RunBase,
  given: readonly PointLike[],
  knownInside?: ReadonlySet<Point>,
): Point[] {
  if (!Array.isArray(given)) throw new InputError("a witness strategy must return an array of points");
  return given.map(toPoint).filter((point) => {
    if (!knownInside?.has(point) && !model.contains(point))
      throw new InputError(outsideFault(model.rooms, "witness", point));
    return model.isWholeFloorDue || model.mustCover(point);
  });
}

/** The allowed point's own object, which geometry knows by identity and so decides quickly. */
function ownPoint({ positions }: Model, guard: Point): Point {
  if (!positions || positions.includes(guard)) return guard;
  return positions.find((one) => samePoint(one, guard)) ?? guard;
}

/** Checks where a strategy or a user has put guards. */
export function asGuards({ model }: RunBase, given: readonly PointLike[]): Point[] {
  if (!Array.isArray(given)) throw new InputError("positions for guards must be an array of points");
  return given.map(toPoint).map((point) => {
    const fault = model.faultAt(point);
    if (fault) throw new InputError(fault);
    return ownPoint(model, point);
  });
}

/** The points that a strategy takes from one of our pausable ones go unchecked, as they do when that is called itself. */
function witnessesAtOnce(run: RunBase, strategy: WithContext<WitnessStrategy>): Point[] {
  const knownInside = new Set<Point>();
  const onPointsIn = (gallery: Polygon, points: readonly Point[]): void => {
    if (gallery === run.gallery) for (const point of points) knownInside.add(point);
  };
  const given = withWorkbench({ ...run.workbench, onPointsIn }, () => strategy(run.gallery, contextOf(run)));
  return asWitnesses(run, given, knownInside);
}

/** The checked witnesses of a strategy. Timers run while one of ours works. */
export async function witnessesOf(run: RunBase, strategy: WithContext<WitnessStrategy>): Promise<Point[]> {
  const pausable = PAUSABLE_STRATEGIES.get(strategy);
  if (!pausable) return witnessesAtOnce(run, strategy);
  const points = await inTime(pausable(run.gallery, run.workbench), run.budget);
  if (run.model.isWholeFloorDue) return points;
  const counts = await run.each(points, (point) => run.model.mustCover(point), 256);
  return points.filter((_, i) => counts[i]);
}

/** The witnesses that an update puts in the regions that some guards leave dark. When only walls count, each gets one on a wall. */
export function witnessesInDark(
  run: RunBase,
  regions: readonly DarkRegion[],
  update: WithContext<WitnessUpdate>,
  guards: readonly View[],
): Point[] {
  const { target } = run.model;
  const context = contextOf(run, guards);
  return run.time("coverage", () =>
    regions.flatMap((region) => {
      const points = asWitnesses(run, update(region, run.gallery, context));
      return points.length === 0 && !target.isWholeFloor ? [target.pointIn(region)] : points;
    }),
  );
}
