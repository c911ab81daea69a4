import type { ProblemLike } from "../problem/options.js";
import type { ProblemRules } from "../problem/variant.js";
import { InputError } from "../support/input-error.js";
import { VARIANTS } from "../variants/index.js";
import type { DefinedProblem } from "./defined-problem.js";

const BY_NAME: ReadonlyMap<string, DefinedProblem> = new Map(VARIANTS.map((problem) => [problem.name, problem]));

export const PROBLEM_NAMES: readonly string[] = [...BY_NAME.keys()];

/** The definition that a checked option `problem` stands for. A stored solution has only its name, so ours are reserved. */
export function definitionFor(problem: string | ProblemRules): DefinedProblem {
  if (typeof problem === "string") return BY_NAME.get(problem) as DefinedProblem;
  if ((BY_NAME.get(problem.name) ?? problem) === problem) return problem as DefinedProblem;
  throw new InputError(`agplab has a problem named ${problem.name} already: give yours another name`);
}

/** A problem with the definition in place of its name, whether the option or a stored solution gives that. */
export function withDefinition(stated: ProblemLike): ProblemLike {
  const { variant } = stated;
  const problem = stated.problem ?? variant?.definition ?? (variant && BY_NAME.get(variant.name));
  return problem === undefined ? stated : { ...stated, problem: definitionFor(problem) };
}
