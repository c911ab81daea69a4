import type { Command } from "commander";
import { PROBLEM_OPTION_SPECS } from "../problem/options.js";
import type { Claim, Verdict } from "../problem/verdict.js";
import { conditionsInWords } from "../problem/words.js";
import { verifyFloorPlan } from "../solvers/rooms/verify-plan.js";
import { stoppableByCtrlC } from "./ctrl-c.js";
import { addSolveFlags, solveOptionsOf } from "./flags.js";
import { addInputFlags, FILE_HELP } from "./formats/input.js";
import { loadSolved } from "./formats/solved-input.js";
import { addGuardFileFlags, type GuardFileFlags, guardFileOptions } from "./guard-files.js";
import { addProblemFlags, type ProblemFlags, problemOf, saveDimacs } from "./problem-flags.js";
import { coveredInWords, worthInWords } from "./summary.js";

interface Flags extends GuardFileFlags, ProblemFlags {
  readonly json?: boolean;
}

function linesOf(
  { valid, faults, share, value, problem = { guards: "point", cover: "area" } }: Verdict,
  claim: Claim,
): string[] {
  if (valid && claim.weights) return ["valid:"];
  const question = conditionsInWords(problem).map((condition) => `given that ${condition}`);
  if (!valid) return [...faults.map((fault) => `fault: ${fault}`), ...question];
  const who = problem.guards === "point" ? "guards" : `${problem.guards} guards`;
  if (problem.variant) return [`valid: the ${who} cover the area; ${worthInWords(problem.variant, value as number)}`];
  const proof = claim.witnesses?.length ? "the witnesses prove" : "there is";
  const bound = claim.lowerBound ? `, and ${proof} a lower bound of ${claim.lowerBound}` : "";
  return [`valid: the ${who} cover ${coveredInWords(problem, share)}${bound}`, ...question];
}

async function verifyFile(file: string, solutionFile: string, given: Flags): Promise<void> {
  const { plan, solution: claim, input, flags } = loadSolved(file, solutionFile, given);
  const options = { ...solveOptionsOf(flags), ...guardFileOptions(flags), problem: await problemOf(given) };
  // It comes first, since the check of a hard bound may be better left to the other solver.
  if (given.dimacs !== undefined) await saveDimacs(given.dimacs, plan, claim, options.problem, [file, solutionFile]);
  const verdict = await stoppableByCtrlC(() => verifyFloorPlan(plan, claim, options));
  const scope = input.room === undefined ? [] : [`only room ${input.room} of the plan was checked`];
  const notes = [...(verdict.notes ?? []), ...scope];
  const more = { ...(notes.length > 0 && { notes }), ...(Object.keys(input).length > 0 && { input }) };
  if (flags.json) console.log(JSON.stringify({ format: "agplab-verdict/1", ...verdict, ...more }));
  else console.log([...linesOf(verdict, claim), ...notes].join("\n"));
  process.exitCode = verdict.valid ? 0 : 1;
}

export function addVerifyCommand(program: Command): void {
  const command = program
    .command("verify")
    .description("recheck a solution; the exit status is 1 if it has a fault")
    .argument("<file>", FILE_HELP)
    .argument("<solution>", "a solution's JSON, or AGSol's .sol")
    .option("--json", "print the verdict as JSON");
  const options = ["timeLimit", "threads", ...Object.keys(PROBLEM_OPTION_SPECS)];
  addInputFlags(addGuardFileFlags(addProblemFlags(addSolveFlags(command, options)))).action(verifyFile);
}
