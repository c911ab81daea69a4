// Runs users' TypeScript and JavaScript: a notebook's cells, the files that they import, and plans.
//
// 1. The types are stripped, and each top-level name becomes a `Variable` of a `Scope` (`compile/`).
// 2. A file has a scope of its own. A notebook's cells share one, and so behave as one strict ES module.
// 3. The `Loader` finds what is imported, and reads a file again when it has changed.
//
// Compiled code passes a `checkpoint` in each call and loop, which is how it is stopped. A compiled function can also say
// where it was written and what it captures (`functions.ts`), which is how it is copied to a worker.
// Only the subfolder `node` needs Node.
export { checkpoint, type Locals, Task } from "./checkpoint.js";
export { compile } from "./compile/compile.js";
export type { TypeScript } from "./compile/strip-types.js";
export { blanked, nodeAt, parseTypeScript } from "./compile/syntax.js";
export { type FunctionSource, localsOf, sourceOf } from "./functions.js";
export type { Host } from "./host.js";
export { Loader } from "./loader.js";
export { modulesOfNamespaces, SourceModule } from "./module.js";
export { asWritten, CompileError, type Fault, placesIn, placeText } from "./places.js";
export { relativeName } from "./resolve.js";
export { Scope } from "./scope.js";
export { traceOf } from "./trace.js";
