import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism, cpus, release } from "node:os";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../../io/node/package-root.js";
import { hashOf } from "../keys.js";
import type { Environment } from "../run-record.js";
import { findPackage, packageJsonIn } from "./inputs/packages.js";

const SOLVERS_USE = ["highs", "flatbush"];

function versionIn(folder: string | undefined): string {
  return (folder && packageJsonIn(folder)?.version) ?? "unknown";
}

function commit(): string | null {
  if (!existsSync(join(PACKAGE_ROOT, ".git"))) return null;
  const git = (...words: string[]): string =>
    execFileSync("git", ["--no-optional-locks", "-C", PACKAGE_ROOT, ...words], {
      encoding: "utf8",
      stdio: "pipe",
    }).trim();
  try {
    return git("rev-parse", "HEAD") + (git("status", "--porcelain", "--", "src") ? "+" : "");
  } catch {
    return null;
  }
}

/** Worker processes load agplab from the disk, so its version is read there each time. */
export function currentEnvironment(): Environment {
  const used = Object.fromEntries(SOLVERS_USE.map((name) => [name, versionIn(findPackage(name, PACKAGE_ROOT))]));
  const { source } = JSON.parse(readFileSync(join(PACKAGE_ROOT, "dist", "build.json"), "utf8"));
  return {
    cpu: cpus()[0]?.model.trim() ?? "unknown",
    cores: availableParallelism(),
    platform: `${process.platform} ${release()} ${process.arch}`,
    node: process.versions.node,
    packages: { agplab: versionIn(PACKAGE_ROOT), ...used },
    build: hashOf(JSON.stringify([source, used])).slice(0, 8),
    commit: commit(),
  };
}
