// Installed npm packages: which ones a solver calls, and which those need in turn.

import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { InputError } from "../../../../support/input-error.js";
import { packageNameOf } from "../../../modules/resolve.js";
import type { Packed } from "../closures/packed.js";

export type Versions = Readonly<Record<string, string>>;

/** What a package.json, or an entry of a lockfile, says about a package. */
export interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly dependencies?: Versions;
  readonly optionalDependencies?: Versions;
  readonly peerDependencies?: Versions;
}

export function jsonIn<T>(path: string): T | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}

export function packageJsonIn(folder: string): PackageJson | undefined {
  return jsonIn(join(folder, "package.json"));
}

export function dependencyNames({ dependencies, optionalDependencies, peerDependencies }: PackageJson): string[] {
  return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
}

/** The places where Node looks for a package that a folder imports, nearest first. */
export function placesOf(name: string, from: string): string[] {
  return [join(from, "node_modules", name), ...(dirname(from) === from ? [] : placesOf(name, dirname(from)))];
}

/** The folder of the package that another folder gets by this name, if it is installed. */
export function findPackage(name: string, from: string): string | undefined {
  const place = placesOf(name, from).find((folder) => existsSync(folder));
  return place && realpathSync(place);
}

/** Notes the folder that a name stands for. It can stand for only one. */
export function addPackage(folders: Map<string, string>, name: string, folder: string): void {
  const [earlier, present] = [folders.get(name), folder].map((one) => one && packageJsonIn(one)?.version);
  if (folders.has(name) && earlier !== present) {
    throw new InputError(`the package ${name} is used in two versions, ${earlier} and ${present}: install just one`);
  }
  folders.set(name, folder);
}

/** The packages other than agplab whose functions a solver calls: each one's name and folder. */
export function packagesOf({ nodes }: Packed): [name: string, folder: string][] {
  const folders = new Map<string, string>();
  for (const node of nodes) {
    if (node.kind !== "import" || !node.file) continue;
    const name = packageNameOf(node.module);
    if (name === "agplab") continue;
    const owner = node.file.slice(0, node.file.lastIndexOf(`${sep}node_modules${sep}`));
    folders.set(join(owner, "node_modules", name), name);
  }
  return Array.from(folders, ([folder, name]) => [name, folder]);
}
