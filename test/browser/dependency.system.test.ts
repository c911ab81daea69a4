// agplab as another project's dependency: in a bundle for a page, and under a strict compiler.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { afterAll, expect, test } from "vitest";
import { generate } from "../../src/io/instances/generate.js";
import { solve } from "../../src/solvers/solve.js";
import { launchChromium } from "../../src/study/plots/export/chromium.js";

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

const PROGRAM = `
  import { comb, darkWalls, defineSolver, type SolveOptions, solve, type WitnessStrategy } from "agplab";
  const gallery = comb(3);
  const name: string = "greedy";
  const released: SolveOptions = { solver: name, witnesses: (p) => p.vertices };
  const label: string | undefined = released.solver;
  const strategy: WitnessStrategy = (p) => p.vertices;
  strategy(gallery);
  await solve(gallery, released);
  await solve(gallery, { solver: label, witnesses: strategy, update: darkWalls });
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
