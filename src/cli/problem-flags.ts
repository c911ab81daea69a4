import { type Command, InvalidArgumentError, Option } from "commander";
import type { Floor } from "../geometry/floor/floor.js";
import { roomsOf } from "../geometry/floor/floor.js";
import { checkKind, checkOutput, save } from "../io/node/files.js";
import { FORMULA } from "../io/node/kinds.js";
import type { ProblemRules } from "../problem/variant.js";
import type { Claim } from "../problem/verdict.js";
import { formatDimacs } from "../solvers/format-dimacs.js";
import { definitionFor, PROBLEM_NAMES } from "../solvers/named-problems.js";
import { InputError } from "../support/input-error.js";
import { quoted } from "../support/messages.js";
import { PROBLEM_GROUP } from "./flags.js";

export interface ProblemFlags {
  readonly problem?: string;
  readonly dimacs?: string;
}

function parseFileName(path: string): string {
  if (path === "-") throw new InvalidArgumentError("It must be a file, since standard output has the answer.");
  return path;
}

export function addProblemFlags(command: Command): Command {
  const names = `${PROBLEM_NAMES.join(", ")}, or a module whose default export is a problem of your own`;
  return command
    .addOption(new Option("--problem <name|file>", names).helpGroup(PROBLEM_GROUP))
    .addOption(
      new Option("--dimacs <file>", "write that problem's bound as a formula for another SAT solver")
        .argParser(parseFileName)
        .helpGroup(PROBLEM_GROUP),
    );
}

/** The problem that the flag names. A module is run. */
export async function problemOf({ problem }: ProblemFlags): Promise<ProblemRules | undefined> {
  if (problem === undefined) return undefined;
  if (PROBLEM_NAMES.includes(problem)) return definitionFor(problem);
  if (/\.[cm]?[jt]s$/.test(problem)) return (await import("./problem-file.js")).loadProblem(problem);
  const choices = `${PROBLEM_NAMES.join(", ")}, or a file that ends in .ts or .js`;
  throw new InputError(`there is no problem ${quoted(problem)}: --problem takes ${choices}`);
}

/** Refuses before a solve a formula that could not be written after it. */
export function checkDimacs(path: string, problem: ProblemRules | undefined, inputs: readonly string[]): void {
  if (!problem) throw new InputError("--dimacs needs --problem. For the fewest guards, agplab certify gives a proof");
  if (!definitionFor(problem).formula)
    throw new InputError(`the problem ${problem.name} has no formula for --dimacs to write`);
  checkOutput(path, inputs);
  checkKind(path, FORMULA);
}

export async function saveDimacs(
  path: string,
  floor: Floor,
  claim: Claim,
  problem: ProblemRules | undefined,
  inputs: readonly string[],
): Promise<void> {
  save(path, await formatDimacs(roomsOf(floor)[0], claim, { problem }), inputs, FORMULA);
}
