// The outer loops, and `verify`.
//
// Every solver goes round the same way: solve a finite set cover for some witnesses, see what the guards leave dark, and add
// witnesses there. `survey` has our reimplementations of the survey's solvers, `default` our own, `sensors` the search under
// conditions, and `fractional` and `fading` the two relaxations.
//
// A solution's guards cover, and its lower bound is proven for its witnesses, however the run ended. Choices depend on the seed and
// on counts of work, never on the clock. No method is known that ends on every polygon, so a solver may give up, and says why.
export * from "../problem/index.js";
export { type DefinedSolver, defineSolver } from "./defined-solver.js";
export { agpGP, agpGW, agpPW, type GuardSet } from "./discrete.js";
export { lighting } from "./fading/lighting.js";
export { formatDimacs } from "./format-dimacs.js";
export * from "./kit.js";
export type { SolverName } from "./names.js";
export type { SolveOptions } from "./options.js";
export { solveFloorPlan } from "./rooms/solve-plan.js";
export { verifyFloorPlan } from "./rooms/verify-plan.js";
export { shareCurve } from "./sensors/share-curve.js";
export { sightMatrix } from "./sight-matrix.js";
export { solve } from "./solve.js";
export { verify } from "./verify.js";
