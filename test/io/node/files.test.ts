import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { loadGallery, loadSolution, point, saveGallery, saveSolution, writeWhole } from "../../../src/index.js";
import { OUTPUT_FORMATS } from "../../../src/io/formats/format-gallery.js";
import { ROOM, walls } from "../formats/samples.js";

let folder = "";
const at = (name) => join(folder, name);
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), "agplab-"));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test("the extension chooses the format", () => {
  for (const name of ["a.pol", "a.GEOJSON", "a.wkt", "a.json"]) {
    saveGallery(at(name), ROOM);
    expect(walls(loadGallery(at(name)))).toEqual(walls(ROOM));
  }
  saveSolution(at("a.sol"), loadGallery(at("a.pol")), { guards: [point("1/3", 1)] });
  expect(fs.readFileSync(at("a.sol"), "utf8")).toBe("a.pol\n1 1/3 1/1\n");
  expect(loadSolution(at("a.sol")).guards.join()).toBe("(1/3, 1)");
  expect(() => saveGallery(at("a.png"), ROOM)).toThrow(/must end in/);
});

test("an input is never written over, under any name", () => {
  saveGallery(at("a.pol"), ROOM);
  fs.symlinkSync(at("a.pol"), at("soft.wkt"));
  fs.linkSync(at("a.pol"), at("hard.wkt"));
  const gallery = loadGallery(at("a.pol"));
  for (const name of ["a.pol", "soft.wkt", "hard.wkt"])
    expect(() => saveGallery(at(name), gallery)).toThrow(/input file/);
});

test("a write that fails leaves the old file, and nothing else", () => {
  writeWhole(at("a.txt"), "old");
  expect(() => writeWhole(at("a.txt"), 7)).toThrow();
  expect([fs.readdirSync(folder), fs.readFileSync(at("a.txt"), "utf8")]).toEqual([["a.txt"], "old"]);
});

test("a rewrite keeps permissions and links", () => {
  fs.writeFileSync(at("a.txt"), "old", { mode: 0o600 });
  fs.symlinkSync(at("a.txt"), at("link.txt"));
  writeWhole(at("link.txt"), "new");
  expect([fs.readFileSync(at("a.txt"), "utf8"), fs.statSync(at("a.txt")).mode & 0o777]).toEqual(["new", 0o600]);
});

test("what the system refuses is said plainly", () => {
  expect(() => loadGallery(at("none.pol"))).toThrow(/none.pol: cannot read it: there is no such file/);
  expect(() => loadGallery(folder)).toThrow(/it is a folder/);
  expect(() => writeWhole(at("none/a.txt"), "")).toThrow(/cannot write it: there is no such file or folder/);
  fs.writeFileSync(at("huge.pol"), "");
  fs.truncateSync(at("huge.pol"), 2 ** 28 + 1);
  expect(() => loadGallery(at("huge.pol"))).toThrow(/limit of 256 MiB/);
});

test("a file is replaced only by one of its own kind", () => {
  const solution = { guards: [point(1, 1)] };
  const galleries = OUTPUT_FORMATS.filter((format) => !["sol", "csv"].includes(format));
  const solutions = OUTPUT_FORMATS.filter((format) => format !== "pol");
  const writers = [
    ...galleries.map((format) => ({ format, write: (path) => saveGallery(path, ROOM, { format }) })),
    ...solutions.map((format) => ({ format, write: (path) => saveSolution(path, ROOM, solution, { format }) })),
  ];
  for (const [i, first] of writers.entries()) {
    for (const [k, second] of writers.entries()) {
      const path = at(`${i}-${k}`);
      first.write(path);
      const before = fs.readFileSync(path, "utf8");
      const isSamePicture = first.format === second.format && ["svg", "tikz", "ipe"].includes(first.format);
      if (first === second || isSamePicture) second.write(path);
      else {
        expect(() => second.write(path), `${second.format} over ${first.format}`).toThrow(/is not written over/);
        expect(fs.readFileSync(path, "utf8")).toBe(before);
      }
    }
    for (const text of [
      '{ "name": "thesis" }',
      "[[1, 2]]",
      '<svg><rect width="1"/></svg>',
      "0\nSECTION\n",
      "notes\n",
    ]) {
      fs.writeFileSync(at("mine"), text);
      expect(() => first.write(at("mine")), `${first.format} over ${text}`).toThrow(/is not written over/);
    }
  }
});
