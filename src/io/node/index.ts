export { loadFloorPlan, loadGallery, loadSolution, saveGallery, saveSolution, writeWhole } from "./files.js";
export { loadInstances } from "./load-instances.js";
