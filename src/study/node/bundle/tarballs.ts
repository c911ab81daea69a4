// Installed packages as tarballs, so that a project needs no registry to get them.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PACKAGE_ROOT, VERSION } from "../../../io/node/package-root.js";

/** Where a project keeps its copy of agplab. */
export const TARBALL = `vendor/agplab-${VERSION}.tgz`;

/** Packs some entries of a folder with this package.json. Nothing if there is no npm. */
export function packFolder(folder: string, entries: readonly string[], manifest: object): Uint8Array | undefined {
  const cwd = mkdtempSync(join(tmpdir(), "agplab-pack-"));
  try {
    for (const entry of entries.filter((name) => existsSync(join(folder, name)))) {
      cpSync(join(folder, entry), join(cwd, entry), { recursive: true });
    }
    // npm would run `prepare`, and an installation has no sources to build.
    const built = { ...manifest, scripts: undefined, devDependencies: undefined };
    writeFileSync(join(cwd, "package.json"), JSON.stringify(built, null, 2));
    const before = readdirSync(cwd);
    const { status } = spawnSync("npm pack --offline --pack-destination .", { cwd, shell: true, stdio: "ignore" });
    const tarball = readdirSync(cwd).find((file) => !before.includes(file));
    return status === 0 && tarball ? readFileSync(join(cwd, tarball)) : undefined;
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** This installation of agplab. Nothing if there is no npm. */
export function packSelf(): Uint8Array | undefined {
  const manifest = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8"));
  return packFolder(PACKAGE_ROOT, [...manifest.files, "README.md", "LICENSE"], manifest);
}
