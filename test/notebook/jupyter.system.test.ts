import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { formatNotebook, notebookOf } from "../../src/notebook/ipynb.js";
import { launchChromium } from "../../src/plots/export/chromium.js";
import { scratch, start, until } from "../experiments/support.js";
import { codeCell } from "../support/cells.js";

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** Keeps Jupyter away from the user's own settings and kernels. */
const jupyterIn = (folder: string) => ({
  JUPYTER_DATA_DIR: join(folder, "data"),
  JUPYTER_CONFIG_DIR: join(folder, "config"),
  JUPYTER_RUNTIME_DIR: join(folder, "runtime"),
});

test("nbconvert runs a chapter on our kernel, and its page draws every figure offline", async () => {
  const folder = scratch();
  const env = jupyterIn(folder);
  expect((await start(["kernel"], { env }).ended).status).toBe(0);
  const words = ["--to", "html", "--execute", "--output-dir", folder, "notebooks/09-degeneracies.ipynb"];
  execFileSync("jupyter-nbconvert", words, { env: { ...process.env, ...env }, stdio: "pipe" });

  const page = await browser.newPage({ offline: true });
  await page.goto(pathToFileURL(join(folder, "09-degeneracies.html")).href);
  await expect.poll(() => page.locator(".js-plotly-plot").count(), { timeout: 60_000 }).toBe(4);
  expect(await page.locator(".gtitle, .annotation-text").allTextContents()).toContain("as it is: 1, optimal");
});

/** Opens a folder's notebook in `agplab lab`, as one that nobody has trusted yet. */
async function openInLab(folder: string, name: string) {
  const lab = start(["lab", folder, "--no-browser", "--allow-root", "--ip=127.0.0.1"], { env: jupyterIn(folder) });
  onTestFinished(async () => {
    lab.child.kill("SIGTERM");
    await lab.ended;
  });
  const address = () => /(http:\/\/127\.0\.0\.1:\d+)\/\?(token=\w+)/.exec(lab.output.stderr);
  await until(address);

  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(`${address()[1]}/notebooks/${name}?${address()[2]}`);
  await page.waitForFunction(() => window.Jupyter?.notebook?.kernel?.info_reply?.language_info);
  return page;
}

test("a notebook's stored figures show in Jupyter before it is trusted", async () => {
  const folder = scratch();
  const path = join(folder, "stored.ipynb");
  writeFileSync(path, formatNotebook(notebookOf([codeCell('import { comb } from "agplab"; comb(3)')])));
  expect((await start(["notebook", path, "--save", "--out", folder]).ended).status).toBe(0);
  const picture = (await openInLab(folder, "stored.ipynb")).locator(".output_area img");
  expect(await picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(300);
});

test("in agplab lab, the stop button ends a solve with guards that cover, and figures are live", async () => {
  const folder = scratch();
  const cell = codeCell(`import { darkRegions, generate, plotBounds, show, solve } from "agplab";
    const gallery = generate("simple-simple", { vertices: 1000, seed: 1 });
    const onProgress = () => { console.log("a round"); for (const end = Date.now() + 1000; Date.now() < end; ); };
    const solution = await solve(gallery, { onProgress });
    show(solution.ended + ", dark: " + darkRegions(gallery, solution.guards).length, plotBounds(solution));`);
  writeFileSync(join(folder, "stop.ipynb"), formatNotebook(notebookOf([cell])));
  const page = await openInLab(folder, "stop.ipynb");
  await page.getByRole("button", { name: "Run" }).click();
  const outputs = page.locator(".output_area");
  await outputs.getByText("a round").waitFor();
  await page.locator("button[title='interrupt the kernel']").click();
  await outputs.locator(".js-plotly-plot").waitFor();
  expect(await outputs.allInnerTexts()).toContainEqual(expect.stringContaining("interrupted, dark: 0"));
});
