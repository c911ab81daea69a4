import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest";
import { launchChromium } from "../../src/study/plots/node/chromium.js";
import { jupyterIn } from "../notebook/jupyter.js";
import { until } from "../study/experiments/support.js";
import { LIVE_NOTEBOOK, LiveUser } from "./live-user.js";

const folder = mkdtempSync(join(tmpdir(), "agplab-live-"));
const elsewhere: string[] = [];
let browser: Browser;
let lab: ReturnType<typeof spawn>;
let origin: string;
let user: LiveUser;

beforeAll(async () => {
  const flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--IdentityProvider.token=test"];
  const quiet = [
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
  ];
  const env = { ...process.env, ...jupyterIn(folder) };
  lab = spawn(process.execPath, [resolve("dist/cli/main.js"), "lab", folder, ...flags, ...quiet], { env });
  let log = "";
  lab.stderr.on("data", (text) => {
    log += text;
  });
  browser = await launchChromium();
  await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+\/lab/.test(log), { timeout: 400_000 });
  [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(log);
});

afterEach(async ({ task }) => {
  if (task.result?.state === "fail") await user.picture("failed");
  await user.page.context().close();
  expect(elsewhere.splice(0)).toEqual([]);
});

afterAll(async () => {
  await browser.close();
  lab.kill("SIGTERM");
  await once(lab, "close");
  rmSync(folder, { recursive: true, force: true });
});

const pathOf = (name: string) => join(folder, name, "live.ipynb");

/** `blocked` matches files that the server is to lack. */
async function open(name: string, route: string, blocked?: RegExp) {
  mkdirSync(join(folder, name));
  writeFileSync(pathOf(name), LIVE_NOTEBOOK);
  const page = await browser.newPage({ viewport: { width: 1300, height: 1150 } });
  page.setDefaultTimeout(240_000);
  page.on("request", (request) => {
    if (/^http/.test(request.url()) && !request.url().startsWith(origin)) elsewhere.push(request.url());
  });
  if (blocked) await page.route(blocked, (request) => request.abort());
  user = new LiveUser(page, name);
  const connected = page.waitForEvent("websocket", (socket) => socket.url().includes("/api/kernels/"));
  await page.goto(`${origin}/${route}/${name}/live.ipynb?token=test`);
  await (await connected).waitForEvent("framereceived");
}

async function saveAndReload() {
  await user.menu("File", /^Save Notebook$/);
  await until(() => readFileSync(pathOf(user.name), "utf8").includes("Gallery explorer"));
  await user.page.reload();
}

test.each([
  ["JupyterLab", "lab/tree"],
  ["Notebook", "notebooks"],
])(
  "in %s a drag reaches the cell's strategy and the next cell, and outlasts a reload and a restart",
  async (name, route) => {
    await open(name, route);
    await user.edit();
    await saveAndReload();
    await user.reads("#link").toBe("live");
    await user.reads("#verdict").toBe("3 witnesses");
    await user.restartAndRunAll();
    await user.setFromCell();
    await user.menu("Kernel", /^Restart Kernel…/);
    await user.page.locator(".jp-Dialog .jp-mod-accept").click();
    await user.reads("#link").toBe("no kernel");
  },
);

test("without widgets it is the plain page, which says so, and keeps an edit over a reload", async () => {
  await open("plain", "notebooks", /extensions\/(anywidget|@jupyter-widgets)/);
  await user.run("explore");
  await user.reads("#verdict").toBe("4 witnesses");
  await user.drag([4, 8], [2, 8]);
  await user.reads("#notice").toContain("No kernel hears this change");
  await user.picture("dragged");
  await saveAndReload();
  await user.reads("#link").toBe("no kernel");
  await expect.poll(() => user.frame.locator("#start-again").isEnabled(), { timeout: 60_000 }).toBe(true);
});

test("a solve shows its bounds, an experiment its table, and the slider of compareRounds steps through the rounds", async () => {
  await open("rounds", "notebooks");
  await user.run(
    "explore",
    `import { comb, compareRounds, experiment, generate, liveBounds, liveTable, namedGallery, show, solve } from "agplab";
const loop = { solver: "c+bs-2013", witnesses: "convex-vertices", workLimit: 2e7 } as const;
show(await compareRounds(namedGallery("creeping-shadow"), { inside: { ...loop, update: "dark-interior" }, edges: loop }));`,
  );
  const captions = () => user.cell("explore").locator(".annotation-text").allTextContents();
  const grip = user.cell("explore").locator(".slider-grip-rect");
  await grip.hover();
  await expect.poll(async () => (await captions()).join(), { timeout: 60_000 }).toMatch(/round 1\b/i);
  const { x, y } = await grip.boundingBox();
  await user.page.mouse.down();
  await user.page.mouse.move(x + 120, y + 10, { steps: 3 });
  await user.page.mouse.up();
  await expect.poll(async () => (await captions()).join(), { timeout: 60_000 }).not.toMatch(/round 1\b/i);
  await user.picture("slider");

  await user.run(
    "read",
    `await solve(generate("simple-simple", { vertices: 40, seed: 1 }), { ...loop, workLimit: 1e9, onProgress: liveBounds() });
void (await experiment({ instances: comb(2), seeds: [1, 2], onProgress: liveTable(), warmUp: 0, repeats: 1, workers: 1 }));`,
  );
  await user.prints("read").toMatch(/default\s+2\s+100/);
  await user
    .cell("read")
    .getByAltText(/at least (\d+), at most \1$/)
    .scrollIntoViewIfNeeded();
  await user.picture("progress");
});
