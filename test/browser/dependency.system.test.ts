// agplab as another project's dependency: in a bundle for a page, and under a strict compiler.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { experiment, generateInstances, logAverageSpeedup, studentSeed } from "../../src/index.js";
import { generate } from "../../src/io/instances/generate.js";
import { solve } from "../../src/solvers/solve.js";
import { textTable } from "../../src/study/analysis/cell-text.js";
import { launchChromium } from "../../src/study/plots/node/chromium.js";

const project = mkdtempSync(join(tmpdir(), "agplab-user-"));
mkdirSync(join(project, "node_modules"));
symlinkSync(resolve("."), join(project, "node_modules/agplab"), "junction");
writeFileSync(join(project, "package.json"), '{ "type": "module" }');
afterAll(() => rmSync(project, { recursive: true }));

test("a bundler needs no settings, and a page solves as Node does, with HiGHS too", async () => {
  const solvers = ["default", "bs-2013"];
  const contents = `
    import { generate, solve, verify } from "agplab";
    globalThis.solveWith = async (solver) => {
      const gallery = generate("simple-simple", { vertices: 60, seed: 1 });
      const solution = await solve(gallery, { solver });
      return [solution.status, solution.guards.join(), solution.work, (await verify(gallery, solution)).valid];
    };`;
  const { outputFiles, warnings } = await build({
    stdin: { contents, resolveDir: project },
    bundle: true,
    write: false,
  });
  expect(warnings).toEqual([]);
  expect(outputFiles[0].text.includes("plotly.js-dist-min"), "a program that shows nothing has plotly.js").toBe(false);
  const browser = await launchChromium();
  try {
    const page = await (await browser.newContext({ offline: true })).newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    for (const solver of solvers) {
      const { guards, work } = await solve(generate("simple-simple", { vertices: 60, seed: 1 }), { solver });
      expect(await page.evaluate((name) => globalThis.solveWith(name), solver)).toEqual([
        "optimal",
        guards.join(),
        work,
        true,
      ]);
    }
  } finally {
    await browser.close();
  }
});

test("a page shows a speedup table, a bathtub and a gallery, and asks no server for anything", async () => {
  const runs = await experiment({
    instances: generateInstances({ classes: ["ortho"], sizes: [20, 30], count: 3 }),
    solvers: { campinas: { solver: "c+bs-2013" }, default: {} },
    warmUp: 0,
    repeats: 1,
  });
  const contents = `
    import { check, generate, logAverageSpeedup, plotBathtub, plotGallery, show, solve, studentSeed } from "agplab";
    const runs = ${JSON.stringify(runs)};
    const gallery = generate("ortho-ortho", { vertices: 40, seed: studentSeed("ada") });
    const solution = await solve(gallery);
    check.guards(gallery, solution.guards);
    show(logAverageSpeedup(runs, { measure: "work" }), plotBathtub(runs), plotGallery(gallery, solution), "<b>text</b>");`;
  const options = { bundle: true, format: "esm", minify: true, write: false } as const;
  const { outputFiles, warnings } = await build({ stdin: { contents, resolveDir: project }, ...options });
  expect(warnings).toEqual([]);
  const browser = await launchChromium();
  try {
    const page = await (await browser.newContext({ offline: true })).newPage();
    const troubles = [];
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("request", (request) => /^(data|blob):/.test(request.url()) || troubles.push(request.url()));
    await page.setContent('<!doctype html><main id="agplab-output"></main>');
    await page.addScriptTag({ content: outputFiles[0].text, type: "module" });
    const [bathtub, gallery] = [0, 1].map((i) => page.locator("main .agplab-figure").nth(i));
    await bathtub.locator(".barlayer .point").first().waitFor({ state: "attached" });
    await gallery.locator(".scatterlayer .point").first().waitFor();
    if (process.env.AGPLAB_SCREENSHOT) await page.screenshot({ path: process.env.AGPLAB_SCREENSHOT, fullPage: true });

    const inNode = textTable(logAverageSpeedup(runs, { measure: "work" }));
    expect(await page.locator("main td").allTextContents()).toEqual(inNode.rows.flat().map(({ text }) => text));
    expect(await bathtub.locator(".legendtext").allTextContents()).toEqual(["campinas", "default"]);
    const { guards } = await solve(generate("ortho-ortho", { vertices: 40, seed: studentSeed("ada") }));
    expect(await gallery.locator(".scatterlayer .point").count()).toBe(guards.length);
    expect(await page.locator(".agplab-output").last().innerText()).toBe("<b>text</b>");
    expect(troubles).toEqual([]);
  } finally {
    await browser.close();
  }
});

const PROGRAM = `
  import { comb, darkWalls, defineSolver, type SolveOptions, solve, type WitnessStrategy } from "agplab";
  const gallery = comb(3);
  const name: string = "greedy";
  const released: SolveOptions = { solver: name, witnesses: (p) => p.vertices };
  const strategy: WitnessStrategy = (p) => p.vertices;
  strategy(gallery);
  await solve(gallery, released);
  await solve(gallery, { solver: released.solver, witnesses: strategy, update: darkWalls });
  await solve(gallery, { witnesses: (p, { random }) => p.vertices.filter(() => random() < 0.5) });
  await solve(gallery, { solver: defineSolver("mine", (run) => void run.offerGuards(gallery.vertices)) });
  // @ts-expect-error
  await solve(gallery, { solver: 7 });
  await solve(gallery, { solver: "" });`;

test.each([[[]], [["--customConditions", "browser"]]])("our declarations pass a strict compiler with %j", (flags) => {
  writeFileSync(join(project, "main.ts"), PROGRAM);
  const strict = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "--pretty", "false", ...flags];
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [resolve("node_modules/typescript/bin/tsc"), ...strict, "main.ts"],
    { cwd: project, encoding: "utf8" },
  );
  expect(`${stdout}${stderr}`).toBe("");
});

test("an editor completes the solvers' names", () => {
  const file = join(project, "main.ts");
  writeFileSync(file, PROGRAM);
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, customConditions: ["browser"] }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const { entries } = service.getCompletionsAtPosition(file, PROGRAM.lastIndexOf('""') + 1, {});
  expect(entries.map(({ name }) => name)).toEqual(expect.arrayContaining(["default", "c+bs-2013", "fading-discrete"]));
});
