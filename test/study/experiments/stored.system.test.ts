// test/fixtures/stored/moved was written by version 0.1.0, from exports whose files have moved since.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, scratch, start } from "./support.js";

const { loadRuns, solutionOf, runTable } = built("index.js");
const ROOT = join(import.meta.dirname, "../../..");

function copyOf(name: string): string {
  const folder = scratch();
  cpSync(join(ROOT, "test/fixtures/stored", name), folder, { recursive: true });
  return folder;
}

test("a plan that captures exports whose files have moved still finds its runs", async () => {
  const folder = copyOf("moved");
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/agplab"), "junction");
  const { stdout } = await start(["status", join(folder, "plan.mjs")]).ended;
  expect(stdout).toContain("2 of 2 runs are done");
});

test("the runs of such a plan are taken over once, also those that met their limit", async () => {
  const folder = copyOf("moved");
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/agplab"), "junction");
  const store = join(folder, "plan.runs");
  const record = join(store, "runs", readdirSync(join(store, "runs"))[0]);
  writeFileSync(record, JSON.stringify({ ...JSON.parse(readFileSync(record, "utf8")), outcome: "time-limit" }));
  const summary = () => loadRuns(store).map(({ solver, outcome, date }) => ({ solver, outcome, date }));
  const before = summary();
  expect(before.map((run) => run.outcome).sort()).toEqual(["finished", "time-limit"]);
  const { stdout } = await start(["run", join(folder, "plan.mjs")]).ended;
  expect(stdout).toContain("2 of 2 runs are done");
  expect(summary()).toEqual(before);
});

test("a job that was queued before they moved still loads them", () => {
  const store = join(copyOf("moved"), "queued.runs");
  expect(readFileSync(join(store, "slurm/agplab-sample/batch.json"), "utf8")).toContain("dist/experiments/files.js");
  spawnSync(process.execPath, [join(ROOT, "dist/study/experiments/node/slurm/task.js"), store, "agplab-sample", "0"]);
  expect(loadRuns(store).map((run) => run.error ?? run.status)).toEqual(["optimal", "optimal"]);
});

test("records with repeats, numbers and checks open whole", () => {
  const [honest, liar] = loadRuns(copyOf("checked.runs"));
  expect(honest).toMatchObject({ status: "optimal", checked: ["cover", "bound"], numbers: { walls: 20 } });
  expect(honest.repeats).toContain(honest.seconds);
  expect(liar).toMatchObject({ outcome: "invalid", status: "none" });
  expect(solutionOf(liar).guards).toHaveLength(honest.upperBound - 1);
  expect(runTable([honest, liar]).array("walls")).toEqual([20, null]);
});
