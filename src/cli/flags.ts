import { type Command, InvalidArgumentError, Option } from "commander";
import { ZONE_NAMES } from "../problem/conditions/places.js";
import { PROBLEM_OPTION_SPECS } from "../problem/options.js";
import { FRACTIONAL_OPTION_SPECS } from "../solvers/fractional/options.js";
import { OPTION_SPECS } from "../solvers/option-specs.js";
import type { SolveOptions } from "../solvers/options.js";
import { SURVEY_OPTION_SPECS } from "../solvers/survey/options.js";
import { splitLength } from "../support/lengths.js";
import type { OptionSpec } from "../support/option-spec.js";

export function parseNumber(text: string): number {
  if (text === "inf") return Number.POSITIVE_INFINITY;
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new InvalidArgumentError("It is not a number.");
  return Number(text);
}

/** A bare number, or one with a unit, which stays text. */
export function parseLength(text: string): number | string {
  if (splitLength(text)) return text.trim();
  if (/\d\s*[a-z]+$/i.test(text)) throw new InvalidArgumentError("Its unit must be mm, cm, m, in or ft.");
  return parseNumber(text);
}

function flagsOf(name: string, spec: OptionSpec): Option[] {
  const word = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  switch (spec.kind) {
    case "choice":
      return [new Option(`--${word} <name>`, spec.description).choices(spec.choices)];
    case "strategy":
      return [new Option(`--${word} <name>`, spec.description).choices(Object.keys(spec.named))];
    case "number":
    case "positive":
      return [new Option(`--${word} <number>`, spec.description).argParser(parseNumber)];
    case "length":
      return [new Option(`--${word} <length>`, spec.description).argParser(parseLength)];
    case "switch":
      return [new Option(`--${word}`, spec.description), new Option(`--no-${word}`, `switch --${word} off`)];
    default:
      return [];
  }
}

export const PROBLEM_GROUP = "What is asked:";

/** The heading under which `--help` lists an option's flag. */
function groupOf(name: string): string {
  if (name in PROBLEM_OPTION_SPECS) return PROBLEM_GROUP;
  if (["timeLimit", "workLimit", "threads"].includes(name)) return "How long it may take:";
  if (name in SURVEY_OPTION_SPECS || name in FRACTIONAL_OPTION_SPECS) return "For single solvers of the survey:";
  return "How it is solved:";
}

/** Gives a command one flag for each of these options of `solve`. */
export function addSolveFlags(command: Command, names: readonly string[] = Object.keys(OPTION_SPECS)): Command {
  for (const [name, spec] of Object.entries(OPTION_SPECS)) {
    // problem-flags.ts has the flag for this one, which also takes a file.
    if (name === "problem") continue;
    if (names.includes(name)) for (const flag of flagsOf(name, spec)) command.addOption(flag.helpGroup(groupOf(name)));
  }
  return command;
}

/** The flags of these names choose shapes or name files, so their values are not the options'. */
const INDIRECT: readonly string[] = [...ZONE_NAMES, "positions", "existing", "start", "problem"];

/** The options of `solve` among a command's parsed flags. */
export function solveOptionsOf(flags: object): SolveOptions {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => name in OPTION_SPECS && !INDIRECT.includes(name)));
}
