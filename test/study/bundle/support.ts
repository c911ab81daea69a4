import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const read = (...path) => readFileSync(join(...path), "utf8");

export function edit(path, change) {
  const json = JSON.parse(read(path));
  change(json);
  writeFileSync(path, JSON.stringify(json));
}

export function agplabIn(cwd, words, env = {}) {
  const list = typeof words === "string" ? words.split(" ") : words;
  const options = { cwd, encoding: "utf8" as const, env: { ...process.env, ...env } };
  return spawnSync(process.execPath, [resolve("dist/cli/main.js"), ...list], options);
}

/** Lets the modules in a folder import this checkout. */
export function linkAgplab(folder) {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(resolve("."), join(folder, "node_modules/agplab"), "junction");
}

/** A project with study.mjs: a strategy of its own, vertex guards and a solver that throws, on a ring. */
export function writeStudy(root) {
  linkAgplab(root);
  writeFileSync(join(root, "ring.pol"), "4 0 0 9 0 9 9 0 9 1 4 3 3 3 6 6 6 6 3");
  writeFileSync(
    join(root, "study.mjs"),
    `import { convexVertices } from "agplab";
    const everyOther = (gallery) => convexVertices(gallery)
      .filter((_, i) => i % 2 === 0);
    const broken = () => { throw new Error("no idea"); };
    const solvers = { mine: { witnesses: everyOther }, vertex: { guards: "vertex" }, broken };
    export default { instances: "ring.pol", solvers, warmUp: 0, workers: 1 };`,
  );
}
