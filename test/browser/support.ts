// A site as its visitors meet it: under a sub-path of a plain web host, which is started on loopback.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { filesUnder } from "../../src/io/node/folders.js";
import { launchChromium } from "../../src/study/plots/node/chromium.js";

export const PATIENCE = { timeout: 240_000, interval: 200 };

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

/** Runs in the page. A step may `write` files, `run` a cell, and press Stop once that has printed `stopAt`. */
async function follow({ address, paths, folder, steps }) {
  const served = `${address}kernelspecs/agplab/`;
  const { port1, port2 } = new MessageChannel();
  new Worker(`${served}worker.js`).postMessage({ purpose: "site", folder, served }, [port2]);
  const files = new Map(paths.map((path) => [`/${path}`, `${address}files/${path}`]));
  const results = [];
  for (const { write = {}, run: code, stopAt } of steps) {
    for (const [name, text] of Object.entries(write)) {
      files.set(new URL(name, `file://${folder}/`).pathname, new TextEncoder().encode(text));
    }
    if (code === undefined) continue;
    const stopUrl = URL.createObjectURL(new Blob([]));
    const printed = { stdout: "", stderr: "" };
    const { status, traceback } = await new Promise((resolve) => {
      port1.onmessage = ({ data: { kind, content, path, bytes } }) => {
        if (kind === "stream") printed[content.name] += content.text;
        if (kind === "stream" && stopAt && content.text.includes(stopAt)) URL.revokeObjectURL(stopUrl);
        if (kind === "save" && bytes === undefined) files.delete(path);
        else if (kind === "save") files.set(path, bytes);
        if (kind === "reply") resolve(content);
      };
      port1.postMessage({ kind: "execute", code, count: results.length + 1, stopUrl, files });
    });
    const [prints, warns] = [printed.stdout.trimEnd(), printed.stderr];
    results.push({ run: code, fails: status === "error", error: traceback?.join("\n"), prints, warns });
  }
  return results;
}

/** `make` fills the folder `site` in `cwd`. The hooks serve it, and hold each test to making no request elsewhere. */
export function servedSite(make: () => Promise<unknown>) {
  const cwd = mkdtempSync(join(tmpdir(), "agplab-site-"));
  const elsewhere = [];
  const site = {
    cwd,
    address: "",
    browser: undefined as Awaited<ReturnType<typeof launchChromium>>,
    /** Each file as often as it was sent in this test. */
    sent: [] as string[],
    async agplab(...words) {
      return (await promisify(execFile)(process.execPath, [resolve("dist/cli/main.js"), ...words], { cwd })).stdout;
    },
    async visit(path) {
      const context = await site.browser.newContext({ viewport: { width: 1300, height: 2400 } });
      context.setDefaultTimeout(PATIENCE.timeout);
      context.on("request", (request) => {
        if (/^http/.test(request.url()) && !request.url().startsWith(site.address)) elsewhere.push(request.url());
      });
      const page = await context.newPage();
      await page.goto(`${site.address}lab/index.html?path=${encodeURIComponent(path)}`);
      return page;
    },
    /** Runs cells in the site's kernel without the app round it, which costs most of a test's time. See `follow`. */
    async runInKernel(folder, steps) {
      const paths = filesUnder(join(cwd, "site", "files")).filter((path) => !path.endsWith(".ipynb"));
      const page = await site.browser.newPage();
      await page.goto(`${site.address}jupyter-lite.json`);
      return page.evaluate(follow, { address: site.address, paths, folder, steps });
    },
  };
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url.replace(/\?.*/, "").replace(/\/$/, "/index.html"));
    const file = join(cwd, "site", path.replace("/course/", ""));
    const found = statSync(file, { throwIfNoEntry: false });
    if (!path.startsWith("/course/") || !found?.isFile()) return response.writeHead(404).end();
    const modified = found.mtime.toUTCString();
    if (request.headers["if-modified-since"] === modified) return response.writeHead(304).end();
    site.sent.push(file);
    const headers = { "content-type": TYPES[extname(file)] ?? "application/octet-stream", "last-modified": modified };
    response.writeHead(200, headers).end(readFileSync(file));
  });
  beforeAll(async () => {
    await make();
    await once(server.listen(0, "127.0.0.1"), "listening");
    site.address = `http://127.0.0.1:${server.address().port}/course/`;
    site.browser = await launchChromium();
  });
  afterEach(async () => {
    await Promise.all(site.browser.contexts().map((context) => context.close()));
    site.sent = [];
    expect(elsewhere.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await site.browser?.close();
    server.close();
    rmSync(cwd, { recursive: true, force: true });
  });
  return site;
}

export const cell = (page, i) => page.locator(".jp-CodeCell").nth(i);
const output = async (page, i) => (await cell(page, i).locator(".jp-OutputArea-output").allInnerTexts()).join("");
export const expectOutput = (page, i) => expect.poll(() => output(page, i), PATIENCE);
export const whenIdle = (page) => page.getByText("TypeScript (agplab) | Idle").waitFor();
export const pressStop = (page) =>
  page.locator('.jp-NotebookPanel-toolbar [data-command="notebook:interrupt-kernel"]').click();

export async function runAll(page) {
  await whenIdle(page);
  await page.getByRole("menuitem", { name: "Run", exact: true }).click();
  await page.getByRole("menuitem", { name: "Run All Cells", exact: true }).click();
}

export async function runCell(page, i, code?) {
  await cell(page, i).locator(".cm-content").click();
  if (code) {
    await page.keyboard.press("Control+a");
    await page.keyboard.insertText(code);
  }
  await page.keyboard.press("Control+Enter");
}

/** After `runAll`. The tour is shipped with outputs, so its end shows only in the prompts. */
export async function whenTourHasEnded(page) {
  await page.getByText("TypeScript (agplab) | Busy").waitFor();
  await page.locator(".jp-CodeCell").last().locator(".jp-InputPrompt", { hasText: "*" }).waitFor({ state: "attached" });
  await page.locator(".jp-InputPrompt", { hasText: "*" }).last().waitFor({ state: "detached", timeout: 0 });
  await whenIdle(page);
  expect(await page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').allTextContents()).toEqual([]);
  await page.locator(".agplab-figure .main-svg").first().waitFor({ state: "attached" });
}
