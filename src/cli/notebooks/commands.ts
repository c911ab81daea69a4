import type { Command } from "commander";

export function addNotebookCommands(_program: Command): void {}
