export type { StudySizes } from "../survey/sizes.js";
export { saveTable } from "./save-table.js";
export { surveyRuns } from "./survey-runs.js";
export { surveyStudy } from "./survey-study.js";
