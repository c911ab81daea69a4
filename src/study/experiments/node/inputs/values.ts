// The value that an input has on this machine at this moment.

import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { filesUnder, statOf } from "../../../../io/node/folders.js";
import { ABSENT, partsOf } from "../../inputs/inputs.js";
import { hashOf } from "../../keys.js";
import type { Configuration } from "../configuration.js";
import { dependencyNames, findPackage, packageJsonIn } from "./packages.js";

type StandIns = Configuration["standIns"];

/** Milliseconds. A file that is younger could be written again without a change of its dates. */
const SETTLED = 2000;

const hashes = new Map<string, { stamp: string; hash: string }>();

function hashOfFile(path: string): string {
  const hash = createHash("sha256");
  const buffer = Buffer.allocUnsafe(2 ** 16);
  const file = fs.openSync(path, "r");
  try {
    for (let size = fs.readSync(file, buffer); size > 0; size = fs.readSync(file, buffer)) {
      hash.update(buffer.subarray(0, size));
    }
  } finally {
    fs.closeSync(file);
  }
  return hash.digest("hex").slice(0, 24);
}

function fileValue(path: string): string {
  const found = statOf(path);
  if (!found?.isFile()) return found ? "no file" : ABSENT;
  const stamp = [found.ino, found.size, found.mtimeMs, found.ctimeMs].join();
  const known = hashes.get(path);
  const hash = known?.stamp === stamp ? known.hash : hashOfFile(path);
  if (Date.now() - found.ctimeMs > SETTLED) hashes.set(path, { stamp, hash });
  return hash;
}

function folderValue(path: string): string {
  if (!statOf(path)?.isDirectory()) return ABSENT;
  return hashOf(JSON.stringify(fs.readdirSync(path).sort()));
}

/** Its package.json is no file of a package, since some installers write their own notes into it. */
const isNotOwn = (path: string): boolean => path === "node_modules" || path === "package.json";

/** A package's version, and a hash of its files and of those of all packages that it needs. */
export function packageValue(top: string): string {
  if (!statOf(top)) return ABSENT;
  const folders = new Set([top]);
  const contents: string[] = [];
  // The loop also visits the folders that it adds.
  for (const folder of folders) {
    const manifest = packageJsonIn(folder) ?? {};
    const files = filesUnder(folder, isNotOwn).map((path) => `${path} ${fileValue(join(folder, path))}`);
    contents.push(hashOf([manifest.version, ...files.sort()].join("\n")));
    const needed = dependencyNames(manifest).filter((name) => name !== "agplab");
    for (const found of needed.flatMap((name) => findPackage(name, folder) ?? [])) folders.add(found);
  }
  return `${packageJsonIn(top)?.version} ${hashOf([...new Set(contents)].sort().join())}`;
}

export function standInFor(path: string, standIns: StandIns = {}): string {
  return Object.hasOwn(standIns, path) ? standIns[path] : path;
}

/** The value of a file, a folder or a variable. A variable may hold a secret, so it too is only kept as a hash. */
export function valueNow(name: string, standIns?: StandIns): string {
  const { kind, subject } = partsOf(name);
  const path = standInFor(subject, standIns);
  try {
    if (kind === "file") return fileValue(path);
    if (kind === "folder") return folderValue(path);
    if (kind === "path") return statOf(path) ? "present" : ABSENT;
  } catch {
    return "unreadable";
  }
  if (kind === "cwd") return hashOf(process.cwd());
  if (kind === "environment") return hashOf(JSON.stringify(Object.entries(process.env).sort()));
  const value = kind === "variable" ? process.env[subject] : undefined;
  return value === undefined ? ABSENT : hashOf(`${subject}=${value}`);
}
