import type { CoverMatrix } from "../discrete/set-cover/matrix.js";
import type { Cover, CoverOptions } from "../discrete/set-cover/minimum-cover.js";
import type { Arrangement } from "../geometry/arrangement/arrangement.js";
import type { ConvexShape } from "../geometry/arrangement/convex-shape.js";
import type { DarkRegion } from "../geometry/arrangement/dark-regions.js";
import type { PointLike } from "../geometry/exact/point.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import type { View } from "../geometry/visibility/view.js";
import type { Problem } from "../problem/problem.js";
import { refuseArgument } from "../support/arguments.js";
import type { Phase } from "../support/stopwatch.js";

/**
 * What your search function works with. It keeps the clock and the best answer. When time is up or the user stops the
 * run, its methods throw to end the search, so let errors pass.
 * @example
 * const search = (run: SolverRun) => void run.offerGuards(run.gallery.reflexVertices);
 * (await solve(comb(3), { solver: defineSolver("reflex", search) })).upperBound;
 */
export interface SolverRun {
  readonly gallery: Polygon;
  /** Where guards may stand, and what they must see. */
  readonly problem: Problem;
  /** The round in progress, from 1. */
  readonly round: number;
  readonly lowerBound: number;
  /** The size of the best cover so far, or infinity. */
  readonly upperBound: number;
  /** Whether the bounds have met. Reading it ends the search if they have not and time is up. */
  readonly isSolved: boolean;
  /** Until the time limit, or 0 once any limit is reached. A search that steers by it differs from machine to machine. */
  readonly secondsLeft: number;
  /** For the option `signal` of other work that the search waits for. */
  readonly signal: AbortSignal;
  /** A number in [0, 1), from the run's seed. */
  random(): number;
  /** Ends the search if time is up. Call it in your own long loops. */
  check(): void;
  /** Books the time of some synchronous work to a phase. */
  time<T>(phase: Phase, work: () => T): T;
  /** Like the function of this name, but timed by phase and within the time limit. So are the next three. */
  view(from: PointLike): View;
  arrangement(points: readonly (PointLike | View)[]): Promise<Arrangement>;
  sightMatrix(candidates: readonly ConvexShape[], witnesses: readonly ConvexShape[]): Promise<CoverMatrix>;
  minimumCover(matrix: CoverMatrix, options?: CoverOptions): Promise<Cover>;
  /**
   * Checks some guards exactly, and returns the regions that they leave dark. If there are none, they are kept as a cover.
   * If the search ends without a proof, the last guards are completed to one.
   */
  offerGuards(guards: readonly PointLike[]): DarkRegion[];
  /** Claims that no fewer allowed guards see all these witnesses. It is taken on trust: `verify` checks it. */
  offerBound(bound: number, witnesses: readonly PointLike[]): void;
  /** Records a round with the last guards and witnesses offered, and reports it. Await it in every round. */
  endRound(): Promise<void>;
  /** Notes why the search cannot close the gap. Return after it. */
  giveUp(reason: string): void;
}

/**
 * A solver of your own. Make one with `defineSolver`.
 * @example
 * const idle: DefinedSolver = defineSolver("idle", () => {});
 * (await solve(comb(3), { solver: idle })).solver; // "idle"
 */
export interface DefinedSolver {
  readonly kind: "agplab-solver";
  readonly name: string;
  readonly search: (run: SolverRun) => void | Promise<void>;
}

export function isDefinedSolver(value: unknown): value is DefinedSolver {
  const { kind, name, search } = Object(value);
  return kind === "agplab-solver" && typeof name === "string" && typeof search === "function";
}

/**
 * Makes a search function into a solver for `solve` and `experiment`. The time limit, Stop, bounds, rounds, phases and the
 * completion of a cover come with it. It is plain data, so that it can be copied to other processes.
 * @example
 * const oneByOne = defineSolver("one-by-one", async (run) => {
 *   const guards: Point[] = [];
 *   for (let dark = run.offerGuards(guards); dark.length > 0; dark = run.offerGuards(guards)) {
 *     guards.push(dark[0].point);
 *     await run.endRound();
 *   }
 * });
 * (await solve(comb(3), { solver: oneByOne, timeLimit: 10 })).upperBound;
 */
export function defineSolver(name: string, search: (run: SolverRun) => void | Promise<void>): DefinedSolver {
  if (typeof name !== "string" || name.trim() === "") refuseArgument("a solver's name", "text that is not empty", name);
  if (typeof search !== "function") refuseArgument("a solver's search", "a function", search);
  return Object.freeze({ kind: "agplab-solver", name, search });
}
