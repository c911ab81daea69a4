// The files that a study's runs have read. Those of the project go into its bundle, so that the runs can be made again.

import { readFileSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { isFile } from "../../../io/node/folders.js";
import { ABSENT, inputInWords, partsOf } from "../../experiments/inputs/inputs.js";
import type { Run } from "../../experiments/run-record.js";

export interface InputFiles {
  /** Contents by their paths in the bundle. */
  readonly files: Record<string, Uint8Array>;
  /** For each path that a run has read, the one that stands for it in the bundle. */
  readonly standIns: Readonly<Record<string, string>>;
  /** In words: what the runs have read, and the bundle does not hold. */
  readonly lacking: readonly string[];
}

/** A path from the first of these folders that it lies in. Hidden files often hold secrets, and count as outside. */
function pathInProject(path: string, folders: readonly string[]): string | undefined {
  const isInside = (steps: string): boolean =>
    !isAbsolute(steps) && steps.split(sep).every((step) => !step.startsWith(".") && step !== "node_modules");
  const inside = folders.map((folder) => relative(folder, path)).find(isInside);
  return inside?.replaceAll(sep, "/");
}

export function inputFiles(runs: readonly Run[], folders: readonly string[]): InputFiles {
  const inputs = new Map(runs.flatMap((run) => Object.entries(run.inputs ?? {})));
  const files: InputFiles["files"] = {};
  const standIns: Record<string, string> = {};
  const lacking: string[] = [];
  for (const [name, value] of inputs) {
    const { kind, subject } = partsOf(name);
    const path = ["file", "folder", "path"].includes(kind) ? pathInProject(subject, folders) : undefined;
    if (path !== undefined) {
      standIns[subject] = path;
      if (isFile(subject)) files[path] = readFileSync(subject);
    } else if (kind === "unknown" || (kind !== "package" && kind !== "cwd" && value !== ABSENT)) {
      lacking.push(inputInWords(name));
    }
  }
  return { files, standIns, lacking };
}
