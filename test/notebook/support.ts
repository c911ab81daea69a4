import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { built } from "../study/experiments/support.js";

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** Runs cells in this process, without Jupyter's protocol. Without types it is many times quicker. */
export function runnerIn(folder: string, { types = true } = {}) {
  const host = built("notebook/node/host.js").notebookHost(folder);
  const { CellRunner } = built("notebook/cells/cell-runner.js");
  return new CellRunner(types ? host : { ...host, types: undefined });
}

/** All that a cell has put out, as text. */
export const textOf = ({ outputs }) =>
  outputs.map((output) => output.text ?? output.traceback?.join("\n") ?? output.data["text/plain"]).join("");
