import type { Command } from "commander";
import { loadSolution } from "../io/node/files.js";
import type { ProblemOptions } from "../problem/problem.js";
import { PROBLEM_GROUP } from "./flags.js";

export interface GuardFileFlags {
  readonly positions?: string;
  readonly existing?: string;
}

/** Gives a command the conditions that are read from files. */
export function addGuardFileFlags(command: Command): Command {
  return command
    .optionsGroup(PROBLEM_GROUP)
    .option("--positions <file>", "a solution, or a JSON list of points: the only places where guards may stand")
    .option("--existing <file>", "likewise: guards that are there already, and cost nothing")
    .optionsGroup("");
}

/** A solution that was found beside existing guards brings those along. */
export function guardFileOptions(flags: GuardFileFlags): ProblemOptions {
  const positions = flags.positions === undefined ? undefined : loadSolution(flags.positions).guards;
  if (flags.existing === undefined) return { positions };
  const { guards, headings, problem } = loadSolution(flags.existing);
  return {
    positions,
    existing: [...(problem?.existing ?? []), ...guards],
    existingHeadings: headings && [...(problem?.existingHeadings ?? []), ...headings],
  };
}
