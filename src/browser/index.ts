// What a page gets from `import ... from "agplab"`: all that needs no file system, process or kernel.

export * from "../discrete/set-cover/index.js";
export * from "../geometry/arrangement/index.js";
export * from "../geometry/exact/index.js";
export * from "../geometry/polygon/index.js";
export * from "../geometry/visibility/index.js";
export * from "../io/floor-plan/index.js";
export * from "../io/formats/index.js";
export * from "../io/instances/index.js";
export * from "../proof/certificate/index.js";
export * from "../solvers/index.js";
export * from "../strategies/index.js";
export * from "../support/index.js";
