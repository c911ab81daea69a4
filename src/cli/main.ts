#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { InputError } from "../exact/input-error.js";
import { addClassroomCommands } from "./classroom/commands.js";
import { addExperimentCommands } from "./experiments/commands.js";
import { addExplorerCommands } from "./explorer/commands.js";
import { addFormatCommands } from "./formats/commands.js";
import { addGenerateCommand } from "./generate.js";
import { addNotebookCommands } from "./notebooks/commands.js";
import { addSolveCommand } from "./solve.js";
import { addVerifyCommand } from "./verify.js";

const BAD_INPUT = 2;
const OUR_FAULT = 70;

const { version } = createRequire(import.meta.url)("../../package.json");
const program = new Command("agplab")
  .description("Guard a polygon with the fewest guards.")
  .version(version)
  .exitOverride();

addSolveCommand(program);
addVerifyCommand(program);
addGenerateCommand(program);
addFormatCommands(program);
addExperimentCommands(program);
addNotebookCommands(program);
addExplorerCommands(program);
addClassroomCommands(program);

// A reader such as `head` may leave before we have finished writing.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else {
    console.error("agplab:", error instanceof InputError ? error.message : error);
    process.exitCode = error instanceof InputError ? BAD_INPUT : OUR_FAULT;
  }
});
