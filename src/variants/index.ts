// Variants of the art gallery problem, each written as a user would write it: with `defineProblem`, on public names alone.
//
// In each, guards stand at vertices and see the whole floor. A file has the exact check of an answer, the search, and the
// formula whose refutation confirms a bound.
import type { DefinedProblem } from "../solvers/kit.js";
import { chromatic } from "./chromatic.js";
import { conflictFree } from "./conflict-free.js";
import { dispersive } from "./dispersive.js";

export { chromatic, conflictFree, dispersive };

/** The problems that the option `problem` knows by name. */
export const VARIANTS: readonly DefinedProblem[] = [chromatic, conflictFree, dispersive];
