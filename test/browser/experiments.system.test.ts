// Experiments and bundles in a site, held against Node's.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { formatNotebook, notebookOf } from "../../src/notebook/ipynb.js";
import { codeCell } from "../support/cells.js";
import { cell, expectOutput, PATIENCE, runAll, runCell, servedSite, whenIdle } from "./support.js";

const PLAN = `import { convexVertices, midpoint, type Polygon } from "agplab";
const every = 2;
const middles = (p: Polygon) => p.edges.filter((_, i) => i % every === 0).map(midpoint);
export default {
  instances: { classes: ["ortho", "spike"], sizes: [30], count: 2 },
  solvers: {
    chwa: { solver: "c+bs-2013", witnesses: "chwa-points" },
    ours: { solver: "c+bs-2013", witnesses: (p: Polygon) => [...convexVertices(p), ...middles(p)] },
  },
  workLimit: 1e9,
  warmUp: 0,
};`;

const NOTEBOOKS = {
  "store.ipynb": [
    `import { comb, experiment, loadGallery, loadRuns, solutionOf, writeWhole } from "agplab";
import { existsSync } from "node:fs";
import { mean } from "simple-statistics";
if (!existsSync("corner.pol")) writeWhole("corner.pol", "3 0 0 4 0 0 3");
const first = (p) => p.vertices.slice(0, mean([1, loadGallery("corner.pol").vertices.length]));
async function race() {
  let reused = 0;
  const study = { instances: [comb(2), comb(3)], solvers: { first: { witnesses: first }, plain: {} }, warmUp: 0 };
  const runs = await experiment({ ...study, store: "out/comb.runs", workers: 2, onProgress: (now) => { reused = now.reused; } });
  console.log("reused", reused, "guards", runs.map((run) => solutionOf(run).guards.length).join());
}
await race();`,
    'writeWhole("corner.pol", "4 0 0 4 0 4 3 0 3"); await race(); console.log("stored", loadRuns("out/comb.runs").length);',
  ],
};

const site = servedSite(async () => {
  const folder = join(site.cwd, "paper");
  mkdirSync(folder);
  for (const [name, cells] of Object.entries(NOTEBOOKS)) {
    writeFileSync(join(folder, name), formatNotebook(notebookOf(cells.map((code) => codeCell(code)))));
  }
  writeFileSync(join(site.cwd, "study.ts"), PLAN);
  await site.agplab("run", "study.ts", "--workers", "1");
  await site.agplab("bundle", "study.ts", "-o", "paper/deposit");
  await site.agplab("site", "paper");
});

it("keeps a store over a reload, and makes a run again when a file that it read has changed", async () => {
  const page = await site.visit("store.ipynb");
  await whenIdle(page);
  await runCell(page, 0);
  await expectOutput(page, 0).toContain("reused 0 guards 2,2,3,3");
  await whenIdle(page);
  await page.reload();
  await runAll(page);
  await expectOutput(page, 1).toContain("stored 6");
  await expectOutput(page, 0).toContain("reused 4 guards 2,2,3,3");
  await expectOutput(page, 1).toMatch(/the file corner.pol has changed[\s\S]*reused 2 guards 2,2,3,3/);
});

it("ends runs at their limits, returns the finished ones at Stop, and says what needs Node", async () => {
  const [limits, stopped, imported, bundled] = await site.runInKernel("", [
    {
      run: `import { bundle, comb, experiment, generate } from "agplab";
const loop = () => { for (;;); };
const broken = () => { console.log("from the worker"); throw new Error("no luck"); };
const solvers = { loop: { witnesses: loop, timeLimit: 0.1 }, broken: { witnesses: broken }, short: { workLimit: 1e4 } };
const ends = await experiment({ instances: generate("spike", { vertices: 60 }), solvers, warmUp: 0, workers: 1 });
console.log(ends.map((run) => run.outcome).join(), ends[1].stack);`,
    },
    {
      run: `const picky = (p) => { if (p.vertices.length === comb(2).vertices.length) return p.vertices; console.log("stuck"); for (;;); };
const study = { solvers: { picky: { witnesses: picky } }, timeLimit: 3000, warmUp: 0 };
await experiment({ ...study, instances: comb(2) });
console.log((await experiment({ ...study, instances: [comb(2), comb(3)] })).length);`,
      stopAt: "stuck",
    },
    { run: 'import { execSync } from "node:child_process";' },
    { run: 'await bundle({ ...study, instances: comb(2) }, "mine");' },
  ]);
  expect(limits.prints).toMatch(/^hung,error,work-limit +at cell 1, line 3/);
  expect(limits.warns).toContain("from the worker");
  expect(stopped.prints).toBe("1");
  expect(imported.error).toMatch(/"node:child_process" needs Node.*npx agplab lab/);
  expect(bundled.error).toMatch(/Making a bundle needs Node.*npx agplab lab/);
});

it("lets a reader change a bundle's strategy, and run the race again", async () => {
  const page = await site.visit("deposit/race.ipynb");
  const speedup = () => cell(page, 2).locator("table").last().locator("tr", { hasText: "mine" }).innerText();
  await runAll(page);
  await expectOutput(page, 2).toMatch(/speedup|Error/);
  await expectOutput(page, 2).toContain("12/12 runs");
  // The copy is the paper's solver, so it does the same work.
  await expect.poll(speedup, PATIENCE).toMatch(/^mine\s+–\s+1\.00\s/);
  const copy = (await cell(page, 1).locator(".cm-line").allInnerTexts()).join("\n");
  expect(copy).toContain("const every = 2;");
  await runCell(page, 1, copy.replace("every = 2", "every = 1"));
  await runCell(page, 2);
  await expectOutput(page, 2).toMatch(/8 reused[\s\S]*speedup|Error/);
  await expect.poll(speedup, PATIENCE).toMatch(/^mine\s+–\s+\d\.\d*[1-9]/);
  if (process.env.AGPLAB_SCREENSHOTS) await page.screenshot({ path: join(process.env.AGPLAB_SCREENSHOTS, "race.png") });
});

it("replicates Node's runs to the digit", async () => {
  const run = 'import { replicate } from "agplab"; console.log(JSON.stringify(await replicate(".", { workers: 1 })));';
  const [{ prints, error }] = await site.runInKernel("/deposit", [{ run }]);
  expect(error ?? JSON.parse(prints)).toEqual({ valid: true, same: 8, different: [], unconfirmed: [] });
});
