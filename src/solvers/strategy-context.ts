import type { Avp } from "../geometry/arrangement/avp.js";
import type { DarkRegion } from "../geometry/arrangement/dark-regions.js";
import type { Point } from "../geometry/exact/point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import type { View } from "../geometry/visibility/view.js";
import type { StrategyContext } from "../strategies/context.js";
import type { Settings } from "./run-options.js";

/** What a run tells its strategies. */
interface Standing extends Pick<StrategyContext, "round" | "random"> {
  readonly lastGuards: readonly Point[];
}

/** The last argument of every strategy. Unless `guards` says otherwise, they are those of the last round. */
export function contextOf(run: Standing, guards?: readonly View[]): StrategyContext {
  const { round, random, lastGuards } = run;
  let copy: Point[] | undefined;
  return {
    round,
    random,
    // Strategies are called once for each dark region, and few of them ask.
    get guards(): Point[] {
      copy ??= guards?.map((guard) => guard.origin) ?? [...lastGuards];
      return copy;
    },
  };
}

/** Makes the update and the placement get the context, wherever a solver calls them without one. */
export function withContext(run: Standing, settings: Settings): Settings {
  const { update, placement } = settings;
  return {
    ...settings,
    ...(update && {
      update: (dark: DarkRegion, gallery: Polygon, context: StrategyContext = contextOf(run)) =>
        update(dark, gallery, context),
    }),
    ...(placement && { placement: (avp: Avp, context: StrategyContext = contextOf(run)) => placement(avp, context) }),
  };
}
