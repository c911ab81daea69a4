export { saveFigure } from "./export/save-figure.js";
export type { Figure } from "./figure.js";
export { type GalleryMarks, type GalleryPlotOptions, plotGallery } from "./gallery/plot-gallery.js";
