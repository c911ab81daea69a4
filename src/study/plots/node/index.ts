export { saveFigure } from "./save-figure.js";
