// What a page gets from `import ... from "agplab"`: all that needs no file system, process or kernel.

export * from "../classroom/index.js";
export * from "../discrete/index.js";
export * from "../explorer/index.js";
export * from "../geometry/index.js";
export * from "../io/index.js";
export * from "../notebook/index.js";
export * from "../proof/index.js";
export * from "../solvers/index.js";
export * from "../strategies/index.js";
export * from "../study/index.js";
export * from "../support/index.js";
export { chromatic, conflictFree, dispersive } from "../variants/index.js";
