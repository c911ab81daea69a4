export { loadGallery, loadPlan, loadSolution, saveGallery, saveSolution, writeWhole } from "./files.js";
