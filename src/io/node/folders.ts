import { mkdirSync } from "node:fs";
import { InputError } from "../../support/input-error.js";

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new InputError(`${path}: cannot make this folder (${(error as NodeJS.ErrnoException).code})`);
  }
}
