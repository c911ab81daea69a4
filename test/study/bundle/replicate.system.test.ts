import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, scratch } from "../experiments/support.js";
import { agplabIn, edit, linkAgplab, read } from "./support.js";

const { loadRuns } = built("index.js");

test("a study with a work limit is replicated in a fresh folder, until one count of work is edited", () => {
  const [project, fresh] = [scratch(), scratch()];
  linkAgplab(project);
  fs.writeFileSync(join(project, "step.txt"), "3");
  fs.writeFileSync(join(project, ".secret"), "hush");
  fs.writeFileSync(
    join(project, "study.mjs"),
    `import { existsSync, readFileSync } from "node:fs";
    const file = import.meta.dirname + "/step.txt";
    const thinned = (gallery) => {
      existsSync(".secret");
      const step = Number(readFileSync(file)) * Number(process.env.TEST_FACTOR ?? 1);
      return gallery.vertices.filter(() => step * Math.random() < 1);
    };
    const solver = "c+bs-2013";
    export default {
      instances: { classes: ["ortho", "spike"], sizes: [60], count: 2 },
      solvers: { preset: { solver }, thinned: { solver, witnesses: thinned }, broken: () => JSON.parse("{") },
      workLimit: 2.5e6, warmUp: 0, workers: 2,
    };`,
  );
  agplabIn(project, "run study.mjs");
  expect(agplabIn(project, ["bundle", "study.mjs", "-o", fresh]).stderr).toContain("not hold: the presence of .secret");
  fs.rmSync(project, { recursive: true });
  fs.mkdirSync(project);
  expect(fs.existsSync(join(fresh, ".secret"))).toBe(false);
  const runs = loadRuns(join(fresh, "store"));
  expect(new Set(runs.map((run) => run.outcome))).toEqual(new Set(["finished", "work-limit", "error"]));

  const before = fs.readdirSync(fresh, { recursive: true });
  expect(agplabIn(project, ["replicate", fresh, "--workers", "1", "--store", "again"])).toMatchObject({
    status: 0,
    stdout: "replicated: 12 of 12 runs have the same work, rounds and bounds\n",
  });
  expect(fs.readdirSync(fresh, { recursive: true })).toEqual(before);
  const resume = (env) => agplabIn(project, ["replicate", fresh, "--store", "again"], env);
  expect(resume({ TEST_FACTOR: "2" })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("the variable TEST_FACTOR is not what it was"),
  });

  const { keys, work } = runs.find((run) => run.outcome === "work-limit");
  edit(join(fresh, "store/runs", `${keys.run}.json`), (run) => run.work++);
  const { status, stdout, stderr } = resume({});
  expect([status, stderr]).toEqual([1, expect.stringContaining("12 reused")]);
  expect(stdout).toContain(`work is ${work} here, and ${work + 1} in the bundle`);
  expect(stdout).toContain("not replicated: 1 of 12 runs");

  const solution = join(fresh, "store/solutions", `${keys.solution}.json`);
  fs.writeFileSync(solution, read(solution).replace('"work":', '"work":1'));
  expect(resume({})).toMatchObject({ status: 1, stdout: expect.stringContaining("does not match its name") });
});
