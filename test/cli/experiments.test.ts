import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadRuns } from "../../src/experiments/store/load-runs.js";
import { loggingPlan, scratch, start, until } from "../experiments/support.js";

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
