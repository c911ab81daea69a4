import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export const run = (cwd, command, ...words) => execFileSync(command, words, { cwd, encoding: "utf8", stdio: "pipe" });

/** The command as the project in a folder has installed it. */
export const agplab = (cwd, ...words) => run(cwd, "npx", "--no", "agplab", ...words);

export const install = (cwd, ...words) =>
  run(cwd, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...words);

/** Makes a new project that depends on one package. */
export function projectWith(folder: string, dependency: string): void {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  install(folder, dependency);
}

/** Packs this checkout's build into a folder, and returns the tarball's path. */
export function packInto(folder: string): string {
  const [{ filename }] = JSON.parse(
    run(".", "npm", "pack", "--json", "--ignore-scripts", "--pack-destination", folder),
  );
  return join(folder, filename);
}
