// The page in which one drags guards and walls, and the page in which one chooses a drawing's floor.
//
// Each is one HTML file that makes no request. Its worker runs the library itself, so the page shows what `solve` and `verify` give.
export type { ExploreOptions } from "./opening.js";
