// From many solves to a paper's tables and figures.
//
// `experiments` makes and stores runs, `analysis` compares them, `plots` draws them, and `node/bundle` packs them for a referee.
// `tuning` searches for the best choices, and `modules` runs the users' own code that a study needs.
// An unsolved run never wins a comparison, and no stale run is reused.
export * from "./analysis/index.js";
export * from "./experiments/index.js";
export * from "./plots/index.js";
export * from "./tuning/index.js";
