// Runs solvers on galleries, and keeps the results.
//
// 1. Each gallery, solver and seed is a task. Its key is a hash of all that decides its result, so a study resumes.
// 2. Tasks run in worker processes, where rivals take turns on one gallery, under limits on processor time, work and memory.
// 3. Each answer is verified before it is stored, with the packages, files and variables that the run has read.
//
// A stored run is used again only if all of those are unchanged. After AlgBench (Krupke), which keys runs by their arguments.
export { dependsOn } from "./inputs/depends-on.js";
export type { ExperimentProgress } from "./progress.js";
export { recordNumber } from "./record-number.js";
export type { Environment, Outcome, Run } from "./run-record.js";
