import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { formatNotebook, notebookOf } from "../../src/notebook/ipynb.js";
import { launchChromium } from "../../src/study/plots/node/chromium.js";
import { scratch, start, until } from "../study/experiments/support.js";
import { codeCell } from "../support/cells.js";
import { jupyterIn } from "./jupyter.js";
import { writeFiles } from "./support.js";

/** A folder that gets screenshots, for a person to look at. */
const PICTURES = process.env.AGPLAB_SCREENSHOTS;
const MAIN = resolve("dist/cli/main.js");
const PATIENT = { timeout: 90_000 };

let browser: Browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

async function registeredIn(folder: string) {
  const env = jupyterIn(folder);
  expect((await start(["kernel"], { env }).ended).status).toBe(0);
  return { ...process.env, ...env };
}

test("the kernel passes jupyter-kernel-test", async () => {
  const env = await registeredIn(scratch());
  const { status, stderr } = spawnSync("python3", ["-B", "test/notebook/protocol_test.py"], { env, encoding: "utf8" });
  expect(status, stderr).toBe(0);
});

test("nbconvert runs a chapter on our kernel, and its page draws every figure offline", async () => {
  const folder = scratch();
  const words = ["--to", "html", "--execute", "--output-dir", folder, "notebooks/09-degeneracies.ipynb"];
  execFileSync("jupyter-nbconvert", words, { env: await registeredIn(folder), stdio: "pipe" });

  const page = await browser.newPage({ offline: true });
  await page.goto(pathToFileURL(join(folder, "09-degeneracies.html")).href);
  await expect.poll(() => page.locator(".js-plotly-plot").count(), PATIENT).toBe(4);
  const captions = () => page.locator(".gtitle, .annotation-text").allTextContents();
  await expect.poll(captions, PATIENT).toContain("as it is: 1, optimal");
  await page.close();
});

const CELLS = {
  figure: `import { comb, experiment, explore, generate, plotGallery, solve } from "agplab";
const small = comb(4);
plotGallery(small, await solve(small), { views: true })`,
  explorer: "explore(small, { height: 420 });",
  runs: `const runs = await experiment({ instances: small, seeds: [1, 2, 3], warmUp: 0, workers: 1 });\nruns`,
  failure:
    "interface Unused {\n  a: number;\n}\n\nconst list: number[][] = [];\n\n// The next line fails.\nlist[0].push(1);",
  solves: `const large = generate("simple-simple", { vertices: 300, seed: 1 });
const onProgress = () => { console.log("a round"); for (const end = Date.now() + 2000; Date.now() < end; ); };
const ends: string[] = [];
for (let seed = 1; seed <= 6; seed++) ends.push((await solve(large, { seed, onProgress })).ended);`,
  endless: 'await solve(small); console.log("begun"); for (;;);',
  state: 'console.log("kept:", ends.join(), runs.length);',
  typing: "",
};

