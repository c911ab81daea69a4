// The part of the solvers' public names that a problem is written on. It leaves out `solve`, which knows ours by name.
export { type DefinedProblem, defineProblem, type ProblemDefinition } from "./defined-problem.js";
export { SolverRun } from "./run.js";
