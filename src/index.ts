// What Node gets from `import ... from "agplab"`: all that a page gets, and what needs files or processes.
export * from "./browser/index.js";
export * from "./explorer/node/index.js";
export * from "./io/node/index.js";
export * from "./study/analysis/node/index.js";
export * from "./study/experiments/node/index.js";
export * from "./study/node/bundle/index.js";
export * from "./study/plots/node/index.js";
export * from "./study/tuning/node/index.js";
