import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type * as Agplab from "../../../src/index.js";
import { built, scratch, start } from "./support.js";

const { comb, defineSolver, experiment, loadRuns, solutionOf, solve }: typeof Agplab = built("index.js");

const endless = defineSolver("endless", (run) => {
  for (;;) run.check();
});

test("a solver that only waits reaches its limit too", async () => {
  const waiting = defineSolver("waiting", async (run) => {
    for (; ; run.check()) await new Promise((resume) => setTimeout(resume, 200));
  });
  const [run] = await experiment({ instances: comb(2), solvers: { waiting }, timeLimit: 1, warmUp: 0, check: false });
  expect(run.outcome).toBe("time-limit");
  expect(run.cpuSeconds).toBeLessThan(0.8);
});

test("a work limit ends the runs of options and of functions as it ends a solve", async () => {
  const [gallery, solver, workLimit] = [comb(12), "c+bs-2013", 2e5];
  const passing: Agplab.SolverFunction = (gallery, options) => solve(gallery, { ...options, solver });
  const solvers = { options: { solver }, passing, free: { solver, workLimit: Infinity } };
  const runs = await experiment({ instances: gallery, solvers, workLimit, warmUp: 0, workers: 1 });
  const { work, upperBound } = await solve(gallery, { solver, workLimit });
  const cut = { outcome: "work-limit", workLimit, upperBound, checked: expect.arrayContaining(["cover"]) };
  expect(runs).toMatchObject([cut, cut, { outcome: "finished" }]);
  expect(runs.slice(0, 2).map((run) => solutionOf(run).work)).toEqual([work, work]);
  expect(runs[2]).not.toHaveProperty("workLimit");
});

test("raising a time limit makes only the timeouts again, under the same label", async () => {
  const mine: Agplab.SolverFunction = (gallery, options) =>
    solve(gallery, gallery.vertices.length > 9 ? { ...options, solver: endless } : options);
  const study = { instances: [comb(2), comb(4)], solvers: { mine }, store: scratch(), warmUp: 0, workers: 1 };
  const before = await experiment({ ...study, timeLimit: 1 });
  const after = await experiment({ ...study, timeLimit: 1.2 });
  expect(after).toMatchObject([
    { solver: "mine", outcome: "finished", timeLimit: 1.2, date: before[0].date },
    { solver: "mine", outcome: "time-limit", timeLimit: 1.2 },
  ]);
  expect(after[1].cpuSeconds).toBeGreaterThanOrEqual(1.2);
  expect(loadRuns(study.store)).toEqual(after);
});

test("a study with changed work limits gives what a new one gives, and status knows what is left", async () => {
  const instances = { classes: ["ortho-ortho"], sizes: [20, 40, 160] };
  const study = { instances, solvers: { mine: { solver: "c+bs-2013" } }, warmUp: 0, workers: 1, check: false };
  const course = (runs) => runs.map((run) => [run.outcome, run.work, run.upperBound, run.workLimit, run.keys.run]);
  const free = await experiment({ ...study, store: scratch() });
  const [low, high] = [1.01 * free[0].work, 1.01 * free[1].work];
  const store = scratch();
  const first = await experiment({ ...study, store, workLimit: low });
  expect(first.map((run) => run.outcome)).toEqual(["finished", "work-limit", "work-limit"]);

  const plan = join(scratch(), "plan.json");
  writeFileSync(plan, JSON.stringify({ ...study, store, workLimit: high }));
  expect((await start(["status", plan]).ended).stdout).toContain("1 of 3 runs are done");
  const raised = await experiment({ ...study, store, workLimit: high });
  expect(raised[0].date).toBe(first[0].date);
  expect(loadRuns(store)).toEqual(raised);
  // Lowering a limit keeps only the runs that stayed under it.
  const lowered = await experiment({ ...study, store: free[0].store, workLimit: high });
  expect(lowered.map((run, i) => run.date === free[i].date)).toEqual([true, true, false]);
  expect(course(lowered)).toEqual(course(raised));
});

test("a stored run that met its work limit opens whole", () => {
  const store = scratch();
  cpSync(join(import.meta.dirname, "../../fixtures/stored/limited.runs"), store, { recursive: true });
  const [run] = loadRuns(store);
  expect(run).toMatchObject({ outcome: "work-limit", workLimit: 1e5, status: "feasible" });
  expect(solutionOf(run)).toMatchObject({ ended: "work-limit", upperBound: run.upperBound });
});
