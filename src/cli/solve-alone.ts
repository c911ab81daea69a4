// The program with `solve` as its only command.
import { Command } from "commander";
import { VERSION } from "../io/node/package-root.js";
import { runProgram } from "./run-program.js";
import { addSolveCommand } from "./solve.js";

const program = new Command("agplab").version(VERSION).exitOverride();
addSolveCommand(program);
runProgram(program);
