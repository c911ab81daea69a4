export { experiment } from "./experiment.js";
export { dependsOn } from "./inputs/depends-on.js";
export type { ExperimentOptions, InstanceSource, SolverFunction } from "./options.js";
export { loadExperiment } from "./plan-file.js";
export type { ExperimentProgress } from "./progress.js";
export { recordNumber } from "./record-number.js";
export type { Environment, Outcome, Run } from "./run-record.js";
export { type SlurmOptions, type Submission, submitToSlurm } from "./slurm/submit.js";
export { galleryOf, loadRuns, solutionOf } from "./store/load-runs.js";
