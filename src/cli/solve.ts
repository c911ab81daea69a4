import type { Command } from "commander";
import { checkOutput, loadGallery, writeWhole } from "../experiments/files.js";
import { formatSvg } from "../formats/write/svg.js";
import { solve } from "../solvers/solve.js";
import { stoppableByCtrlC } from "./ctrl-c.js";
import { addSolveFlags, solveOptionsOf } from "./flags.js";
import { progressReporter, summary } from "./summary.js";

interface Flags {
  readonly json?: boolean;
  readonly svg?: string;
}

async function solveFile(file: string, flags: Flags): Promise<void> {
  const gallery = loadGallery(file);
  if (flags.svg) checkOutput(flags.svg, [file]);
  const solution = await stoppableByCtrlC(() =>
    solve(gallery, { ...solveOptionsOf(flags), onProgress: progressReporter() }),
  );
  console.log(flags.json ? JSON.stringify(solution) : summary(solution));
  if (flags.svg) writeWhole(flags.svg, formatSvg(gallery, solution, { views: true }), [file]);
}

export function addSolveCommand(program: Command): void {
  const command = program
    .command("solve")
    .description("find the fewest guards, and prove it; Ctrl-C gives the best so far")
    .argument("<file>", "the gallery")
    .option("--json", "print the solution as JSON")
    .option("--svg <file>", "draw the answer");
  addSolveFlags(command).action(solveFile);
}
