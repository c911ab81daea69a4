import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, onTestFinished, test } from "vitest";
import { scratch, until } from "../study/experiments/support.js";

const MAIN = join(import.meta.dirname, "../../dist/cli/main.js");
let cwd = "";
const agplab = (line) => spawnSync(process.execPath, [MAIN, ...line.split(" ")], { cwd, encoding: "utf8" });
const write = (name, text) => writeFileSync(join(cwd, name), text);
const read = (name) => readFileSync(join(cwd, name), "utf8");

beforeEach(() => {
  cwd = scratch();
  write("rect.wkt", "POLYGON ((0 0, 20 0, 20 10, 0 10))");
});

/** A solve that would take minutes. */
function longSolve() {
  const words = "solve rect.wkt --range 1.5 -o s.json".split(" ");
  const child = spawn(process.execPath, [MAIN, ...words], { cwd, stdio: ["ignore", "ignore", "pipe"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

test.each(["SIGTERM", "SIGHUP"])("%s ends a solve with its best so far", async (signal) => {
  const child = longSolve();
  await once(child.stderr, "data");
  child.kill(signal);
  expect(await once(child, "close")).toEqual([0, null]);
  expect(JSON.parse(read("s.json"))).toMatchObject({ ended: "interrupted", share: 1 });
});

test("a solve that is killed has saved a valid answer", async () => {
  const child = longSolve();
  await until(() => existsSync(join(cwd, "s.json")));
  child.kill("SIGKILL");
  await once(child, "close");
  expect(agplab("verify rect.wkt s.json").status).toBe(0);
});

test("going on in place keeps the problem, the way the plan is read, and the bounds", () => {
  write("flat.wkt", "MULTIPOLYGON (((0 0, 30 0, 30 30, 0 30)), ((40 0, 50 0, 50 8, 40 8)))");
  agplab("solve flat.wkt --room 2 --range 3 --work-limit 3e8 -o s.json");
  const { problem, input, lowerBound, upperBound } = JSON.parse(read("s.json"));
  expect(agplab("solve flat.wkt --start s.json -o s.json --time-limit 0").status).toBe(0);
  expect(JSON.parse(read("s.json"))).toMatchObject({ problem, input, lowerBound, upperBound });
  expect([problem.range, input.room]).toEqual([3, 2]);
});

test.each([
  ["--positions p.json -o p.json", '{ "guards": [[1, 1]] }', /is an input file/],
  ["--existing p.json -o p.json", '{ "guards": [[1, 1]] }', /is an input file/],
  ["--start p.json -o p.json", "[[1, 1]]", /is not a solution/],
  ["-o p.json", '{ "name": "thesis" }', /is not a solution/],
])("solve %s leaves the file alone", (flags, text, message) => {
  write("p.json", text);
  expect(agplab(`solve rect.wkt ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(read("p.json")).toBe(text);
});

test("a page or a certificate replaces only its like", () => {
  agplab("solve rect.wkt -o s.json");
  write("mine.txt", "notes");
  for (const command of ["explore rect.wkt", "certify rect.wkt s.json"]) {
    expect(agplab(`${command} -o mine.txt`).stderr).toMatch(/is not written over/);
    const own = `${command} -o ${command.split(" ")[0]}`;
    expect([agplab(own).status, agplab(own).status]).toEqual([0, 0]);
  }
  expect(read("mine.txt")).toBe("notes");
});

test("guards that rounding would spoil are not written, and are kept exactly", () => {
  write("wedge.wkt", "POLYGON ((0 0, 1 0, 1 2))");
  write("p.json", '[["1/3", "2/3"]]');
  const { status, stderr } = agplab("solve wedge.wkt --positions p.json -o out.wkt");
  expect([status, existsSync(join(cwd, "out.wkt"))]).toEqual([2, false]);
  expect(stderr).toMatch(/no longer cover.*the exact solution is in out.wkt.json/s);
  expect(agplab("verify wedge.wkt out.wkt.json").status).toBe(0);
});
