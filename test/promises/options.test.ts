import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import * as agplab from "../../src/index.js";
import surface from "../fixtures/promises/api.txt?raw";

const folder = mkdtempSync(join(tmpdir(), "agplab-options-"));
afterAll(() => rmSync(folder, { recursive: true }));

const stored = join(import.meta.dirname, "../fixtures/stored");
const gallery = agplab.comb(2);
const solution = await agplab.solve(gallery);
const runs = agplab.loadRuns(join(stored, "study.runs"));
const matrix = agplab.coverMatrix([[0]], 1);
const table = [{ guards: 1 }];

/** Good values for the arguments before the options, by the names of their parameters. */
const ARGUMENTS = {
  gallery,
  floor: gallery,
  plan: gallery,
  solution,
  claim: solution,
  marks: solution,
  candidates: gallery.vertices,
  witnesses: gallery.vertices,
  runs,
  matrix,
  table,
  folder,
  input: agplab.formatGallery(gallery),
  name: "ortho",
  setting: "quick",
  counts: 1,
  curve: [],
  layers: [],
  figures: [agplab.plotGallery(gallery)],
  path: join(folder, "out.json"),
};

const SPECIAL_CASES = {
  loadGallery: [join(stored, "room.pol")],
  loadFloorPlan: [join(stored, "room.pol")],
  saveTable: [table, join(folder, "table.csv")],
  submitToSlurm: [{ instances: gallery, store: folder }],
  bundle: [{ instances: gallery }, folder],
  shrinkGallery: [gallery, () => true],
};

const functions = Array.from(surface.matchAll(/^export function (\w+)\((.*?)\b(?:options|asked)\??: /gm));

test("the functions with options are found", () => {
  expect(functions.length).toBeGreaterThan(40);
});

test.each(functions.map(([, name, before]) => [name, before]))("%s refuses an unknown option", async (name, before) => {
  const given = SPECIAL_CASES[name] ?? Array.from(before.matchAll(/(\w+)\??: /g), ([, one]) => ARGUMENTS[one]);
  const call = async () => Reflect.get(agplab, name)(...given, { misspelt: 1 });
  await expect(call()).rejects.toThrow('there is no option "misspelt"');
});

test("so does the set cover of a solver of one's own", async () => {
  const solver = agplab.defineSolver("mine", (run) => run.minimumCover(matrix, { misspelt: 1 }));
  await expect(agplab.solve(gallery, { solver })).rejects.toThrow('there is no option "misspelt"');
});

test("so does an assignment's check", () => {
  expect(() => agplab.check.guards(gallery, solution.guards, { misspelt: 1 })).toThrow('there is no option "misspelt"');
});
