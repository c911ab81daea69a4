// Loading and saving. A file is written under another name and then renamed, so that a crash never leaves half of one.
export { loadFloorPlan, loadGallery, loadSolution, saveGallery, saveSolution, writeWhole } from "./files.js";
export { loadInstances } from "./load-instances.js";
