export { type CoverMatrix, coverMatrix } from "./matrix.js";
export { type Cover, type CoverMethod, type CoverOptions, minimumCover } from "./minimum-cover.js";
