export { bundle } from "./bundle.js";
export { checkBundle } from "./check-path.js";
export { loadBundle } from "./load-bundle.js";
export { loadPlanRuns } from "./plan-runs.js";
export { type Replication, replicate } from "./replicate.js";
