// A study as a folder to deposit with a paper.
//
// `bundle` writes the plans, galleries, runs, certificates and the exact software. `checkBundle` has the checker prove each bound, and
// holds the runs against the plans. `replicate` makes the runs again, and compares their work, rounds and bounds to the digit.
export { bundle } from "./bundle.js";
export { checkBundle } from "./check-path.js";
export { loadBundle } from "./load-bundle.js";
export { loadPlanRuns } from "./plan-runs.js";
export { recordRun } from "./record-run.js";
export { type Replication, replicate } from "./replicate.js";
