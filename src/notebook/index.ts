// The kernel, and what cells show.
//
// `cells` checks a cell's types with tslab, and runs it in the scope that all cells share. Cells in order do what they would do as one
// strict ES module; a name may be declared again, and a cell that fails leaves the names that it had not reached. `node` speaks
// Jupyter's protocol, and runs notebooks without Jupyter.
export { liveBounds, liveTable } from "./as-they-go.js";
export { showBesideSurvey } from "./beside-survey.js";
export { show } from "./show.js";
