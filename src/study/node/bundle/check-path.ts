import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { type CheckResult, resultOf } from "../../../proof/certificate/check-result.js";
import { checkFolder } from "../../../proof/checker/bundle.js";
import { asWritten, type Folder } from "../../../proof/checker/bundle-folder.js";
import { inWords, provenClaims } from "../../../proof/checker/check.js";
import { LIMITS, Rejection, reject } from "../../../proof/checker/limits.js";

function onDisk<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof Rejection) throw error;
    return reject(`cannot read ${path} (${(error as NodeJS.ErrnoException).code})`);
  }
}

function readText(path: string): string {
  return onDisk(path, () => {
    const found = statSync(path);
    // A pipe or a device might never end.
    if (!found.isFile()) reject(`${path} is not a plain file`);
    if (found.size > LIMITS.characters) reject(`${path} is past the limit of ${LIMITS.characters} characters`);
    return asWritten(readFileSync(path, "utf8"));
  });
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** A folder on the disk, as the checker reads it. */
export function folderAt(root: string): Folder {
  return {
    read: (path) => readText(join(root, path)),
    list: (path) => (isFolder(join(root, path)) ? onDisk(path, () => readdirSync(join(root, path))) : []),
    sha256: (text) => createHash("sha256").update(text).digest("hex"),
  };
}

/**
 * Checks that a bundle holds exactly the runs of its plans, and holds each run's bounds and guards against its certificate.
 * It runs none of the bundle's code.
 * @example
 * const study = { instances: comb(3), warmUp: 0 };
 * await experiment(study);
 * await bundle(study, "deposit");
 * checkBundle("deposit").valid; // true
 */
export function checkBundle(folder: string): CheckResult {
  if (typeof folder !== "string") return resultOf(() => reject("a bundle is given by the path of its folder"));
  return resultOf(() => checkFolder(folderAt(folder)));
}

/** Checks a bundle's folder or a certificate's file. */
export function checkPath(path: string): CheckResult {
  if (isFolder(path)) return checkBundle(path);
  return resultOf(() => ({ proven: [inWords(provenClaims(readText(path)))], unchecked: [] }));
}

/** A result as the command prints it. */
export function report({ fault, proven, unchecked }: CheckResult): string {
  if (fault !== undefined) return `rejected: ${fault}`;
  if (proven.length === 1 && unchecked.length === 0) return `valid: ${proven[0]}`;
  const total =
    unchecked.length === 0
      ? `valid: all ${proven.length} solutions are proven`
      : `valid in part: ${proven.length} of ${proven.length + unchecked.length} solutions are proven, and no certificate can state the others`;
  return [...proven, ...unchecked.map((line) => `NOT CHECKED: ${line}`), total].join("\n");
}
