import type { Command } from "commander";
import { formatPol } from "../formats/pol.js";
import { generate } from "../instances/generate.js";
import { parseNumber } from "./flags.js";

export function addGenerateCommand(program: Command): void {
  program
    .command("generate")
    .description("write a random gallery to standard output, as .pol")
    .argument("<class>", "simple, ortho, von-koch, simple-simple, ortho-ortho or spike")
    .argument("<vertices>", "how many vertices", parseNumber)
    .option("--seed <number>", "the same seed gives the same gallery", parseNumber, 1)
    .action((name: Parameters<typeof generate>[0], vertices: number, { seed }: { seed: number }) => {
      process.stdout.write(formatPol(generate(name, { vertices, seed })));
    });
}
