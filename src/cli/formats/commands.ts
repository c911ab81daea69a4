import type { Command } from "commander";
import { addConvertCommand } from "./convert.js";
import { addInfoCommand } from "./info.js";

export function addFormatCommands(program: Command): void {
  addConvertCommand(program);
  addInfoCommand(program);
}
