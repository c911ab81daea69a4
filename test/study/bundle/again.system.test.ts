import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { built, scratch } from "../experiments/support.js";
import { agplabIn, edit, read, writeStudy } from "./support.js";

const { checkBundle, loadBundle, loadPlanRuns, loadRuns } = built("index.js");

test("it holds several plans and their notebook, and bundling again keeps what was edited", async () => {
  const root = scratch();
  const agplab = (words) => agplabIn(root, words);
  writeStudy(root);
  agplab("run study.mjs");
  const write = (path, text) => fs.writeFileSync(join(root, path), text);
  const plan = (solvers) => JSON.stringify({ instances: "ring.pol", solvers, warmUp: 0 });
  const source = ['import { loadPlanRuns } from "agplab";\n', 'import { count } from "./count.js";'];
  write("Second plan.json", plan({ vertex: { guards: "vertex", cover: "walls" } }));
  write("tables.ipynb", JSON.stringify({ cells: [{ cell_type: "code", source }] }));
  write("count.ts", 'export { sum as count } from "simple-statistics";');
  fs.symlinkSync(resolve("node_modules/simple-statistics"), join(root, "node_modules/simple-statistics"), "junction");
  const plans = ["study.mjs", "Second plan.json"];
  const bundle = () => agplab(["bundle", ...plans, "-o", "both", "--notebook", "tables.ipynb"]);
  agplab(["run", plans[1]]);
  expect(bundle().stdout).toBe("Wrote both: 4 runs, 3 certificates.\n");

  const folder = join(root, "both");
  const bare = (runs) => runs.map(({ store: _, stack: __, ...run }) => run);
  for (const name of plans) {
    expect(bare(await loadPlanRuns(join(folder, name)))).toEqual(bare(await loadPlanRuns(join(root, name))));
  }
  const labels = loadRuns(join(folder, "store")).map((run) => run.solver);
  expect(labels.map((label) => label.replace(/@.*/, "@"))).toEqual(["broken", "mine", "vertex@", "vertex@"]);
  expect(checkBundle(folder).proven.map((line) => line.split('"')[1])).toEqual(expect.arrayContaining(labels.slice(1)));
  expect(() => loadBundle(folder)).toThrow('"study", "Second plan"');
  expect(read(folder, "count.ts")).toBe(read(root, "count.ts"));
  expect(JSON.parse(read(folder, "package.json")).dependencies).toHaveProperty("simple-statistics");

  write("both/README.md", `By Ada Ash.\n\n${read(folder, "README.md")}`.replaceAll("\n", "\r\n"));
  for (const name of ["count.ts", "solvers.md", "vendor/notes.txt", "store/notes.txt"]) write(`both/${name}`, "mine");
  edit(join(folder, "package.json"), (json) => Object.assign(json, { author: "Ada Ash" }));
  write("Second plan.json", plan({ walls: { cover: "walls" }, point: {} }));
  agplab(["run", plans[1]]);
  expect(bundle().stderr).toContain("Kept your solvers.md in both");
  expect(read(folder, "README.md")).toMatch(/^By Ada Ash.*has 4 certificates/s);
  for (const name of ["count.ts", "solvers.md", "vendor/notes.txt", "store/notes.txt"]) {
    expect(read(folder, name)).toBe("mine");
  }
  expect(read(folder, "solvers.md.new")).toContain('"walls"');
  expect(read(folder, "original-plan-second-plan.json")).toContain('"point"');
  expect(JSON.parse(read(folder, "package.json")).author).toBe("Ada Ash");
  expect(checkBundle(folder).proven).toHaveLength(4);

  write("both/README.md", read(folder, "README.md").replace("What is here", "Contents"));
  agplab("bundle study.mjs -o both");
  expect(read(folder, "README.md")).toContain("## Contents");
  expect(fs.readdirSync(folder).filter((name) => /plan|ipynb/.test(name))).toEqual([
    "original-plan.mjs",
    "plan.mjs",
    "tables.ipynb",
  ]);
  expect(JSON.parse(read(folder, "package-lock.json")).packages[""].dependencies).toHaveProperty("simple-statistics");
  expect(checkBundle(folder).proven).toHaveLength(2);
});
