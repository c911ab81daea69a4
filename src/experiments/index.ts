export { loadGallery, loadSolution, writeWhole } from "./files.js";
