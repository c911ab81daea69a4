export { type FractionalCover, fractionalCover } from "./fractional-cover.js";
export { type CoverMatrix, coverMatrix } from "./matrix.js";
export type { CoverMethod } from "./methods.js";
export { type Cover, type CoverOptions, minimumCover } from "./minimum-cover.js";
