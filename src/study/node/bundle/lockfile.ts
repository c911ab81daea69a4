// A package-lock.json that pins packages to the versions that are installed here. It asks no registry.
import { createHash } from "node:crypto";
import { existsSync, realpathSync } from "node:fs";
import { join, sep } from "node:path";
import { PACKAGE_ROOT } from "../../../io/node/package-root.js";
import {
  dependencyNames,
  jsonIn,
  type PackageJson,
  packageJsonIn,
  placesOf,
  type Versions,
} from "../../experiments/node/inputs/packages.js";
import { TARBALL } from "./tarballs.js";

/** What a lockfile says about one package. */
export interface Entry extends PackageJson {
  readonly resolved?: string;
  readonly integrity?: string;
  readonly inBundle?: boolean;
}

/** A package of this machine. One for another platform is only in a lockfile, and its folder does not exist. */
export interface Pinned {
  readonly folder: string;
  readonly entry: Entry;
}

/** Packages by their paths in a lockfile, such as "node_modules/a/node_modules/b". */
export type Tree = Map<string, Pinned>;

/** Whether a package is for development, and the host that it came from, hold for another project only. */
const KEPT =
  "version integrity license hasInstallScript dependencies optionalDependencies peerDependencies peerDependenciesMeta bundleDependencies inBundle bin engines os cpu optional";

/** The lockfiles of this machine's projects. They have the packages' hashes. */
export class Installations {
  private readonly lockfiles = new Map<string, Readonly<Record<string, Entry>>>();

  at(folder: string): Pinned {
    const [installed, locked] = [packageJsonIn(folder), this.locked(folder)];
    const isCurrent = locked && (!installed || installed.version === locked.version);
    return { folder, entry: isCurrent ? locked : (installed ?? {}) };
  }

  /** The package that a folder gets by this name. */
  find(name: string, from: string): Pinned | undefined {
    const place = placesOf(name, from).find((folder) => existsSync(folder) || this.locked(folder));
    return place === undefined ? undefined : this.at(existsSync(place) ? realpathSync(place) : place);
  }

  private locked(folder: string): Entry | undefined {
    const start = folder.indexOf(`${sep}node_modules${sep}`);
    if (start < 0) return undefined;
    const project = folder.slice(0, start);
    if (!this.lockfiles.has(project)) {
      const files = ["package-lock.json", "node_modules/.package-lock.json"].map((name) => join(project, name));
      this.lockfiles.set(
        project,
        jsonIn<{ packages?: Record<string, Entry> }>(files.find(existsSync) ?? "")?.packages ?? {},
      );
    }
    return this.lockfiles.get(project)?.[folder.slice(start + 1).replaceAll(sep, "/")];
  }
}

/** The package that the one at a path of the tree would get by this name. */
export function visibleFrom(tree: Tree, path: string, name: string): Pinned | undefined {
  const parent = path.lastIndexOf("/node_modules/");
  const above = parent < 0 ? tree.get(`node_modules/${name}`) : visibleFrom(tree, path.slice(0, parent), name);
  return tree.get(`${path}/node_modules/${name}`) ?? above;
}

/** The package at or above a path of the tree inside which a folder is installed. A checkout of agplab holds them all. */
function ownerOf(tree: Tree, path: string, folder: string): string | undefined {
  const own = (tree.get(path) as Pinned).folder;
  if (own !== PACKAGE_ROOT && folder.startsWith(join(own, "node_modules", sep))) return path;
  const parent = path.lastIndexOf("/node_modules/");
  return parent < 0 ? undefined : ownerOf(tree, path.slice(0, parent), folder);
}

/** agplab and some more packages, with all that they need. Each lies where it does here, unless another version does. */
export function packageTree(more: ReadonlyMap<string, Pinned> = new Map()): Tree {
  const installations = new Installations();
  const tree: Tree = new Map(Array.from(more, ([name, pinned]) => [`node_modules/${name}`, pinned]));
  tree.set("node_modules/agplab", { folder: PACKAGE_ROOT, entry: packageJsonIn(PACKAGE_ROOT) ?? {} });
  // The loop also visits the packages that it adds.
  for (const [path, { folder, entry }] of tree) {
    for (const name of dependencyNames(entry).filter((one) => one !== "agplab")) {
      const needed = installations.find(name, folder);
      const visible = visibleFrom(tree, path, name);
      if (!needed || (visible && visible.entry.version === needed.entry.version)) continue;
      const owner = ownerOf(tree, path, needed.folder) ?? (visible && path);
      tree.set(owner ? `${owner}/node_modules/${name}` : `node_modules/${name}`, needed);
    }
  }
  return tree;
}

/** The same package, as it is installed from a tarball that the project keeps. */
export function fromTarball({ folder, entry }: Pinned, path: string, tarball: Uint8Array): Pinned {
  const integrity = `sha512-${createHash("sha512").update(tarball).digest("base64")}`;
  return { folder, entry: { ...entry, resolved: `file:${path}`, integrity } };
}

function lockEntry(path: string, { name, resolved, ...entry }: Entry): Entry {
  const kept = Object.entries(entry).filter(([key]) => KEPT.split(" ").includes(key));
  return {
    name: path.endsWith(`node_modules/${name}`) ? undefined : name,
    ...Object.fromEntries(kept),
    resolved: resolved?.startsWith("file:vendor/") ? resolved : undefined,
  };
}

/** The package-lock.json of a project that gets agplab from this tarball. */
export function lockfile(
  { name, dependencies }: { name: string; dependencies: Versions },
  tarball: Uint8Array,
  tree: Tree = packageTree(),
): string {
  const own = fromTarball(tree.get("node_modules/agplab") as Pinned, TARBALL, tarball);
  const sorted = [...new Map(tree).set("node_modules/agplab", own)].sort(([a], [b]) => (a < b ? -1 : 1));
  const entries = sorted.map(([path, { entry }]) => [path, lockEntry(path, entry)]);
  const packages = { "": { name, dependencies }, ...Object.fromEntries(entries) };
  return `${JSON.stringify({ name, lockfileVersion: 3, requires: true, packages }, null, 2)}\n`;
}
