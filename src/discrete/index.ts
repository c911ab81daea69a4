// Optimization with no geometry: `set-cover`, whose bounds hold however early it is stopped, integer programs, `sat` and `colouring`.

export * from "./colouring/index.js";
export {
  IntegerProgram,
  type IntegerProgramOptions,
  type IntegerProgramResult,
  type IntegerVariable,
  type LinearConstraint,
} from "./integer-program.js";
export * from "./sat/index.js";
export * from "./set-cover/index.js";
