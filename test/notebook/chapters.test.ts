import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { darkRegions } from "../../src/arrangement/dark-regions.js";
import { loadExperiment } from "../../src/experiments/plan-file.js";
import { planStatus } from "../../src/experiments/status.js";
import { galleryOf, loadRuns, solutionOf } from "../../src/experiments/store/load-runs.js";
import { parseNotebook } from "../../src/notebook/ipynb.js";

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

test("the shipped study is its plan's, whole, and its guards cover", async () => {
  const states = await planStatus(await loadExperiment("data/point-guards.json"));
  const runs = loadRuns("data/point-guards.runs");
  expect(states.filter(({ state }) => state === "finished" || state === "time-limit")).toHaveLength(runs.length);
  expect(states).toHaveLength(runs.length);
  for (const run of runs.filter(({ n }) => n === 100)) {
    expect(darkRegions(galleryOf(run), solutionOf(run).guards)).toEqual([]);
  }
});
