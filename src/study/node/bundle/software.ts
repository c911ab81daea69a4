import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { decode } from "../../../io/formats/text/decode.js";
import { parseJson } from "../../../io/formats/text/json.js";
import { readBytes } from "../../../io/node/files.js";
import { PACKAGE_ROOT } from "../../../io/node/package-root.js";
import { asWritten } from "../../../proof/checker/bundle-folder.js";
import { InputError } from "../../../support/input-error.js";
import { at } from "../../../support/messages.js";
import { type PackageJson, packageJsonIn } from "../../experiments/node/inputs/packages.js";
import type { Files } from "./deposit.js";
import {
  type Entry,
  fromTarball,
  Installations,
  lockfile,
  type Pinned,
  packageTree,
  type Tree,
  visibleFrom,
} from "./lockfile.js";
import { packFolder, packSelf, TARBALL } from "./tarballs.js";

function packed(name: string, tarball: Uint8Array | undefined): Uint8Array {
  if (tarball) return tarball;
  throw new InputError(`a bundle holds a copy of ${name}, which needs npm to pack it, and npm did not run`);
}

/** A registry's tarballs are at NAME/-/FILE. npm may be set to leave that address out. */
function isFromRegistry({ integrity, resolved, inBundle }: Entry): boolean {
  return inBundle || (integrity !== undefined && (resolved === undefined || /^https?:.*\/-\//.test(resolved)));
}

/** Packs each package of the tree that no registry may have, and points the tree to its tarball. */
function vendor(tree: Tree): Files {
  const agplabsOwn = new Set(Array.from(packageTree().values(), ({ folder }) => folder));
  const files: Files = {};
  for (const [path, { folder, entry }] of tree) {
    if (agplabsOwn.has(folder) || isFromRegistry(entry) || !existsSync(folder)) continue;
    const { name = path.replace(/.*node_modules\//, ""), version = "0.0.0" } = entry;
    // What it needs may be named by a path or an address that the bundle's reader cannot reach.
    const needs = Object.keys(entry.dependencies ?? {}).map((one) => [
      one,
      visibleFrom(tree, path, one)?.entry.version,
    ]);
    const pins = { name, version, dependencies: Object.fromEntries(needs) };
    const entries = readdirSync(folder).filter((one) => one !== "node_modules" && !one.startsWith("."));
    const file = `vendor/${`${name}-${version}`.replace(/[^\w.-]+/g, "-").replace(/^-/, "")}.tgz`;
    const tarball = packed(name, packFolder(folder, entries, { ...packageJsonIn(folder), ...pins }));
    files[file] = tarball;
    tree.set(path, fromTarball({ folder, entry: { ...entry, ...pins } }, file, tarball));
  }
  return files;
}

/** How a package.json asks for just this package under this name. */
function specOf(name: string, { entry }: Pinned): string {
  if (entry.resolved?.startsWith("file:vendor/")) return entry.resolved;
  return (entry.name ?? name) === name ? `${entry.version}` : `npm:${entry.name}@${entry.version}`;
}

function earlierManifest(folder: string): PackageJson {
  const path = join(folder, "package.json");
  if (!existsSync(path)) return {};
  const text = asWritten(decode(readBytes(path)));
  at(path, () => parseJson(text));
  return JSON.parse(text);
}

/**
 * A bundle's files that check it, and that install agplab and these packages, given by name and folder. What the
 * package.json of an earlier bundle in the folder has beside them stays, pinned as it was.
 */
export function software(packages: ReadonlyMap<string, string>, folder: string): Files {
  const earlier = earlierManifest(folder);
  const installations = new Installations();
  const roots = new Map(Array.from(packages, ([name, place]) => [name, installations.at(place)]));
  for (const name of Object.keys(earlier.dependencies ?? {})) {
    const pinned = roots.has(name) || name === "agplab" ? undefined : installations.find(name, realpathSync(folder));
    if (pinned?.folder.startsWith(join(realpathSync(folder), "node_modules"))) roots.set(name, pinned);
  }
  const tree = packageTree(roots);
  const vendored = vendor(tree);
  const dependencies: Record<string, string> = { ...earlier.dependencies, agplab: `file:${TARBALL}` };
  for (const name of roots.keys()) {
    const spec = specOf(name, tree.get(`node_modules/${name}`) as Pinned);
    if (packages.has(name) || spec.startsWith("file:")) dependencies[name] = spec;
  }
  const manifest = { name: "agplab-bundle", private: true, type: "module", ...earlier, dependencies };
  const tarball = packed("agplab", packSelf());
  return {
    "check.mjs": readBytes(join(PACKAGE_ROOT, "dist", "check.mjs")),
    "package.json": `${JSON.stringify(manifest, null, 2)}\n`,
    "package-lock.json": lockfile(manifest, tarball, tree),
    [TARBALL]: tarball,
    ...vendored,
  };
}
