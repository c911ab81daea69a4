import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadRuns } from "../../src/study/experiments/node/store/load-runs.js";
import { loggingPlan, scratch, start, until } from "../study/experiments/support.js";

function isAlive(pid: number): boolean {
  try {
    // A process that nobody has reaped yet still takes signals.
    return process.kill(pid, 0) && !(existsSync("/proc") && / Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8")));
  } catch {
    return false;
  }
}

test.each(["SIGKILL", "SIGINT"] as const)("%s loses no finished run, and the study resumes", async (signal) => {
  const { plan, store, env, started, pids, release } = loggingPlan(scratch(), { stall: 3 });
  const first = start(["run", plan], { env });
  await until(() => started().includes(3));
  if (signal === "SIGINT") {
    const { stdout } = await start(["status", plan, "--json"]).ended;
    expect(JSON.parse(stdout)).toMatchObject({ total: 4, done: 2, counts: { finished: 2, running: 1, missing: 1 } });
  }
  first.child.kill(signal);
  expect((await first.ended).status).toBe(signal === "SIGINT" ? 130 : null);
  await until(() => !pids().some(isAlive));
  expect(loadRuns(store).map((run) => run.seed)).toEqual([1, 2]);
  release();
  expect(await start(["run", plan], { env }).ended).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("4 of 4 runs"),
  });
  expect(started()).toEqual([1, 2, 3, 3, 4]);
});

test("two writers share a store and its work, and a worker that is killed costs nothing", async () => {
  const { plan, store, env, started, pids, release } = loggingPlan(scratch(), { stall: 1 });
  const writers = [1, 2].map(() => start(["run", plan], { env }));
  await until(() => started().length === 4);
  process.kill(pids()[started().indexOf(1)], "SIGKILL");
  release();
  for (const { ended } of writers) expect((await ended).stdout).toContain("4 of 4 runs");
  expect(started().sort()).toEqual([1, 1, 2, 3, 4]);
  expect(loadRuns(store).map((run) => run.outcome)).toEqual(Array(4).fill("finished"));
  expect(readdirSync(join(store, "claims"))).toEqual([]);
});

test("a full disk loses no finished run", async () => {
  const [folder, elsewhere] = [scratch(), scratch()];
  const { plan, store, env, started } = loggingPlan(folder);
  // The store's disk fills up half way through the third record.
  writeFileSync(
    join(folder, "full.cjs"),
    `const fs = require("node:fs"), write = fs.writeFileSync;
    let records = 0;
    fs.writeFileSync = (file, text, options) => {
      if (!String(text).includes("agplab-run/1") || ++records !== 3) return write(file, text, options);
      write(file, text.slice(0, 100));
      throw Object.assign(new Error("no space"), { code: "ENOSPC" });
    };
    require("node:module").syncBuiltinESMExports();`,
  );
  const node = ["--require", join(folder, "full.cjs")];
  const { status, stderr } = await start(["run", plan], { env: { ...env, TMPDIR: elsewhere }, node }).ended;
  expect([status, stderr]).toEqual([2, expect.stringContaining("the disk is full")]);
  expect(loadRuns(store)).toHaveLength(2);
  cpSync(/The last run is in (.*): copy/.exec(stderr)?.[1] as string, store, { recursive: true });
  expect((await start(["run", plan], { env }).ended).status).toBe(0);
  expect(started()).toEqual([1, 2, 3, 4]);
});

test("the same plan twice gives the same instances, byte for byte, and the same guards", async () => {
  const folder = scratch();
  const plan = join(folder, "plan.json");
  writeFileSync(join(folder, "own.pol"), "3 0 0 4 0 0 3");
  writeFileSync(plan, JSON.stringify({ format: "agplab-plan/1", instances: [{ sizes: [40] }, "own.pol"], warmUp: 0 }));
  const outcome = async (store: string, workers: string) => {
    await start(["run", plan, "--store", store, "--workers", workers]).ended;
    return loadRuns(store).map(({ keys }) => [
      keys.run,
      readFileSync(join(store, "instances", `${keys.instance}.pol`), "latin1"),
      JSON.parse(readFileSync(join(store, "solutions", `${keys.solution}.json`), "utf8")).guards,
    ]);
  };
  const first = await outcome(join(folder, "a"), "1");
  expect(first).toHaveLength(7);
  expect(await outcome(join(folder, "b"), "2")).toEqual(first);
  expect((await start(["status", join(folder, "a")]).ended).stdout).toMatch(/^solver +finished\ndefault +7\n7 of 7/);
});

test.each([
  ['{ "instances": ', [], "the JSON is broken"],
  ['{ "format": "agplab-plan/2" }', [], "agplab-plan/2"],
  ['{ "instances": { "sizes": [20] } }', ["--throttle", "2"], "--throttle goes with --slurm"],
  ['{ "instances": { "sizes": [20] } }', ["--slurm"], "there is no scontrol"],
])("bad input exits with 2: %s %j", async (text, flags, message) => {
  const plan = join(scratch(), "plan.json");
  writeFileSync(plan, text);
  const { status, stderr } = await start(["run", plan, ...flags], { env: { PATH: scratch() } }).ended;
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
