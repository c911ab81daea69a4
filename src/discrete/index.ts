// Optimization on matrices, with no geometry. Its one part is `set-cover`, whose bounds hold however early it is stopped.
export * from "./set-cover/index.js";
