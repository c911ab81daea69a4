// A course as a site.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { generate, solve } from "../../src/index.js";
import { filesUnder } from "../../src/io/node/folders.js";
import { formatNotebook, notebookOf } from "../../src/notebook/ipynb.js";
import { SMALL_MASTER } from "../classroom/hand-ins.js";
import { codeCell } from "../support/cells.js";
import { cell, expectOutput, PATIENCE, pressStop, runAll, runCell, servedSite, whenIdle } from "./support.js";

const NOTEBOOKS = {
  "part one/library.ipynb": [
    `import { explore, generate, loadGallery, plotGallery, saveGallery, show, solve, surveyRuns } from "agplab";
import { mkdirSync } from "node:fs";
import { twice } from "./helper";
const gallery = generate("ortho", { vertices: 60, seed: 1 });
const solution = await solve(gallery);
console.log("%s|%d", solution.guards.join(" "), solution.work, gallery, twice(loadGallery("../triangle.pol").area));
mkdirSync("made");
saveGallery("made/mine.pol", gallery);`,
    "show(plotGallery(gallery, solution), solution); explore(gallery);",
    'console.log(loadGallery("made/mine.pol").vertices.length, (await surveyRuns("cuts")).length > 0);',
    'const wrong: number = "text";',
  ],
  "stop.ipynb": [
    'import { generate, solve } from "agplab"; let n = 0; console.log("looping"); for (;;) n++;',
    'const big = generate("simple-simple", { vertices: 3000, seed: 1 }); console.log("solving"); console.log((await solve(big, { timeLimit: 3000 })).ended);',
    'console.log("waiting"); await new Promise(() => {});',
    "console.log(n > 0, big.vertices.length);",
    "",
  ],
};

const site = servedSite(async () => {
  const folder = join(cwd, "notebooks");
  mkdirSync(join(folder, "part one"), { recursive: true });
  for (const [name, cells] of Object.entries(NOTEBOOKS)) {
    writeFileSync(join(folder, name), formatNotebook(notebookOf(cells.map((code) => codeCell(code)))));
  }
  writeFileSync(join(folder, "part one", "helper.ts"), "export const twice = (n: number) => 2 * n;");
  writeFileSync(join(folder, "triangle.pol"), "3 0 0 4 0 0 3");
  writeFileSync(join(folder, "small.ipynb"), formatNotebook(SMALL_MASTER));
  await agplab("site", "notebooks", "--assignment", "fisk");
});
const { cwd, agplab, visit } = site;

it("holds no solution and no hidden check", () => {
  const files = join(cwd, "site", "files");
  const text = filesUnder(files)
    .map((file) => readFileSync(join(files, file), "utf8"))
    .join();
  expect(text).toContain("function threeColour");
  expect(text).not.toMatch(/BEGIN |n \+ n|7351|colours\[fresh\]/);
});

it("runs the library as Node does, with files, types, figures and the explorer", async () => {
  const page = await visit("part one/library.ipynb");
  await runAll(page);
  const { guards, work } = await solve(generate("ortho", { vertices: 60, seed: 1 }));
  await expectOutput(page, 3).toContain("Type 'string' is not assignable to type 'number'");
  await expectOutput(page, 0).toContain(`${guards.join(" ")}|${work} Polygon { vertices: 60, holes: 0 } 12`);
  await expectOutput(page, 2).toContain("60 true");
  await page.locator(".agplab-figure .main-svg").first().waitFor();
  await page.frameLocator("iframe").locator("canvas, svg").first().waitFor();
});

it("runs cells as the kernel in Node does, where they need no package", async () => {
  const cases = Object.values(JSON.parse(readFileSync("test/fixtures/cells.json", "utf8")));
  const steps = cases.filter((one) => !JSON.stringify(one).includes("node_modules")).flat();
  const results = await site.runInKernel("/book", steps);
  expect(results.length).toBeGreaterThan(25);
  expect(results).toMatchObject(steps.filter(({ run }) => run).map((step) => ({ fails: false, ...step })));
});

it("stops a loop, a solve and a wait, keeps the variables, and completes their members", async () => {
  const page = await visit("stop.ipynb");
  await whenIdle(page);
  for (const [i, begun, ended] of [
    [0, "looping", "was stopped"],
    [1, "solving", "interrupted"],
    [2, "waiting", "was stopped"],
  ]) {
    await runCell(page, i);
    await expectOutput(page, i).toContain(begun);
    await pressStop(page);
    await expectOutput(page, i).toContain(ended);
  }
  await runCell(page, 3);
  await expectOutput(page, 3).toContain("true 3000");
  await cell(page, 4).locator(".cm-content").click();
  await page.keyboard.insertText("big.reflexV");
  const completed = async () => {
    if (!(await cell(page, 4).innerText()).includes("reflexVertices")) await page.keyboard.press("Tab");
    return cell(page, 4).innerText();
  };
  await expect.poll(completed, { ...PATIENCE, interval: 3000 }).toContain("big.reflexVertices");
});

it("lets a student do an assignment, come back to it, and download it for full marks", async () => {
  const page = await visit("small.ipynb");
  await page.locator(".jp-Dialog input").fill("Ada Ö");
  await page.getByRole("button", { name: "OK" }).click();
  await whenIdle(page);
  await runCell(page, 0);
  await runCell(page, 1, "const double = (n: number) => 2 * n;");
  await runCell(page, 4, "let me = student; console.log(me);");
  await expectOutput(page, 4).toContain("Ada Ö");
  await whenIdle(page);
  await expect.poll(() => page.locator(".lm-TabBar-tab.jp-mod-dirty").count(), PATIENCE).toBe(0);
  await page.reload();
  await expectOutput(page, 4).toContain("Ada Ö");
  const downloading = page.waitForEvent("download");
  await page.getByText("Download to hand in").click();
  const download = await downloading;
  await download.saveAs(join(cwd, "in", download.suggestedFilename()));
  const grades = JSON.parse(await agplab("grade", "notebooks/small.ipynb", "in", "--json"));
  expect(grades).toEqual([{ student: "Ada Ö", score: 7, maxScore: 7 }]);
});
