import { type PointLike, toPoint } from "../../geometry/exact/point.js";
import { MetricFrame } from "../../geometry/floor/metric-frame.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { askConditions } from "../../problem/conditions/index.js";
import { type ProblemLike, problemOptionsOf, statedProblem } from "../../problem/options.js";
import { withDefinition } from "../named-problems.js";

/* Degrees of longitude and latitude give no lengths or angles, so a problem that may have any is solved in metres. */

/** The frame in which to solve a problem, if the rooms' own will not do. */
export function frameFor(
  rooms: readonly Polygon[],
  problem: ProblemLike & { solver?: unknown },
): MetricFrame | undefined {
  const { range, fading, cover, share, mostGuards, solver } = problem;
  const hasLimits = askConditions(problem, (condition) => condition.limit).length > 0;
  const hasLengths = hasLimits || range !== undefined || fading !== undefined;
  const isDefined = (problem.problem ?? problem.variant) !== undefined;
  const measuresWalls = cover === "walls" && (share ?? mostGuards) !== undefined;
  return hasLengths || isDefined || measuresWalls || `${solver}`.startsWith("fading-")
    ? MetricFrame.of(rooms)
    : undefined;
}

/** Options or a problem with their places as points and polygons, which a frame can move. */
export function withPlaces<T extends object>(rooms: readonly Polygon[], options: T): T {
  const given = problemOptionsOf(options);
  const stated = Object.entries(statedProblem(rooms, withDefinition(given))).filter(([name]) => name in given);
  return { ...options, ...Object.fromEntries(stated) };
}

/** The same for a claim, or for a solution to start from. */
export function withPoints<
  T extends { guards: readonly PointLike[]; witnesses?: readonly PointLike[]; problem?: object },
>(rooms: readonly Polygon[], claim: T): T {
  const { guards, witnesses, problem } = claim;
  return {
    ...claim,
    guards: guards.map(toPoint),
    ...(witnesses && { witnesses: witnesses.map(toPoint) }),
    ...(problem && { problem: withPlaces(rooms, problem) }),
  };
}
