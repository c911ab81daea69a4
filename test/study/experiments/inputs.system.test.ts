import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { runInThisContext } from "node:vm";
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { built, scratch } from "./support.js";

const agplab = built("index.js");
const { comb, experiment, loadRuns } = agplab;
const { planStatus } = built("study/experiments/node/status.js");

let warnings: () => string;
beforeEach(() => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  warnings = () => warn.mock.calls.join("\n");
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** A folder with a study. Each solver records the number that its expression gives, which may name a file by `at`. */
function project(files, expressions, options = {}) {
  const folder = scratch();
  const write = (more) => {
    for (const [name, text] of Object.entries(more)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
  };
  write(files);
  // It is compiled here so that the test runner does not rewrite it.
  const solverOf = (expression) =>
    runInThisContext(`(function (agplab, require, folder) {
      const fs = require("node:fs"), { readFile } = require("node:fs/promises"), { promisify } = require("node:util");
      const { execFileSync, execFile } = require("node:child_process"), { env } = process, { resolve } = require("node:path");
      const at = (name) => folder + "/" + name;
      const outer = fs.existsSync(at("node_modules")) && require("outer");
      return async (gallery, options) => {
        agplab.recordNumber("read", Number(await (${expression})));
        return agplab.solve(gallery, options);
      };
    })`)(agplab, createRequire(join(folder, "plan.js")), folder);
  const solvers = Object.fromEntries(Object.entries(expressions).map(([label, code]) => [label, solverOf(code)]));
  const study = { instances: comb(2), solvers, store: join(folder, "store"), warmUp: 0, workers: 1, ...options };
  return { folder, write, study };
}

const numbersOf = (runs) => Object.fromEntries(runs.map((run) => [run.solver, run.numbers?.read ?? run.error]));
const remade = (runs, earlier) => runs.filter((run, i) => run.date !== earlier[i].date).map((run) => run.solver);

test("a run is made again when a file or a variable that it has read changes, and only then", async () => {
  const readers = {
    file: 'fs.readFileSync(at("k"), "utf8")',
    promise: 'readFile(new URL("file://" + at("k")))',
    callback: 'promisify(fs.readFile)(at("k"))',
    stream: 'fs.createReadStream(at("k")).toArray()',
    gallery: 'agplab.loadGallery(at("room.pol")).area',
    folder: 'fs.readdirSync(at("data")).length',
    size: 'fs.statSync(at("data/a")).size',
    presence: '1 + fs.existsSync(at("data/b"))',
    variable: "process.env.TEST_K",
    captured: "env.TEST_K",
    unset: '1 + ("TEST_UNSET" in process.env)',
    listed: "({ ...process.env }).TEST_K",
  };
  const others = {
    other: 'fs.readFileSync(at("other"))',
    log: 'fs.appendFileSync(at("log"), "x") ?? console.log() ?? 1',
  };
  const first = { k: "1", "room.pol": "3 0 0 2 0 0 1", "data/a": "x" };
  const { folder, write, study } = project({ ...first, other: "1" }, { ...readers, ...others });
  const all = (value) => Object.fromEntries(Object.keys(readers).map((label) => [label, value]));
  vi.stubEnv("TEST_K", "1");
  const before = await experiment(study);
  expect(numbersOf(before)).toEqual({ ...all(1), other: 1, log: 1 });
  expect(before.at(-1).inputs).toBeUndefined();
  write(first);
  expect(await experiment(study)).toEqual(before);
  expect(warnings()).toBe("");

  write({ k: "2", "room.pol": "3 0 0 2 0 0 2", "data/a": "xy", "data/b": "" });
  vi.stubEnv("TEST_K", "2").stubEnv("TEST_UNSET", "a secret");
  expect((await planStatus(study)).filter(({ state }) => state === "missing")).toHaveLength(12);
  const after = await experiment(study);
  expect(numbersOf(after)).toEqual({ ...all(2), other: 1, log: 1 });
  expect(remade(after, before)).toEqual(Object.keys(readers));
  expect(warnings()).toContain(`12 stored runs must be made again, since the file ${folder}/k has changed`);
  expect(JSON.stringify(after)).not.toMatch(/a secret|PATH/);
  const labels = loadRuns(study.store).map((run) => run.solver);
  expect([labels.length, new Set(labels).size]).toEqual([26, 26]);

  write(first);
  rmSync(join(folder, "data/b"));
  vi.stubEnv("TEST_K", "1").stubEnv("TEST_UNSET", undefined);
  expect(await experiment(study)).toEqual(before);

  vi.stubEnv("TEST_K", undefined);
  expect((await planStatus(study)).find(({ solver }) => solver === "variable").state).toBe("finished");
  expect(warnings()).toContain("the variable TEST_K count as done, though it is not set here");
});

test("so it is when a package changes, or one that this needs, or what they read as they load", async () => {
  const manifest = (version, dependencies = {}) => JSON.stringify({ version, dependencies });
  const files = {
    "node_modules/outer/package.json": manifest("1.0.0", { inner: "*" }),
    "node_modules/outer/index.js": 'const { k } = require("inner"); exports.k = () => k;',
    "node_modules/inner/package.json": manifest("1.0.0"),
    "node_modules/inner/index.js": "exports.k = 1 * (process.env.TEST_FACTOR ?? 1);",
  };
  const { write, study } = project(files, { first: "outer.k()", second: "outer.k() + 0", plain: "1" });
  let earlier = await experiment(study);
  const steps = [
    [() => write({ "node_modules/outer/package.json": manifest("1.0.1", { inner: "*" }) }), 1],
    [() => write({ "node_modules/inner/index.js": files["node_modules/inner/index.js"].replace("1", "2") }), 2],
    [() => vi.stubEnv("TEST_FACTOR", "3"), 6],
  ] as const;
  for (const [change, k] of steps) {
    change();
    const runs = await experiment(study);
    expect(remade(runs, earlier)).toEqual(["first", "second"]);
    expect(numbersOf(runs)).toEqual({ first: k, second: k, plain: 1 });
    earlier = runs;
  }
  expect(await experiment(study)).toEqual(earlier);
  expect(earlier[1].inputs["package:outer"]).toMatch(/^1\.0\.1 /);
});

test("what cannot be followed is made again each time, unless the solver says what it depends on", async () => {
  const server = createServer((socket) => socket.end("HTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\n1"));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const unknown = {
    program: 'execFileSync(process.execPath, [at("k.js")])',
    later: 'promisify(execFile)(process.execPath, [at("k.js")]).then(({ stdout }) => stdout)',
    network: `fetch("http://127.0.0.1:${server.address().port}").then((reply) => reply.text())`,
    scratch: 'fs.writeFileSync(at("tmp"), "1") ?? [fs.readFileSync(at("tmp")), fs.rmSync(at("tmp"))][0]',
    imported: 'import("simple-statistics").then(({ max }) => max([1]))',
  };
  const declared = `agplab.dependsOn(at("k.js")) ?? ${unknown.program}`;
  const { write, study } = project({ "k.js": "console.log(1)" }, { ...unknown, declared });
  const before = await experiment(study);
  expect(Object.values(numbersOf(before))).toEqual([1, 1, 1, 1, 1, 1]);
  expect(warnings()).toMatch(/"program" uses another program.*dependsOn/);
  expect((await planStatus(study)).map(({ state }) => state)).not.toContain("missing");
  expect(remade(await experiment(study), before)).toEqual(Object.keys(unknown));
  write({ "k.js": "console.log(2)" });
  expect(numbersOf(await experiment({ ...study, solvers: { declared: study.solvers.declared } }))).toEqual({
    declared: 2,
  });
});

test("a path from the working folder names the file of the project's copy", async () => {
  const { folder, study } = project({ "a/k": "1", "b/k": "2" }, { mine: 'fs.readFileSync(resolve("k"))' });
  const home = process.cwd();
  onTestFinished(() => process.chdir(home));
  process.chdir(join(folder, "a"));
  expect(numbersOf(await experiment(study))).toEqual({ mine: 1 });
  process.chdir(join(folder, "b"));
  expect(numbersOf(await experiment(study))).toEqual({ mine: 2 });
});

test("a run that died is made again when what it had read changes", async () => {
  const { write, study } = project({ k: "0" }, { dies: 'Number(fs.readFileSync(at("k"))) || process.exit(3)' });
  const [died] = await experiment(study);
  expect(await experiment(study)).toEqual([{ ...died, outcome: "error" }]);
  write({ k: "1" });
  expect(numbersOf(await experiment(study))).toEqual({ dies: 1 });
});

test("an edit while the experiment is on does not leave its earlier runs in the result", async () => {
  const expression = 'options.seed === 2 ? fs.writeFileSync(at("k"), "2") ?? 2 : fs.readFileSync(at("k"))';
  const { folder, study } = project({ k: "1" }, { mine: expression }, { seeds: [1, 2, 3] });
  const runs = await experiment(study);
  expect(readFileSync(join(folder, "k"), "utf8")).toBe("2");
  expect(runs.map((run) => run.numbers.read)).toEqual([2, 2, 2]);
});

test("Math.random follows from the gallery and the seed", async () => {
  const { study } = project({}, { a: "Math.random()", b: "Math.random() + 0" }, { seeds: [1, 2] });
  const [a1, a2, b1, b2] = (await experiment(study)).map((run) => run.numbers.read);
  expect([b1, b2]).toEqual([a1, a2]);
  expect(a1).not.toBe(a2);
});
