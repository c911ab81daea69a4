export { formatPol, parsePol } from "./pol.js";
export { type ReadOptions, readGallery } from "./read-gallery.js";
export { readSolution, type StoredSolution } from "./read-solution.js";
export type { DrawOptions } from "./write/scene.js";
export { formatSvg } from "./write/svg.js";
