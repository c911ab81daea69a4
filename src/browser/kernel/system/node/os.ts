import { TEMPORARY_FOLDER } from "../disk.js";

export function tmpdir(): string {
  return TEMPORARY_FOLDER;
}

/** Where no workers can be started, runs take turns in this thread. */
export function availableParallelism(): number {
  return "Worker" in globalThis ? navigator.hardwareConcurrency : 1;
}

/** A browser does not say. */
export function totalmem(): number {
  return Infinity;
}
