import { resolve } from "node:path";
import { type Command, Option } from "commander";
import { inFileCoordinates } from "../io/floor-plan/command.js";
import type { OutputFormat } from "../io/formats/format-gallery.js";
import type { Solution } from "../problem/solution.js";
import { solveWatched } from "../solvers/rooms/solve-plan.js";
import type { Watch } from "../solvers/solve.js";
import { InputError } from "../support/input-error.js";
import { stoppableByCtrlC } from "./ctrl-c.js";
import { addSolveFlags, solveOptionsOf } from "./flags.js";
import { addInputFlags, FILE_HELP, loadInput } from "./formats/input.js";
import { type Target, targetOf, toFlag } from "./formats/output.js";
import { loadSolved, withInput } from "./formats/solved-input.js";
import { addGuardFileFlags, type GuardFileFlags, guardFileOptions } from "./guard-files.js";
import { addProblemFlags, checkDimacs, type ProblemFlags, problemOf, saveDimacs } from "./problem-flags.js";
import { SolutionFiles } from "./solution-files.js";
import { progressReporter, summary } from "./summary.js";

interface Flags extends GuardFileFlags, ProblemFlags {
  readonly json?: boolean;
  readonly to?: OutputFormat;
  readonly out?: readonly string[];
  readonly svg?: string;
  readonly start?: string;
}

/** Standard output comes first, so that the answer is not lost if a file cannot be written. */
function targetsOf({ json, to, out = [], svg, dimacs }: Flags): Target[] {
  const printed = json || (to && out.length === 0) ? [targetOf("-", json ? "json" : to, "json")] : [];
  const targets = [
    ...printed,
    ...out.map((path) => targetOf(path, to, "json")),
    ...(svg ? [targetOf(svg, "svg", "svg")] : []),
  ];
  const paths = [...targets.map(({ path }) => path), ...(dimacs === undefined ? [] : [dimacs])];
  if (new Set(paths.map((path) => resolve(path))).size < paths.length || (json && to && out.length === 0)) {
    throw new InputError("two outputs would go to the same place: give each its own file, with --out");
  }
  return targets;
}

async function solveFile(file: string, given: Flags): Promise<void> {
  const targets = targetsOf(given);
  const solved = given.start === undefined ? undefined : loadSolved(file, given.start, given);
  const flags = solved?.flags ?? inFileCoordinates(given);
  const {
    plan,
    solution: start,
    input,
  } = solved ?? { plan: loadInput(file, flags), solution: undefined, input: flags };
  // The start is not among them: it may be replaced by the solution that goes on from it.
  const inputs = [file, flags.positions, flags.existing].filter((path) => path !== undefined);
  const files = new SolutionFiles(targets, plan, inputs);
  const problem = await problemOf(given);
  if (given.dimacs !== undefined) checkDimacs(given.dimacs, problem, inputs);
  const asked = { ...solveOptionsOf(flags), ...guardFileOptions(flags), problem };
  const options = { ...asked, start, onProgress: progressReporter() };
  const watch: Watch = (bestSoFar) =>
    files.keepSaving(() => {
      const best = bestSoFar();
      return best && withInput(best, input);
    });

  async function solveAndWrite(): Promise<Solution> {
    const solution = await solveWatched(plan, options, watch).finally(() => files.stopSaving());
    const how = solution.rooms ? "one by one" : "together";
    const rooms = plan.rooms.length > 1 ? `\n${plan.rooms.length} separate rooms, solved ${how}` : "";
    if (targets.every(({ path }) => path !== "-")) console.log(summary(solution) + rooms);
    files.write(withInput(solution, input));
    return solution;
  }
  const solution = await stoppableByCtrlC(solveAndWrite, { alsoBy: ["SIGTERM", "SIGHUP"], atOnce: true });
  if (given.dimacs !== undefined) await saveDimacs(given.dimacs, plan, solution, problem, inputs);
}

export function addSolveCommand(program: Command): void {
  const command = program
    .command("solve")
    .description("find the fewest guards, and prove it; Ctrl-C gives the best so far")
    .argument("<file>", FILE_HELP)
    .optionsGroup("What is written:")
    .option("--json", "print the solution as JSON")
    .addOption(toFlag("print the solution in this format, or write the --out files in it"))
    .option(
      "-o, --out <file>",
      "save the solution in the format of this extension; may be repeated",
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option("--svg <file>", "draw the answer");
  addGuardFileFlags(addProblemFlags(addSolveFlags(command)));
  command.addOption(
    new Option("--start <file>", "go on from this solution, with its problem").helpGroup("How it is solved:"),
  );
  addInputFlags(command).action(solveFile);
}
