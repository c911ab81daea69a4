export { loadGallery, loadPlan, loadSolution, saveGallery, saveSolution, writeWhole } from "./files.js";
export type { Environment, Outcome, Run } from "./run-record.js";
