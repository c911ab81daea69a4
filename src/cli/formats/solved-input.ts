import { resolve } from "node:path";
import type { FloorPlan } from "../../geometry/floor/floor.js";
import type { ReadOptions } from "../../io/formats/read-gallery.js";
import type { StoredSolution } from "../../io/formats/read-solution.js";
import { isObject } from "../../io/formats/text/json.js";
import { inputName, loadSolution } from "../../io/node/files.js";
import { InputError } from "../../support/input-error.js";
import { loadInput, printNote, readOptionsOf } from "./input.js";

/** A solution that remembers the flags its plan was read with, since they decide what the floor is. */
export function withInput<T extends object>(solution: T, flags: object): T {
  const { format: _, ...input } = readOptionsOf(flags);
  return Object.keys(input).length === 0 ? solution : { ...solution, input };
}

/** A solution, its plan, and how that was read. Unless flags say how, it is read as it was for solving. */
export function loadSolved(
  file: string,
  solutionFile: string,
  flags: object,
): { plan: FloorPlan; solution: StoredSolution; input: ReadOptions } {
  if (file === "-" && solutionFile === "-") throw new InputError("only one of the two files can be standard input");
  const solution = loadSolution(solutionFile);
  const { format, ...given } = readOptionsOf(flags);
  // A GeoJSON of guards has the finished floor in it, to which the flags of its source do not apply.
  const holdsBoth = resolve(file) === resolve(solutionFile);
  if (Object.keys(given).length > 0 || holdsBoth || !isObject(solution.input))
    return { plan: loadInput(file, flags), solution, input: given };
  printNote(`reading ${inputName(file)} as the solution says: ${JSON.stringify(readOptionsOf(solution.input))}`);
  return { plan: loadInput(file, { ...solution.input, format }), solution, input: readOptionsOf(solution.input) };
}
