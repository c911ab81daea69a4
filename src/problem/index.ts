/*
 * What is asked, and the records of an answer. It holds no solver.
 *
 * A `Model` is one problem on all rooms of a floor. Solvers, `verify`, plots, writers and the explorer ask it where a guard
 * may stand, what guards leave uncovered, what to draw, and whether a set of guards is acceptable and what it is worth.
 *
 * Method:
 * 1. Each condition is a row of the table in `conditions/index.ts`, which checks it, states it and says what it rules out.
 * 2. If no condition rules anything out, the problem is classic, and what is unseen is cut from the triangles by whole views.
 * 3. Otherwise the floor is cut into convex patches along the zones, and `gaps.ts` cuts those until each is decided.
 * 4. A defined problem has classic covers. Its definition says which of them are acceptable, and what they are worth.
 *
 * Guarantees: "covered" is decided exactly, a share is never above the true one, and a model never changes. Only outlines
 * for drawing are in doubles.
 */

export type { GuardData } from "./guard-data.js";
export { type Assessment, Model } from "./model.js";
export type { Fading, Problem } from "./problem.js";
export type { FloorPlanSolution, Progress, Round, ShareStep, Solution } from "./solution.js";
export type { Value } from "./value.js";
export type { GuardedGallery, Worth } from "./variant.js";
export type { Claim, Verdict } from "./verdict.js";
