import type { Command } from "commander";
import { loadGallery, loadSolution } from "../experiments/files.js";
import { verify } from "../solvers/verify.js";
import { addSolveFlags, solveOptionsOf } from "./flags.js";

async function verifyFile(file: string, solutionFile: string, flags: { json?: boolean }): Promise<void> {
  const gallery = loadGallery(file);
  const claim = loadSolution(solutionFile);
  const verdict = await verify(gallery, claim, solveOptionsOf(flags));
  const bound = claim.lowerBound ? `, and the witnesses prove a lower bound of ${claim.lowerBound}` : "";
  if (flags.json) console.log(JSON.stringify(verdict));
  else if (verdict.valid) console.log(`valid: the guards cover the ${claim.problem?.cover ?? "area"}${bound}`);
  else console.log(verdict.faults.map((fault) => `fault: ${fault}`).join("\n"));
  process.exitCode = verdict.valid ? 0 : 1;
}

export function addVerifyCommand(program: Command): void {
  const command = program
    .command("verify")
    .description("recheck a solution; the exit status is 1 if it has a fault")
    .argument("<file>", "the gallery")
    .argument("<solution>", "a solution's JSON, or AGSol's .sol")
    .option("--json", "print the verdict as JSON");
  addSolveFlags(command, ["timeLimit", "threads"]).action(verifyFile);
}
