import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { box, features, SAMPLES } from "../io/formats/samples.js";

const folder = mkdtempSync(join(tmpdir(), "agplab-"));
afterAll(() => rmSync(folder, { recursive: true }));

const agplab = (words, input = "") =>
  spawnSync(process.execPath, [resolve("dist/cli/main.js"), ...words.split(" ")], {
    cwd: folder,
    input,
    encoding: "utf8",
  });
const content = (name) => readFileSync(join(folder, name), "utf8");

test("convert and info read standard input", () => {
  expect(agplab("convert -", Buffer.from(`\ufeff${SAMPLES["room.csv"]}`, "utf16le")).stdout).toBe(SAMPLES["room.pol"]);
  expect(JSON.parse(agplab("info - --json", SAMPLES["room.wkt"]).stdout)).toMatchObject({
    vertices: 10,
    holes: 1,
    reflex: 5,
    orthogonal: true,
  });
});

test("convert never writes over its input", () => {
  writeFileSync(join(folder, "room.wkt"), SAMPLES["room.wkt"]);
  expect(agplab("convert room.wkt ./room.wkt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("input file"),
  });
  expect(content("room.wkt")).toBe(SAMPLES["room.wkt"]);
});

test("a floor plan is solved by one command, and verified without its flags", () => {
  writeFileSync(
    join(folder, "flat.geojson"),
    JSON.stringify(features(["floor", box(0, 0, 9, 4)], ["wall", box(4, 0, 5, 4)])),
  );
  const solved = agplab("solve flat.geojson --obstacles type=wall --json -o flat.json -o flat.sol -o flat.svg");
  expect(JSON.parse(solved.stdout)).toMatchObject({
    format: "agplab-solution/2",
    status: "optimal",
    lowerBound: 2,
    upperBound: 2,
  });
  expect(content("flat.json")).toBe(solved.stdout);
  expect(content("flat.sol")).toMatch(/^flat.geojson\n2 /);
  expect(content("flat.svg").match(/<circle/g)).toHaveLength(2);
  expect(agplab("verify flat.geojson flat.json").status).toBe(0);
  expect(agplab("verify flat.geojson - --obstacles type=wall", "1 1/1 1/1")).toMatchObject({
    status: 1,
    stdout: "fault: no guard sees (51/8, 11/8)\n",
  });
});

test("info lists all keys of a file that makes no floor", () => {
  const file = readFileSync("test/fixtures/plans/key-list.geojson", "utf8");
  const listed = agplab("info - --keys --json", file).stdout;
  expect(Object.keys(JSON.parse(listed).keys)).toHaveLength(8);
  expect(JSON.parse(listed)).toEqual(JSON.parse(readFileSync("test/fixtures/stored/keys.json", "utf8")));
});

test("a solution remembers its walls and its point inside", () => {
  writeFileSync(
    join(folder, "pair.geojson"),
    JSON.stringify(features(["a", box(-4, 0, 0, 4)], ["b", box(0, 0, 9, 4)])),
  );
  const { format, input, upperBound } = JSON.parse(
    agplab("solve pair.geojson --walls all --inside -1,0.5 --json -o pair.json").stdout,
  );
  expect([input, upperBound]).toEqual([{ walls: ["all"], inside: [["-1", "0.5"]] }, 1]);
  expect(format).toBe("agplab-solution/2");
  expect(agplab("verify pair.geojson pair.json").status).toBe(0);
});
