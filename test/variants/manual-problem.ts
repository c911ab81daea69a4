import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { samplesOf } from "../manual/pages.js";

/** Saves the manual's example as its reader would, and returns the file's path. */
export function saveConnected(folder: string): string {
  const { code } = samplesOf("docs/variants.md", "ts").find(({ code }) => code.includes('defineProblem("connected"'));
  writeFileSync(join(folder, "connected.ts"), code);
  return join(folder, "connected.ts");
}
