export type { ExperimentOptions, InstanceSource, SolverFunction } from "../options.js";
export { experiment } from "./experiment.js";
export { loadExperiment } from "./plan-file.js";
export { type SlurmOptions, type Submission, submitToSlurm } from "./slurm/submit.js";
export { galleryOf, loadRuns, solutionOf } from "./store/load-runs.js";
