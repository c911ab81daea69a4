import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { CASES } from "../support/cases.js";
import { sweepOver } from "../support/sweep.js";

const MAIN = join(import.meta.dirname, "../../dist/cli/main.js");
const folder = mkdtempSync(join(tmpdir(), "agplab-command-"));
const comb = join(CASES, "valid/comb.pol");
const agplab = (...args: string[]) => spawnSync(process.execPath, [MAIN, ...args], { cwd: folder, encoding: "utf8" });
afterAll(() => rmSync(folder, { recursive: true }));

test("generate, solve and verify work in a row, and verify fails without one guard", () => {
  writeFileSync(join(folder, "g.pol"), agplab("generate", "ortho-ortho", "60", "--seed", "3").stdout);
  const solution = JSON.parse(agplab("solve", "g.pol", "--json", "--svg", "g.svg").stdout);
  expect(solution).toMatchObject({
    format: "agplab-solution/2",
    problem: { guards: "point", cover: "area" },
    status: "optimal",
  });
  expect(solution.guards.flat().every((value: string) => /^-?\d+(\/\d+)?$/.test(value))).toBe(true);
  expect(readFileSync(join(folder, "g.svg"), "utf8")).toMatch("<svg");
  writeFileSync(join(folder, "good.json"), JSON.stringify(solution));
  writeFileSync(join(folder, "bad.json"), JSON.stringify({ ...solution, guards: solution.guards.slice(1) }));
  expect(agplab("verify", "g.pol", "good.json").status).toBe(0);
  expect(agplab("verify", "g.pol", "bad.json")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/no guard sees \(/),
  });
});

test("solve prints a summary, and a time limit is no failure", () => {
  expect(agplab("solve", comb, "--guards", "vertex").stdout).toMatch("optimal: 5 vertex guards cover the area");
  expect(agplab("solve", comb, "--time-limit", "0")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching("time limit"),
  });
});

test.each(sweepOver(readdirSync(join(CASES, "invalid"))))("%s is refused in one line that names it", (name) => {
  const { status, stderr } = agplab("solve", join(CASES, "invalid", name));
  expect([status, stderr.includes(name), stderr.trim().split("\n").length]).toEqual([2, true, 1]);
});

test.each([
  ["solve"],
  ["solve", comb, "--seed", "x"],
  ["solve", comb, "--time-limit", "-1"],
  ["generate", "round", "9"],
])("bad usage ends with status 2: %s", (...args) => {
  expect(agplab(...args).status).toBe(2);
});

test.skipIf(process.platform === "win32")("Ctrl-C gives a cover and its bounds", async () => {
  const pillars = Array.from({ length: 144 }, (_, i) => {
    const [x, y] = [10 + 20 * (i % 12) + ((i * 7) % 9), 10 + 20 * Math.floor(i / 12) + ((i * 5) % 11)];
    return `3 ${x} ${y} ${x + 3} ${y + 1} ${x + 1} ${y + 3}`;
  });
  writeFileSync(join(folder, "hall.pol"), `4 0 0 260 0 260 260 0 260 144 ${pillars.join(" ")}`);
  const child = spawn(process.execPath, [MAIN, "solve", "hall.pol", "--json"], { cwd: folder });
  const output = child.stdout.toArray();
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect(await once(child, "close")).toEqual([0, null]);
  const { ended, status, guards } = JSON.parse((await output).join(""));
  expect([ended, status]).toEqual(["interrupted", "feasible"]);
  writeFileSync(join(folder, "hall.sol"), `hall\n${guards.length} ${guards.flat().join(" ")}`);
  expect(agplab("verify", "hall.pol", "hall.sol").status).toBe(0);
});
