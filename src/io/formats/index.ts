// Readers and writers of galleries, drawings and solutions, on strings and bytes.
//
// A reader gives shapes, which `floor-plan` makes into rooms. Decimals are read as the fractions that they are, and curves become
// chords within a stated tolerance. Each of our own formats carries a version, and every released version still opens.
export { type GalleryInfo, galleryInfo } from "./describe.js";
export { formatGallery, formatSolution, type OutputFormat, type WriteOptions } from "./format-gallery.js";
export type { InputFormat } from "./read/formats.js";
export { type ReadOptions, readFloorPlan, readGallery } from "./read-gallery.js";
export { readSolution, type StoredSolution } from "./read-solution.js";
