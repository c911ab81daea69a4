import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { darkRegions } from "../../src/geometry/arrangement/dark-regions.js";
import { parseNotebook } from "../../src/notebook/ipynb.js";
import { solve } from "../../src/solvers/solve.js";
import { surveyRuns } from "../../src/study/analysis/node/survey-runs.js";
import { loadExperiment } from "../../src/study/experiments/node/plan-file.js";
import { planStatus } from "../../src/study/experiments/node/status.js";
import { galleryOf, loadRuns, solutionOf } from "../../src/study/experiments/node/store/load-runs.js";
import { instancesOf } from "../../src/study/experiments/options.js";

const chapters = readdirSync("notebooks").filter((name) => name.endsWith(".ipynb"));

test.each(chapters)("%s is stored run, small, and readable without a kernel", (name) => {
  const text = readFileSync(join("notebooks", name), "utf8");
  const code = parseNotebook(text, name).cells.filter((cell) => cell.cell_type === "code");
  expect(code.map((cell) => cell.execution_count)).toEqual(code.map((_, i) => i + 1));
  // Jupyter hides SVG until a notebook is trusted.
  expect(new Set(text.match(/(?<=")image\/[^"]+/g))).toEqual(new Set(["image/png"]));
  expect(text.length).toBeLessThan(400_000);
  expect(/<script|"stderr"|["\s]\/(tmp|home|root|Users)\//.exec(text)?.[0]).toBeUndefined();
  for (const [, link] of text.matchAll(/\]\((\d[^)]*\.ipynb)\)/g)) expect(chapters).toContain(link);
});

test("the small shipped store is its plan's, whole, and its guards cover", async () => {
  const states = await planStatus(await loadExperiment("data/point-guards.json"));
  const runs = loadRuns("data/point-guards.runs");
  expect(states.filter(({ state }) => state === "finished" || state === "time-limit")).toHaveLength(runs.length);
  expect(states).toHaveLength(runs.length);
  for (const run of runs.filter(({ n }) => n === 100)) {
    expect(darkRegions(galleryOf(run), solutionOf(run).guards)).toEqual([]);
  }
});

const parts = readdirSync("data/survey").map((name) => [name.replace(".json", ""), join("data/survey", name)]);

test.each([["default", "data/survey.json"], ...parts])(
  "the study's part %s has every run of its plan",
  async (part, path) => {
    const plan = await loadExperiment(path);
    const runs = await surveyRuns(part);
    expect(runs).toHaveLength(instancesOf(plan).length * Object.keys(plan.solvers).length);
    for (const run of runs) {
      expect(["finished", "time-limit"]).toContain(run.outcome);
      expect(run.timeLimit).toBe(plan.timeLimit);
      expect(run.options).toMatchObject(plan.solvers[run.solver]);
    }
  },
);

test("the study is small, and its galleries come back from their seeds", async () => {
  const files = readdirSync("data/survey.runs", { recursive: true }).map((name) => join("data/survey.runs", name));
  expect(files.reduce((sum, file) => sum + statSync(file).size, 0)).toBeLessThan(8e6);
  for (const run of (await surveyRuns("default")).filter(({ instance }) => instance.endsWith("-200-1"))) {
    expect(await solve(galleryOf(run))).toMatchObject({ status: "optimal", upperBound: run.upperBound });
  }
  expect.assertions(7);
});
