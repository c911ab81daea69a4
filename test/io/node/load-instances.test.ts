import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { loadInstances } from "../../../src/io/node/load-instances.js";
import { scratch } from "../../study/experiments/support.js";

function folderWith(files: string[], text = "3 0 0 4 0 0 3"): string {
  const folder = scratch();
  for (const file of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  return folder;
}

test.each([
  ["random-200-3", "ortho", 200],
  ["randsimple-2500-10", "simple", 2500],
  ["randvon-60-1", "von-koch", 60],
  ["gB_simple-simple_125:500v-50h_3", "simple-simple", 500],
  ["gD_ortho-ortho_1250:5000v-500h_3", "ortho-ortho", 5000],
  ["gD_ortho-ortho_50_200v-20h_1", "ortho-ortho", 200],
  ["gD_ortho-ortho_50%3A200v-20h_1", "ortho-ortho", 200],
  ["spike1000n2", "spike", 1000],
  ["simple-simple-100-4", "simple-simple", 100],
  ["town hall 2024", "other", 3],
])("%s is %s with %i vertices", (name, className, n) => {
  expect(loadInstances(folderWith([`${name}.pol`]))).toMatchObject([{ name, class: className, n }]);
});

test("a folder loads as it was unpacked, in natural order", () => {
  const files = [
    "x/random-20-10.pol",
    "x/y/random-20-9.POL",
    "__MACOSX/._random-20-9.pol",
    "README",
    "a/p.pol",
    "b/p.pol",
  ];
  const instances = loadInstances(folderWith(files));
  expect(instances.map(({ name }) => name)).toEqual(["random-20-9", "random-20-10", "a/p", "b/p"]);
  expect(instances[0].gallery.area).toBe(6);
});

test("what is wrong is named", () => {
  expect(() => loadInstances(folderWith(["notes.txt"]))).toThrow("no .pol file");
  expect(() => loadInstances(join(scratch(), "nothing"))).toThrow("no such file");
  expect(() => loadInstances(folderWith(["broken.pol"], "3 0 0"))).toThrow("broken.pol");
});
