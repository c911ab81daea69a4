// Optimization on matrices, with no geometry. Its one part is `set-cover`, whose bounds hold however early it is stopped.

export {
  IntegerProgram,
  type IntegerProgramOptions,
  type IntegerProgramResult,
  type IntegerVariable,
  type LinearConstraint,
} from "./integer-program.js";
export * from "./set-cover/index.js";
