import type { Point } from "../geometry/exact/point.js";

/**
 * Where the solver stands when it calls a strategy. It is the last argument of each.
 * @example
 * const someVertices = (gallery: Polygon, { random }: StrategyContext) => gallery.vertices.filter(() => random() < 0.5);
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), { witnesses: someVertices, seed: 7 });
 */
export interface StrategyContext {
  /** The round in progress, from 1. */
  readonly round: number;
  /** The guards that the solver tried last. There are none at first. */
  readonly guards: readonly Point[];
  /** A number in [0, 1), from the run's seed. */
  readonly random: () => number;
}

/** A strategy that may take the context after its other arguments. */
export type WithContext<Strategy> = Strategy extends (...given: infer Given) => infer Result
  ? (...given: [...Given, context: StrategyContext]) => Result
  : Strategy;