describe("in agplab lab", () => {
  const folder = mkdtempSync(join(tmpdir(), "agplab-lab-"));
  let lab: ReturnType<typeof spawn>;
  let origin: string;

  beforeAll(async () => {
    const stored = join(folder, "stored.ipynb");
    writeFileSync(stored, formatNotebook(notebookOf([codeCell('import { comb } from "agplab"; comb(3)')])));
    execFileSync(process.execPath, [MAIN, "notebook", stored, "--save", "--out", folder], { stdio: "pipe" });
    const flags = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--expose-app-in-browser"];
    const settings = ["--IdentityProvider.token=test", "--ServerApp.base_url=/under/", "--LabApp.news_url=None"];
    const quiet = [
      "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
      "--LabApp.extension_manager=readonly",
    ];
    const env = { ...process.env, ...jupyterIn(folder) };
    const config = { JupyterNotebookApp: { expose_app_in_browser: true } };
    mkdirSync(env.JUPYTER_CONFIG_DIR);
    writeFileSync(join(env.JUPYTER_CONFIG_DIR, "jupyter_server_config.json"), JSON.stringify(config));
    lab = spawn(process.execPath, [MAIN, "lab", folder, ...flags, ...settings, ...quiet], { env });
    let log = "";
    lab.stderr.on("data", (text) => {
      log += text;
    });
    await until(() => /http:\/\/127\.0\.0\.1:\d+\/under/.test(log));
    [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(log);
  });

  afterAll(async () => {
    lab.kill("SIGTERM");
    await once(lab, "close");
    rmSync(folder, { recursive: true, force: true });
  });

  describe.each([
    ["JupyterLab", "lab/tree"],
    ["Notebook", "notebooks"],
  ])("%s", (name, route) => {
    const path = join(folder, `${name}.ipynb`);
    const elsewhere: string[] = [];
    let page: Page;

    const command = (id: string, words = {}) =>
      page.evaluate(([id, words]) => void window.jupyterapp.commands.execute(id, words), [id, words]);
    const cell = (key: string) =>
      page.locator(".jp-Notebook").first().locator(".jp-CodeCell").nth(Object.keys(CELLS).indexOf(key));
    const output = (key: string) => cell(key).locator(".jp-OutputArea");
    const picture = (what: string) => PICTURES && page.screenshot({ path: join(PICTURES, `${name}-${what}.png`) });
    const isReady = () =>
      page.waitForFunction(
        () => window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle",
      );

    /** JupyterLab would bring back the views that an earlier test has opened, so each file gets a workspace of its own. */
    const openAlone = (file: string) =>
      page.goto(`${origin}/under/${route.replace("lab/", `lab/workspaces/${parse(file).name}/`)}/${file}`);

    async function run(key: string) {
      await cell(key).locator(".cm-content").click();
      await page.keyboard.press("Control+Enter");
    }

    async function expectLiveOutputs(within) {
      await within.locator(".js-plotly-plot .main-svg").first().waitFor();
      await within.locator("iframe").contentFrame().getByRole("tab").first().waitFor();
      await within.locator("progress[value='3']").waitFor();
    }

    beforeAll(async () => {
      writeFileSync(path, formatNotebook(notebookOf(Object.values(CELLS).map(codeCell))));
      page = await browser.newPage({ viewport: { width: 1300, height: 2300 } });
      page.setDefaultTimeout(PATIENT.timeout);
      const isElsewhere = (url: URL) => url.protocol.startsWith("http") && url.origin !== origin;
      await page.route(isElsewhere, (request) => {
        elsewhere.push(request.request().url());
        return request.abort();
      });
      await page.goto(`${origin}/under/${route}/${name}.ipynb?token=test`);
      await isReady();
    });
    afterEach(({ task }) => task.result?.state === "fail" && picture(`failed-${task.id}`));
    afterAll(() => page.close());

    test("figures, the explorer and progress bars work offline, and runs are a short table", async () => {
      for (const key of ["figure", "explorer", "runs"]) await run(key);
      await expectLiveOutputs(page);
      await output("runs").getByText("3 runs. runTable").waitFor();
      await expect.poll(() => output("runs").locator("th").count(), PATIENT).toBe(8);
      expect(elsewhere).toEqual([]);
    });

    test("a failed cell shows an error with its number and its true line", async () => {
      await run("failure");
      const error = output("failure").locator("[data-mime-type='application/vnd.jupyter.stderr']");
      // Jupyter fills in the text some frames after it has made the element.
      const shown = async () => (await error.innerText()).trim();
      await expect.poll(shown, PATIENT).toMatch(/^TypeError: .*\n +at cell 4, line 8: list\[0\].push\(1\);$/);
    });

    test("Stop ends a loop of solves and an endless loop, and the variables stay", async () => {
      for (const [key, sign] of [
        ["solves", "a round"],
        ["endless", "begun"],
      ]) {
        await run(key);
        await output(key).getByText(sign).waitFor();
        await page.locator("[data-command='notebook:interrupt-kernel']").first().click();
        await output(key).getByText("The cell was stopped.").waitFor();
      }
      await run("state");
      await output("state").getByText("kept: interrupted 3").waitFor();
    });

    test("Shift-Tab helps inside a call, and Tab completes a solver's name and an import", async () => {
      const editor = cell("typing").locator(".cm-content");
      // Jupyter waits only a second for an answer, which a loaded machine can miss. A user would press again.
      const pressAfter = (text: string, key: string, sign) =>
        until(async () => {
          await page.keyboard.press("Escape");
          await editor.click();
          await editor.fill(text);
          await page.keyboard.press(key);
          return sign.waitFor({ timeout: 5000 }).then(
            () => true,
            () => false,
          );
        });
      await pressAfter("await solve(", "Shift+Tab", page.locator(".jp-Tooltip").getByText("Guards a gallery"));
      await picture("help");
      await pressAfter('await solve(small, { solver: "', "Tab", page.locator(".jp-Completer").getByText("c-2013.2"));
      await picture("completion");
      await pressAfter("import { plotG", "Tab", page.locator(".jp-Completer").getByText("plotGrowth"));
      await page.keyboard.press("Escape");
    });

    test("the saved notebook is small, and is live again after a reload, in the dark theme too", async () => {
      await command("docmanager:save");
      await until(() => readFileSync(path, "utf8").includes("3 runs. runTable"));
      expect(readFileSync(path).length).toBeLessThan(100_000);
      await command("apputils:change-theme", { theme: "JupyterLab Dark" });
      await page.locator("body[data-jp-theme-light='false']").waitFor({ state: "attached" });
      await page.reload();
      await isReady();
      await expectLiveOutputs(page);
      await picture("dark");
      const paper = () =>
        output("figure")
          .locator(".main-svg")
          .first()
          .evaluate((svg) => getComputedStyle(svg).backgroundColor);
      await expect.poll(paper, PATIENT).toBe("rgb(17, 17, 17)");
      await command("apputils:change-theme", { theme: "JupyterLab Light" });
      await expect.poll(paper, PATIENT).toBe("rgb(255, 255, 255)");
    });

    test("a figure shrinks to a narrow window", async () => {
      const size = page.viewportSize();
      const rightEdge = () =>
        output("figure")
          .locator(".main-svg")
          .first()
          .evaluate((svg) => svg.getBoundingClientRect().right);
      await page.setViewportSize({ ...size, width: 700 });
      await expect.poll(rightEdge, PATIENT).toBeLessThan(700);
      await picture("narrow");
      await page.setViewportSize(size);
    });

    test("a second view of the outputs is live too", async () => {
      if (name === "Notebook") {
        // Notebook shows one document in a tab, so its second view is a second tab.
        const second = await browser.newPage({ viewport: page.viewportSize() });
        second.setDefaultTimeout(PATIENT.timeout);
        await second.goto(`${origin}/under/${route}/${name}.ipynb?token=test`);
        await expectLiveOutputs(second);
        await second.close();
        return;
      }
      const view = page.locator(".jp-LinkedOutputView:visible");
      for (const [key, sign] of [
        ["runs", "progress"],
        ["explorer", "iframe[srcdoc*=opening]"],
        ["figure", ".js-plotly-plot"],
      ]) {
        await page.evaluate((index) => window.jupyterapp.commands.execute("notebook:create-output-view", index), {
          path: `${name}.ipynb`,
          index: Object.keys(CELLS).indexOf(key),
        });
        await view.locator(sign).waitFor();
        await output(key).locator(sign).waitFor({ state: "attached" });
      }
      await picture("views");
      expect(elsewhere).toEqual([]);
    });

    test.runIf(name === "JupyterLab")("a sweep, an edited helper, a new package and a stopped rerun", async () => {
      writeFiles(folder, {
        "work/share.ts": "export const SHARE = 0.2;",
        "work/package.json": "{}",
        "twice/package.json": '{ "name": "twice", "version": "1.0.0", "type": "module", "exports": "./twice.js" }',
        "twice/twice.js": "export const twice = (x) => 2 * x;",
      });
      const cells = [
        `import { experiment, generate, midpoint } from "agplab";
let most = 2;
const mine = (gallery) => gallery.edges.slice(0, most).map(midpoint);
const options = { instances: generate("ortho", { vertices: 20 }), solvers: { mine: { solver: "c+bs-2013" as const, witnesses: mine } }, warmUp: 0 };
const first = async () => \`\${(await experiment(options))[0].rounds[0].witnesses} witnesses\`;
await first()`,
        "most = 5;\nawait first()",
        "most = 9;\nawait first()",
        'import { SHARE } from "./share";\n"share " + SHARE',
        'import { twice } from "twice";\n"twice " + twice(most)',
        'console.log("begun");\nconst result = await new Promise((resolve) => most === 9 && resolve([1, 2]));\nmost = 0;',
        '"kept " + result',
        '"still " + result',
      ];
      writeFileSync(join(folder, "work/day.ipynb"), formatNotebook(notebookOf(cells.map(codeCell))));
      await openAlone("work/day.ipynb");
      await isReady();
      const shows = async (i: number, text: string) => {
        const one = page.locator(".jp-CodeCell").nth(i);
        await one.locator(".cm-content").click();
        await page.keyboard.press("Control+Enter");
        await one.locator(".jp-OutputArea").getByText(text).waitFor();
      };
      for (const [i, count] of [2, 5, 9].entries()) await shows(i, `${count} witnesses`);
      await shows(3, "share 0.2");
      writeFiles(folder, { "work/share.ts": "export const SHARE = 0.9;" });
      await shows(3, "share 0.9");
      await shows(4, "npm install twice");
      execFileSync("npm", ["install", "--offline", "--install-links", "../twice"], { cwd: join(folder, "work") });
      await shows(4, "twice 18");
      await shows(5, "begun");
      await shows(6, "kept 1,2");
      await shows(5, "begun");
      await page.locator("[data-command='notebook:interrupt-kernel']").first().click();
      await page.getByText("The cell was stopped.").waitFor();
      await shows(7, "still 1,2");
      await picture("day");
    });

    test("figures that were saved live show where the notebook is not trusted", async () => {
      // Any change to the file loses its signature, as saving a partly rerun notebook does.
      const saved = JSON.parse(readFileSync(path, "utf8"));
      writeFileSync(
        join(folder, `${name}-untrusted.ipynb`),
        JSON.stringify({ ...saved, cells: saved.cells.slice(0, 2) }),
      );
      await openAlone(`${name}-untrusted.ipynb`);
      const widths = () =>
        page.locator(".jp-RenderedHTML img:visible").evaluateAll((all) => all.map((one) => one.naturalWidth > 300));
      await expect.poll(widths, PATIENT).toEqual([true, true]);
      expect(await page.locator(".js-plotly-plot:visible").count()).toBe(0);
      await picture("untrusted");
    });

    test("stored figures show before a notebook is trusted", async () => {
      await openAlone("stored.ipynb");
      const image = page.locator(".jp-RenderedImage img:visible");
      await expect.poll(() => image.evaluate((element) => element.naturalWidth), PATIENT).toBeGreaterThan(300);
    });
  });
});
