import type { Polygon } from "../geometry/polygon/polygon.js";
import type { ProblemOptions } from "./options.js";
import type { SolvedProblem } from "./problem.js";
import { anywhere, atVertices, type Stations } from "./stations.js";
import { allWalls, type Target, wholeFloor } from "./target.js";

/** A classic problem on one gallery, as the questions that solvers and `verify` may ask of it. `Sensing` has the others. */
export interface Model {
  /** The problem as a solution states it. */
  readonly problem: SolvedProblem;
  readonly stations: Stations;
  readonly target: Target;
}

/** The options must have been checked. */
export function modelOf(gallery: Polygon, { guards = "point", cover = "area" }: ProblemOptions): Model {
  return {
    problem: { guards, cover },
    stations: guards === "vertex" ? atVertices(gallery) : anywhere(gallery),
    target: cover === "walls" ? allWalls(gallery) : wholeFloor(gallery),
  };
}
