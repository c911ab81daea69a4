import { mkdirSync, readdirSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../support/input-error.js";

/** What a path leads to, through any links. Nothing if that cannot be reached, for whatever reason. */
export function statOf(path: string | URL): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function isFile(path: string | URL): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new InputError(`${path}: cannot make this folder (${(error as NodeJS.ErrnoException).code})`);
  }
}

/**
 * The files in a folder and below it, as paths from it with forward slashes. Hidden files and folders are passed over, as
 * are those that `isLeftOut` names. A link counts as a file, so none to a folder is followed.
 */
export function filesUnder(folder: string, isLeftOut?: (path: string) => boolean, under: string = ""): string[] {
  return readdirSync(join(folder, under), { withFileTypes: true }).flatMap((entry) => {
    const path = under + entry.name;
    if (entry.name.startsWith(".") || isLeftOut?.(path)) return [];
    return entry.isDirectory() ? filesUnder(folder, isLeftOut, `${path}/`) : [path];
  });
}
