import type { Command } from "commander";
import type { OutputFormat } from "../io/formats/format-gallery.js";
import { generate } from "../io/instances/generate.js";
import { parseNumber } from "./flags.js";
import { targetOf, toFlag, writeTarget } from "./formats/output.js";

interface Flags {
  readonly seed: number;
  readonly to?: OutputFormat;
  readonly out?: string;
}

export function addGenerateCommand(program: Command): void {
  program
    .command("generate")
    .description("write a random gallery to standard output, as .pol")
    .argument("<class>", "simple, ortho, von-koch, simple-simple, ortho-ortho or spike")
    .argument("<vertices>", "how many vertices", parseNumber)
    .option("--seed <number>", "the same seed gives the same gallery", parseNumber, 1)
    .addOption(toFlag("the format to write (default: by extension, else pol)"))
    .option("-o, --out <file>", "write it to this file")
    .action((name: Parameters<typeof generate>[0], vertices: number, { seed, to, out = "-" }: Flags) => {
      const target = targetOf(out, to, "pol");
      writeTarget(target, generate(name, { vertices, seed }), undefined, []);
    });
}
