import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { agplab, install, packInto, projectWith, run } from "../../cli/installation.js";
import { scratch } from "../experiments/support.js";

const cleanInstall = (cwd) => run(cwd, "npm", "ci", "--prefer-offline", "--no-audit", "--no-fund");

function lockedVersions(folder) {
  const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
  return Object.entries(packages).map(([path, { version, integrity }]) => `${path} ${version} ${path && !!integrity}`);
}

/** A package that is in no registry. */
function tarballOf(folder, name, code, dependencies = {}) {
  const source = join(folder, name);
  mkdirSync(source, { recursive: true });
  writeFileSync(join(source, "package.json"), JSON.stringify({ name, version: "1.0.0", dependencies }));
  writeFileSync(join(source, "index.js"), code);
  return join(source, run(source, "npm", "pack", "--silent").trim());
}

test("init and bundle pin the installed versions of all that is needed, and a bundle reruns when all else is gone", () => {
  const root = scratch();
  const [installed, project, deposit, own] = ["installed", "project", "deposit", "own"].map((name) => join(root, name));
  projectWith(installed, packInto(root));
  agplab(installed, "init", project);
  expect(lockedVersions(project).sort()).toEqual(lockedVersions(installed).sort());
  cleanInstall(project);
  rmSync(installed, { recursive: true });

  const inner = tarballOf(own, "agplab-test-step", "exports.step = 2;");
  // agplab needs another version of flatqueue, through flatbush.
  const outer = tarballOf(
    own,
    "agplab-test-thin",
    `const { step } = require("agplab-test-step");
    require("flatqueue");
    exports.thin = (points) => points.filter((_, i) => i % step === 0);`,
    { "agplab-test-step": `file:${inner}`, flatqueue: "1.2.1" },
  );
  install(project, outer);
  writeFileSync(
    join(project, "study.mjs"),
    `import { comb, convexVertices } from "agplab";
    import { thin } from "agplab-test-thin";
    import { max } from "simple-statistics";
    const top = (gallery) => thin(convexVertices(gallery)).filter(({ y }, _, all) => y === max(all.map((p) => p.y)));
    export default { instances: comb(4), solvers: { top: { witnesses: top } }, warmUp: 0 };`,
  );
  agplab(project, "run", "study.mjs");
  agplab(project, "bundle", "study.mjs", "-o", "bundle");
  // The lockfile may nest the other version of flatqueue.
  const packagesIn = (folder) => lockedVersions(folder).map((line) => line.replace(/.*node_modules\//, ""));
  const packages = packagesIn(project).sort();
  renameSync(join(project, "bundle"), deposit);
  for (const folder of [project, own]) rmSync(folder, { recursive: true });

  expect(packagesIn(deposit).sort()).toEqual(packages);
  cleanInstall(deposit);
  expect(agplab(deposit, "status", "plan.mjs", "--store", "store")).toContain("1 of 1 runs are done");
  expect(agplab(deposit, "replicate", ".")).toMatch(/^replicated: 1 of 1/);
  agplab(deposit, "run", "plan.mjs");
  agplab(deposit, "bundle", "plan.mjs", "-o", "again");
  expect(agplab(deposit, "check", "again")).toContain("4 point guards cover the area");
});
