// The page in which one drags guards and walls, and the page in which one chooses a drawing's floor.
//
// Each is one HTML file that makes no request. Its worker runs the library itself, so the page shows what `solve` and `verify` give.
// In a notebook the page is a frame. `live` joins it to the kernel by a widget: the two share one scene, and the kernel runs the
// jobs that need the user's code.
export { Explorer } from "./live/explorer.js";
export type { ExplorerStrategies } from "./model/choices.js";
export type { ExploreOptions } from "./opening.js";
