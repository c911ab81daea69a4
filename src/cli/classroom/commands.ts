import type { Command } from "commander";

export function addClassroomCommands(_program: Command): void {}
