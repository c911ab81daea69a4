import { Command } from "commander";
import { VERSION } from "../io/node/package-root.js";
import { addCertificateCommands } from "./certificates/commands.js";
import { addClassroomCommands } from "./classroom/commands.js";
import { addExperimentCommands } from "./experiments/commands.js";
import { addExplorerCommands } from "./explorer/commands.js";
import { addConvertCommand } from "./formats/convert.js";
import { addInfoCommand } from "./formats/info.js";
import { addGenerateCommand } from "./generate.js";
import { addNotebookCommands } from "./notebooks/commands.js";
import { addSolveCommand } from "./solve.js";
import { addVerifyCommand } from "./verify.js";

/** The command with all its subcommands and flags. It throws where it would exit. */
export function createProgram(): Command {
  const program = new Command("agplab")
    .description("Guard a polygon with the fewest guards.")
    .version(VERSION)
    .exitOverride();
  addSolveCommand(program);
  addVerifyCommand(program);
  addCertificateCommands(program);
  addGenerateCommand(program);
  addConvertCommand(program);
  addInfoCommand(program);
  addExperimentCommands(program);
  addNotebookCommands(program);
  addExplorerCommands(program);
  addClassroomCommands(program);
  return program;
}
