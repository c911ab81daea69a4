import { type Command, Option } from "commander";
import type { OutputFormat } from "../io/formats/format-gallery.js";
import { loadSolution } from "../io/node/files.js";
import { solveFloorPlan } from "../solvers/rooms/solve-plan.js";
import { InputError } from "../support/input-error.js";
import { stoppableByCtrlC } from "./ctrl-c.js";
import { addSolveFlags, solveOptionsOf } from "./flags.js";
import { addInputFlags, FILE_HELP, loadInput } from "./formats/input.js";
import { checkTarget, type Target, targetOf, toFlag, writeTarget } from "./formats/output.js";
import { withInput } from "./formats/solved-input.js";
import { addGuardFileFlags, type GuardFileFlags, guardFileOptions } from "./guard-files.js";
import { progressReporter, summary } from "./summary.js";

interface Flags extends GuardFileFlags {
  readonly json?: boolean;
  readonly to?: OutputFormat;
  readonly out?: readonly string[];
  readonly svg?: string;
  readonly start?: string;
}

/** Standard output comes first, so that the answer is not lost if a file cannot be written. */
function targetsOf({ json, to, out = [], svg }: Flags): Target[] {
  const printed = json || (to && out.length === 0) ? [targetOf("-", json ? "json" : to, "json")] : [];
  const targets = [
    ...printed,
    ...out.map((path) => targetOf(path, to, "json")),
    ...(svg ? [targetOf(svg, "svg", "svg")] : []),
  ];
  if (new Set(targets.map(({ path }) => path)).size < targets.length || (json && to && out.length === 0)) {
    throw new InputError("two outputs would go to the same place: give each its own file, with --out");
  }
  return targets;
}

async function solveFile(file: string, flags: Flags): Promise<void> {
  const targets = targetsOf(flags);
  const plan = loadInput(file, flags);
  for (const target of targets) checkTarget(target, plan, true, [file]);
  const start = flags.start === undefined ? undefined : loadSolution(flags.start);
  const options = { ...solveOptionsOf(flags), ...guardFileOptions(flags), start };
  const solution = await stoppableByCtrlC(() => solveFloorPlan(plan, { ...options, onProgress: progressReporter() }));
  const how = solution.rooms ? "one by one" : "together";
  const rooms = plan.rooms.length > 1 ? `\n${plan.rooms.length} separate rooms, solved ${how}` : "";
  if (targets.every(({ path }) => path !== "-")) console.log(summary(solution) + rooms);
  for (const target of targets) writeTarget(target, plan, withInput(solution, flags), [file], { views: true });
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
  addGuardFileFlags(addSolveFlags(command));
  command.addOption(new Option("--start <file>", "go on from this solution").helpGroup("How it is solved:"));
  addInputFlags(command).action(solveFile);
}
