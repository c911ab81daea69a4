import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import fc from "fast-check";
import { afterEach, beforeEach, expect, type MockInstance, test, vi } from "vitest";
import { built, scratch } from "./support.js";

const { comb, experiment, loadRuns, solutionOf, solve } = built("index.js");
const { hashOf, runKeyOf } = built("study/experiments/keys.js");

let warn: MockInstance;
beforeEach(() => {
  warn = vi.spyOn(console, "warn").mockImplementation(() => {});
});
afterEach(() => vi.restoreAllMocks());

const named = (k) => ({ name: `comb-${k}`, class: "other", n: k, gallery: comb(k) });
const point = {};
const vertex = { guards: "vertex" };
const releaseOf = (run) => run.environment.packages.agplab;

/** A store as another agplab would have written it. */
async function storeBy(environment, solvers, { keepsKeys = false } = {}) {
  const study = { instances: [named(2), named(3)], solvers, store: scratch(), warmUp: 0, workers: 1 };
  const now = releaseOf((await experiment(study))[0]);
  for (const name of readdirSync(join(study.store, "runs"))) {
    const path = join(study.store, "runs", name);
    const run = JSON.parse(readFileSync(path, "utf8"));
    Object.assign(run.environment, environment);
    if (!run.environment.build) delete run.inputs;
    if (!keepsKeys) run.keys.run = runKeyOf(run);
    rmSync(path);
    writeFileSync(join(study.store, "runs", `${run.keys.run}.json`), JSON.stringify(run));
  }
  return { study, now, old: loadRuns(study.store) };
}

const RELEASED = { packages: { agplab: "0.2.0" }, build: undefined };

test.each([false, true])("a new rival has an earlier release's runs made again (edited: %s)", async (keepsKeys) => {
  const environment = keepsKeys ? { packages: RELEASED.packages } : RELEASED;
  const { study, now, old } = await storeBy(environment, { point, vertex }, { keepsKeys });
  expect(await experiment(study)).toEqual(old);
  expect(warn).not.toHaveBeenCalled();

  const more = { ...study, instances: [named(3)], solvers: { point, vertex, walls: { cover: "walls" } } };
  expect((await experiment(more)).map(releaseOf)).toEqual([now, now, now]);
  expect(warn).toHaveBeenCalledWith(
    expect.stringMatching(/^2 stored runs must be made again, since .* of agplab 0.2.0/),
  );
  expect((await experiment(study)).map(releaseOf)).toEqual(["0.2.0", "0.2.0", now, now]);
  const all = loadRuns(study.store);
  expect(all.map((run) => `${run.instance} ${run.solver.replace(/\+.*/, "")}`)).toEqual([
    ...["point", "vertex"].map((solver) => `comb-2 ${solver}`),
    ...["point", "point@0.2.0", "vertex", "vertex@0.2.0", "walls"].map((solver) => `comb-3 ${solver}`),
  ]);
  expect(all.map((run) => solutionOf(run).guards.length)).toEqual([2, 2, 3, 3, 3, 3, 3]);
});

test("so has a new seed, and a higher limit alone has not", async () => {
  const { study, now } = await storeBy(RELEASED, { point });
  expect((await experiment({ ...study, timeLimit: 99 })).map(releaseOf)).toEqual(["0.2.0", "0.2.0"]);
  expect((await experiment({ ...study, seeds: [1, 2] })).map(releaseOf)).toEqual([now, now, now, now]);
});

test("a release that noted no inputs is not believed for a solver that may have had some", async () => {
  const reading = (gallery, options) => solve(gallery, { ...options, guards: process.env.TEST_GUARDS });
  const { study, now } = await storeBy(RELEASED, { reading });
  expect((await experiment(study)).map(releaseOf)).toEqual([now, now]);
});

test("the runs of an edited copy of this release are made again", async () => {
  const { study, old } = await storeBy({ build: "00000000" }, { point });
  expect((await experiment(study)).filter((run, i) => run.date === old[i].date)).toEqual([]);
  expect(loadRuns(study.store)).toHaveLength(4);
});

test("keys are SHA-256, and need no Node", async () => {
  const agrees = (text) => hashOf(text) === createHash("sha256").update(text).digest("hex").slice(0, 24);
  fc.assert(fc.property(fc.string({ unit: "binary", maxLength: 200 }), agrees), { seed: 1 });
  const entryPoints = ["dist/study/experiments/keys.js", "dist/study/experiments/labels.js"];
  const forPage = { bundle: true, platform: "browser", format: "esm", external: ["highs"] } as const;
  const { errors } = await build({ entryPoints, ...forPage, outdir: "unused", write: false });
  expect(errors).toEqual([]);
});
