import type { Command } from "commander";
import type { OutputFormat } from "../../io/formats/format-gallery.js";
import { addInputFlags, FILE_HELP, loadInput, printNote } from "./input.js";
import { checkTarget, targetOf, toFlag, writeTarget } from "./output.js";
import { loadSolved } from "./solved-input.js";

interface Flags {
  readonly to?: OutputFormat;
  readonly solution?: string;
  readonly views?: boolean;
  readonly witnesses?: boolean;
  readonly title?: string;
}

function convert(file: string, output: string | undefined, flags: Flags): void {
  const target = targetOf(output ?? "-", flags.to, flags.solution ? "sol" : "pol");
  const { plan, solution } = flags.solution
    ? loadSolved(file, flags.solution, flags)
    : { plan: loadInput(file, flags), solution: undefined };
  const inputs = flags.solution ? [file, flags.solution] : [file];
  checkTarget(target, plan, solution !== undefined, inputs);
  writeTarget(target, plan, solution, inputs, flags);
  if (target.format === "svg" || target.format === "tikz")
    printNote("a drawing's coordinates are scaled and rounded. .pol and JSON are exact");
}

export function addConvertCommand(program: Command): void {
  const command = program
    .command("convert")
    .description("write a gallery, or a solution of it, in another format")
    .argument("<file>", FILE_HELP)
    .argument("[output]", "the file to write, whose extension names the format (default: standard output)")
    .addOption(toFlag("the format to write (default: by extension, else pol or sol)"))
    .option("--solution <file>", "write these guards too: a solution's JSON, or AGSol's .sol")
    .option("--views", "in a drawing, shade what each guard sees")
    .option("--witnesses", "in a drawing, mark the witnesses")
    .option("--title <text>", "the title of a drawing");
  addInputFlags(command).action(convert);
}
