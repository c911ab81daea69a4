import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const MAIN = join(import.meta.dirname, "../../dist/cli/main.js");
const FIXTURES = join(import.meta.dirname, "../fixtures/verify");
const folder = mkdtempSync(join(tmpdir(), "agplab-sensors-"));
const agplab = (line: string, cwd = folder) =>
  spawnSync(process.execPath, [MAIN, ...line.split(" ")], { cwd, encoding: "utf8" });
afterAll(() => rmSync(folder, { recursive: true }));

test("a verdict on one room of a plan says so", () => {
  const verdict = JSON.parse(agplab("verify two-rooms.wkt two-rooms.json --json", FIXTURES).stdout);
  expect(verdict).toMatchObject({ valid: true, notes: ["only room 1 of the plan was checked"], input: { room: 1 } });
});

test("flags for sensors, zones and existing guards reach the solution, and verify", () => {
  const shapes = '<rect id="hall" width="12" height="8"/><rect id="table" x="4" y="2" width="4" height="4"/>';
  writeFileSync(join(folder, "hall.svg"), `<svg xmlns="http://www.w3.org/2000/svg">${shapes}</svg>`);
  writeFileSync(join(folder, "old.json"), '{ "guards": [[0, 0]], "headings": [45] }');
  const flags = "--fov 90 --range 10.1 --existing old.json --ignore id=table --forbidden id=table";
  expect(agplab(`solve hall.svg ${flags} -o new.json`).stdout).toMatch(
    /^optimal: 1 point guard.*cone of 90°.*1 zone allows no guard/s,
  );
  const stored = JSON.parse(readFileSync(join(folder, "new.json"), "utf8"));
  expect(stored).toMatchObject({
    format: "agplab-solution/2",
    share: 1,
    problem: { range: 10.1, fov: 90, existingHeadings: [45] },
  });
  expect(agplab("verify hall.svg new.json")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("the range is 10.1"),
  });
  expect(agplab("verify hall.svg new.json --range 6")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^fault: a share of/),
  });
  const again = JSON.parse(agplab(`solve hall.svg ${flags} --start new.json --time-limit 0 --json`).stdout);
  expect([again.guards, again.headings]).toEqual([stored.guards, stored.headings]);
});
