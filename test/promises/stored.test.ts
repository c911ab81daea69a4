// Files that version 0.1.0 wrote. Every later version must open them, so never write them anew: add others beside them.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { findHandIns } from "../../src/classroom/node/grading/hand-ins.js";
import { loadMaster } from "../../src/classroom/node/master.js";
import {
  formatGallery,
  formatSolution,
  galleryOf,
  loadGallery,
  loadRuns,
  loadSolution,
  solutionOf,
  verify,
} from "../../src/index.js";
import { unpack } from "../../src/study/experiments/node/closures/unpack.js";
import { configurationText } from "../../src/study/experiments/node/configuration.js";
import { readBatch, shareOf } from "../../src/study/experiments/node/slurm/batch.js";
import { Store } from "../../src/study/experiments/node/store/store.js";
import { failedChecks } from "../classroom/in-process.js";

const ROOT = join(import.meta.dirname, "../..");
const folder = mkdtempSync(join(tmpdir(), "agplab-stored-"));
cpSync(join(ROOT, "test/fixtures/stored"), folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

const path = (name) => join(folder, name);
const text = (name) => readFileSync(path(name), "utf8");
const json = (name) => JSON.parse(text(name));
const plain = (value) => JSON.parse(JSON.stringify(value));
const migrated = (name) => ({ ...json(name), format: "agplab-solution/2" });
const agplab = (words, input?) =>
  spawnSync(process.execPath, [join(ROOT, "dist/cli/main.js"), ...words.split(" ")], {
    cwd: folder,
    encoding: "utf8",
    input,
  });
const room = loadGallery(path("room.pol"));

function filesIn(top) {
  const entries = readdirSync(top, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries.map((entry) => join(entry.parentPath, entry.name));
}

test("every format that the source names has a sample", () => {
  const formatsIn = (top) =>
    new Set(filesIn(top).flatMap((file) => readFileSync(file, "utf8").match(/agplab-[a-z-]+\/\d+/g) ?? []));
  expect([...formatsIn(folder)]).toEqual(expect.arrayContaining([...formatsIn(join(ROOT, "src"))]));
});

test.each(["room.pol", "gallery.json", "solution.geojson"])("%s holds the gallery", (name) => {
  const gallery = loadGallery(path(name), { onNote: () => {} });
  expect(gallery.rings.join(" / ")).toBe("(0, 0),(9, 0),(9, 9),(0, 9) / (3, 3),(7/2, 13/2),(6, 3)");
});

test("galleries and guards are still written as they were", () => {
  const solution = loadSolution(path("solution.json"));
  expect(formatGallery(room)).toBe(text("room.pol"));
  expect(JSON.parse(formatGallery(room, { format: "json" }))).toMatchObject(json("gallery.json"));
  expect(JSON.parse(formatSolution(room, solution, { format: "geojson" }))).toMatchObject(json("solution.geojson"));
  expect(formatSolution(room, solution, { format: "sol", name: "room.pol" })).toBe(text("solution.sol"));
  expect(plain(loadSolution(path("solution.sol")).guards)).toEqual(json("solution.json").guards);
});

test.each([
  ["solution.json", "room.pol"],
  ["fractional.json", "room.pol"],
  ["fading.json", "room.pol"],
  ["bare-tiles.json", "room.pol"],
  ["floor-plan.json", "flat.svg"],
])("%s opens whole, and verifies", (name, gallery) => {
  expect(plain(loadSolution(path(name)))).toEqual(migrated(name));
  expect(agplab(`verify ${gallery} ${name}`)).toMatchObject({ status: 0, stdout: expect.stringMatching(/^valid/) });
});

test("a store gives back every run, with its gallery and its solution", async () => {
  const runs = loadRuns(path("study.runs"));
  expect(runs.map((run) => `${run.instance} ${run.solver} ${run.outcome}`).sort()).toEqual([
    "room broken error",
    "room fisk error",
    "room mine finished",
    "von-koch-204-1 fisk finished",
  ]);
  for (const run of runs) {
    const { format: _, ...record } = json(`study.runs/runs/${run.keys.run}${run.error ? ".failed" : ""}.json`);
    expect(run).toMatchObject(record);
    expect(galleryOf(run).vertices).toHaveLength(run.vertices);
    if (run.error) continue;
    expect(plain(solutionOf(run))).toEqual(migrated(`study.runs/solutions/${run.keys.solution}.json`));
    expect((await verify(galleryOf(run), solutionOf(run))).faults).toEqual([]);
  }
});

test.each(["study.json", "closures.mjs"])("the plan %s finds its runs in the store, and repeats none", (plan) => {
  const contents = () => filesIn(path("study.runs/runs")).map((file) => readFileSync(file, "utf8"));
  const before = contents();
  expect(agplab(`run ${plan}`)).toMatchObject({ status: 0, stdout: expect.stringContaining("2 of 2 runs are done") });
  expect(contents()).toEqual(before);
});

test("a job that waits in Slurm's queue still finds its runs and its strategy", async () => {
  const batch = readBatch(new Store(path("queued.runs")), "agplab-sample");
  const [{ labels, keys }] = shareOf(batch, new Set([0]));
  const configuration = batch.configurations[keys.configuration];
  expect(labels).toMatchObject({ instance: "room", solver: "mine", seed: 1 });
  expect(configurationText(configuration)).toBe(text(`study.runs/configurations/${keys.configuration}.json`));
  const { witnesses } = await unpack(configuration.solver);
  expect(witnesses(room).join()).toBe("(0, 0),(9, 9),(3, 3),(6, 3)");
});

test("a student's copy is recognised, and its answers pass", async () => {
  vi.spyOn(console, "log").mockImplementation(() => {});
  const master = loadMaster("visibility");
  const [{ student, notebook }] = (await findHandIns(path("handed-in"), master)).handIns;
  expect(student).toBe("ada");
  expect(await failedChecks(master.notebook, notebook, student)).toEqual({});
});

test.each([
  ["info", "info flat.svg --outline id=flat --obstacles class=wall --json"],
  ["status", "status study.json --json"],
])("the JSON of %s has all that it had", (name, words) => {
  expect(JSON.parse(agplab(words).stdout)).toMatchObject(json(`printed/${name}.json`));
});

test("the JSON of solve and verify has all the keys that it had", () => {
  const keysOf = (words, input?) => Object.keys(JSON.parse(agplab(words, input).stdout));
  const stored = (name) => expect.arrayContaining(Object.keys(json(name)));
  expect(keysOf("solve room.pol --json")).toEqual(stored("solution.json"));
  expect(keysOf("solve room.pol --solver bs-2010 --json")).toEqual(stored("fractional.json"));
  expect(keysOf("verify room.pol - --json", '{ "guards": [["0", "0"]] }')).toEqual(stored("printed/verdict.json"));
});

test.each(["chromatic.json", "dispersive.json"])("%s, a variant's solution, opens whole and holds", async (name) => {
  const solution = loadSolution(path(name));
  expect(plain(solution)).toEqual(json(name));
  expect(await verify(room, solution)).toMatchObject({ valid: true, value: json(name).value });
});
