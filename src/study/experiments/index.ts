export { dependsOn } from "./inputs/depends-on.js";
export { experiment } from "./node/experiment.js";
export type { ExperimentOptions, InstanceSource, SolverFunction } from "./node/options.js";
export { loadExperiment } from "./node/plan-file.js";
export { type SlurmOptions, type Submission, submitToSlurm } from "./node/slurm/submit.js";
export { galleryOf, loadRuns, solutionOf } from "./node/store/load-runs.js";
export type { ExperimentProgress } from "./progress.js";
export { recordNumber } from "./record-number.js";
export type { Environment, Outcome, Run } from "./run-record.js";
