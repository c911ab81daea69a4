import { readBytes } from "../io/node/files.js";
import { isDefinedProblem, type ProblemRules } from "../problem/variant.js";
import { defaultExportOf } from "../study/modules/node/default-export.js";
import { kindOf } from "../support/arguments.js";
import { InputError } from "../support/input-error.js";

export async function loadProblem(path: string): Promise<ProblemRules> {
  // This says plainly why a file cannot be read.
  readBytes(path);
  const problem = await defaultExportOf(path);
  if (isDefinedProblem(problem)) return problem;
  throw new InputError(`${path}: its default export must be what defineProblem gives, but is ${kindOf(problem)}`);
}
