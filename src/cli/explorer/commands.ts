import type { Command } from "commander";

export function addExplorerCommands(_program: Command): void {}
