// The node:fs of a site's kernel, held against Node's own.
import * as real from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as ours from "../../src/browser/kernel/system/node/fs.js";
import { sweep } from "../support/sweep.js";

const NAMES = ["a", "b", "a/a", "a/b", "b/a", "a/a/a"];

const CALLS = {
  write: (fs, path, text) => fs.writeFileSync(path, text),
  create: (fs, path, text) => fs.closeSync(fs.openSync(path, "wx")) ?? fs.appendFileSync(path, text),
  append: (fs, path, text) => fs.appendFileSync(path, text),
  read: (fs, path) => fs.readFileSync(path, "utf8"),
  size: (fs, path) => fs.statSync(path).isFile() && fs.statSync(path).size,
  exists: (fs, path) => fs.existsSync(path),
  list: (fs, path) => fs.readdirSync(path, { withFileTypes: true }).map((one) => `${one.name} ${one.isFile()}`),
  folder: (fs, path) => void fs.mkdirSync(path),
  folders: (fs, path) => void fs.mkdirSync(path, { recursive: true }),
  remove: (fs, path) => fs.rmSync(path),
  removeAll: (fs, path) => fs.rmSync(path, { recursive: true }),
  rename: (fs, path) => fs.statSync(path).isFile() && fs.renameSync(path, join(path, "../b")),
};

function outcomes(fs, top, steps) {
  const folder = fs.mkdtempSync(`${top}/agplab-files-`);
  const results = steps.map(([call, name, text]) => {
    try {
      return CALLS[call](fs, `${folder}/${name}`, text);
    } catch {
      return "refused";
    }
  });
  const left = fs.readdirSync(folder, { recursive: true }).map((name) => name.replaceAll("\\", "/"));
  fs.rmSync(folder, { recursive: true });
  return [results, left.sort()];
}

test("any calls give what they give on a disk", () => {
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(CALLS)),
    fc.constantFrom(...NAMES),
    fc.constantFrom("", "x", "äß"),
  );
  const sequences = fc.property(fc.array(step, { minLength: 10, maxLength: 25 }), (steps) => {
    expect(outcomes(ours, "/tmp", steps)).toEqual(outcomes(real, tmpdir(), steps));
  });
  fc.assert(sequences, { seed: 1, numRuns: sweep(300) });
});

test("only the visitor's files and the temporary folder can be written", () => {
  expect(() => ours.writeFileSync("/files/../lost.txt", "")).toThrow("EACCES");
  expect(() => ours.readFileSync("/tmp/none")).toThrow(expect.objectContaining({ code: "ENOENT" }));
});
