export { type GalleryInfo, galleryInfo } from "./describe.js";
export { formatGallery, formatSolution, type OutputFormat, type WriteOptions } from "./format-gallery.js";
export type { InputFormat } from "./read/formats.js";
export { type ReadOptions, readFloorPlan, readGallery } from "./read-gallery.js";
export { readSolution, type StoredSolution } from "./read-solution.js";
