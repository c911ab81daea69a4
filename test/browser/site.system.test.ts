// A site as its visitors meet it: under a sub-path of a plain web host, which this test starts on loopback.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { generate, solve } from "../../src/index.js";
import { filesUnder } from "../../src/io/node/folders.js";
import { formatNotebook, notebookOf } from "../../src/notebook/ipynb.js";
import { launchChromium } from "../../src/study/plots/node/chromium.js";
import { SMALL_MASTER } from "../classroom/hand-ins.js";
import { codeCell } from "../support/cells.js";

const cwd = mkdtempSync(join(tmpdir(), "agplab-site-"));
const agplab = async (...words) =>
  (await promisify(execFile)(process.execPath, [resolve("dist/cli/main.js"), ...words], { cwd })).stdout;
const PATIENCE = { timeout: 90_000, interval: 200 };
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

const served = new Set<string>();
const server = createServer((request, response) => {
  const path = decodeURIComponent(request.url.replace(/\?.*/, "").replace(/\/$/, "/index.html"));
  const file = join(cwd, "site", path.replace("/course/", ""));
  if (!path.startsWith("/course/") || !existsSync(file)) return response.writeHead(404).end();
  served.add(file);
  response
    .writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" })
    .end(readFileSync(file));
});

const NOTEBOOKS = {
  "part one/library.ipynb": [
    `import { explore, generate, loadGallery, plotGallery, saveGallery, show, solve, surveyRuns } from "agplab";
import { twice } from "./helper";
const gallery = generate("ortho", { vertices: 60, seed: 1 });
const solution = await solve(gallery);
console.log("%s|%d", solution.guards.join(" "), solution.work, gallery, twice(loadGallery("../triangle.pol").area));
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

let browser: Awaited<ReturnType<typeof launchChromium>>;
let origin: string;
const elsewhere = [];

beforeAll(async () => {
  const folder = join(cwd, "notebooks");
  mkdirSync(join(folder, "part one"), { recursive: true });
  for (const [name, cells] of Object.entries(NOTEBOOKS)) {
    writeFileSync(join(folder, name), formatNotebook(notebookOf(cells.map((code) => codeCell(code)))));
  }
  writeFileSync(join(folder, "part one", "helper.ts"), "export const twice = (n: number) => 2 * n;");
  writeFileSync(join(folder, "triangle.pol"), "3 0 0 4 0 0 3");
  writeFileSync(join(folder, "small.ipynb"), formatNotebook(SMALL_MASTER));
  await agplab("site", "notebooks", "--assignment", "fisk");
  await once(server.listen(0, "127.0.0.1"), "listening");
  origin = `http://127.0.0.1:${server.address().port}`;
  browser = await launchChromium();
});

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(elsewhere.splice(0)).toEqual([]);
});

afterAll(async () => {
  await browser?.close();
  server.close();
  rmSync(cwd, { recursive: true, force: true });
});

async function visit(path) {
  const context = await browser.newContext({ viewport: { width: 1300, height: 2400 } });
  context.setDefaultTimeout(PATIENCE.timeout);
  context.on(
    "request",
    (request) =>
      /^http/.test(request.url()) && !request.url().startsWith(`${origin}/course/`) && elsewhere.push(request.url()),
  );
  const page = await context.newPage();
  await page.goto(`${origin}/course/lab/index.html?path=${encodeURIComponent(path)}`);
  return page;
}

const cell = (page, i) => page.locator(".jp-CodeCell").nth(i);
const output = async (page, i) => (await cell(page, i).locator(".jp-OutputArea-output").allInnerTexts()).join("");
const expectOutput = (page, i) => expect.poll(() => output(page, i), PATIENCE);
const whenIdle = (page) => page.getByText("TypeScript (agplab) | Idle").waitFor();

async function runAll(page) {
  await whenIdle(page);
  await page.getByRole("menuitem", { name: "Run", exact: true }).click();
  await page.getByRole("menuitem", { name: "Run All Cells", exact: true }).click();
}

async function runCell(page, i, code?) {
  await cell(page, i).locator(".cm-content").click();
  if (code) {
    await page.keyboard.press("Control+a");
    await page.keyboard.insertText(code);
  }
  await page.keyboard.press("Control+Enter");
}

it("holds no solution and no hidden check", () => {
  const files = join(cwd, "site", "files");
  const text = filesUnder(files)
    .map((file) => readFileSync(join(files, file), "utf8"))
    .join();
  expect(text).toContain("function threeColour");
  expect(text).not.toMatch(/BEGIN |n \+ n|7351|colours\[fresh\]/);
});

it("runs the library as Node does, with files, types, figures and the explorer, in under 8 MB", async () => {
  const page = await visit("part one/library.ipynb");
  await runAll(page);
  const { guards, work } = await solve(generate("ortho", { vertices: 60, seed: 1 }));
  await expectOutput(page, 3).toContain("Type 'string' is not assignable to type 'number'");
  expect(await output(page, 0)).toContain(`${guards.join(" ")}|${work} Polygon { vertices: 60, holes: 0 } 12`);
  expect(await output(page, 2)).toContain("60 true");
  await page.locator(".agplab-figure .main-svg").first().waitFor();
  await page.frameLocator("iframe").locator("canvas, svg").first().waitFor();
  const firstVisit = [...served].filter((file) => !/explorer\.txt|survey/.test(file));
  expect(firstVisit.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0)).toBeLessThan(8e6);
});

/** Runs in the page. It speaks to the worker itself, and returns what came of each cell. */
async function followInWorker({ served, steps }) {
  const { port1, port2 } = new MessageChannel();
  new Worker(`${served}worker.js`).postMessage({ purpose: "site", folder: "/book", served }, [port2]);
  const files = new Map();
  const results = [];
  for (const { write = {}, run: code } of steps) {
    for (const [name, text] of Object.entries(write)) {
      files.set(new URL(name, "file:///book/").pathname, new TextEncoder().encode(text));
    }
    if (code === undefined) continue;
    let printed = "";
    const { status } = await new Promise((resolve) => {
      port1.onmessage = ({ data: { kind, content } }) => {
        if (kind === "stream") printed += content.text;
        if (kind === "reply") resolve(content);
      };
      port1.postMessage({ kind: "execute", code, count: 1, stopUrl: URL.createObjectURL(new Blob([])), files });
    });
    results.push({ run: code, fails: status === "error", prints: printed.trimEnd() });
  }
  return results;
}

it("runs cells as the kernel in Node does, where they need no package", async () => {
  const cases = Object.values(JSON.parse(readFileSync("test/fixtures/cells.json", "utf8")));
  const steps = cases.filter((one) => !JSON.stringify(one).includes("node_modules")).flat();
  const page = await browser.newPage();
  await page.goto(`${origin}/course/jupyter-lite.json`);
  const results = await page.evaluate(followInWorker, { served: `${origin}/course/kernelspecs/agplab/`, steps });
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
    await page.locator('.jp-NotebookPanel-toolbar [data-command="notebook:interrupt-kernel"]').click();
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
