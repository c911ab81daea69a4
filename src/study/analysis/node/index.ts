export { saveTable } from "./save-table.js";
export { surveyRuns } from "./survey-runs.js";
export { type StudySizes, surveyStudy } from "./survey-study.js";
