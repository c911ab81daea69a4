import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, scratch } from "./support.js";

const { experiment, galleryOf, generate, loadRuns, solutionOf } = built("index.js");
const { formatArchive } = built("study/experiments/node/store/archive.js");

const SAMPLE = join(import.meta.dirname, "../../fixtures/stored/archived.runs");
const study = { instances: { classes: ["ortho"], sizes: [20], count: 2 }, warmUp: 0, workers: 1 };
const recordsOf = (runs) => runs.map(({ store: _, ...record }) => record);

function archiveOf(runs): string {
  const store = scratch();
  mkdirSync(join(store, "archives"));
  writeFileSync(join(store, "archives/0.jsonl.gz"), formatArchive(recordsOf(runs)));
  return store;
}

test("archived runs come back whole, and a study goes on from them", async () => {
  const runs = await experiment({ ...study, store: scratch() });
  const store = archiveOf(runs.slice(0, 1));
  expect(recordsOf(loadRuns(store))).toEqual(recordsOf(runs.slice(0, 1)));
  const resumed = await experiment({ ...study, store });
  expect(resumed.map((run, i) => run.date === runs[i].date)).toEqual([true, false]);
  expect(loadRuns(store)).toHaveLength(2);
  expect(() => solutionOf(resumed[0])).toThrow(/archived without its solution/);
});

test("the stored sample opens, and its galleries come back from their seeds", () => {
  const [first, second] = loadRuns(SAMPLE);
  expect([first.instance, first.status]).toEqual(["ortho-20-1", "optimal"]);
  expect(galleryOf(second).rings.join()).toBe(generate("ortho", { vertices: 20, seed: 2 }).rings.join());
  // The hash shows that this name stands for another gallery.
  expect(() => galleryOf({ ...second, instance: first.instance })).toThrow(/missing from the store/);
});

test("an archive that was cut short is refused by name", () => {
  const store = scratch();
  cpSync(SAMPLE, store, { recursive: true });
  const path = join(store, "archives", readdirSync(join(store, "archives"))[0]);
  writeFileSync(path, readFileSync(path).subarray(0, 100));
  expect(() => loadRuns(store)).toThrow(/jsonl\.gz: cannot read this archive/);
});
