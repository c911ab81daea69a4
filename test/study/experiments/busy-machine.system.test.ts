import { spawn } from "node:child_process";
import { availableParallelism } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import type * as Agplab from "../../../src/index.js";
import { built, scratch } from "./support.js";

const { comb, defineSolver, experiment, formatCsv, logAverageSpeedup, pairedTest }: typeof Agplab = built("index.js");

const endless = defineSolver("endless", (run) => {
  for (;;) run.check();
});

/** Keeps every core busy, until the test ends. */
function busyMachine() {
  for (let i = 0; i < availableParallelism() + 1; i++) {
    const loop = spawn(process.execPath, ["-e", "for (const end = Date.now() + 1e5; Date.now() < end; );"]);
    onTestFinished(() => void loop.kill("SIGKILL"));
  }
}

test("on a busy machine no run times out before it has had its processor time", async () => {
  busyMachine();
  const [run] = await experiment({ instances: comb(2), solvers: { endless }, timeLimit: 0.5, warmUp: 0, check: false });
  expect(run.outcome).toBe("time-limit");
  expect(run.cpuSeconds).toBeGreaterThanOrEqual(0.5);
  expect(run.seconds).toBeGreaterThan(0.45);
});

test("a study with a work limit gives the same tables on one worker, on two, and on a busy machine", async () => {
  const solver = "c+bs-2013";
  const solvers = { chwa: { solver }, shadows: { solver, witnesses: "shadow-avps" }, other: { solver: "bs-2013" } };
  const study = { instances: { sizes: [60] }, solvers, workLimit: 2e7, warmUp: 0, check: false };
  async function tablesOn(settings) {
    const runs = await experiment({ ...study, ...settings, store: scratch() });
    return [logAverageSpeedup, pairedTest].map((analyse) => formatCsv(analyse(runs, { measure: "work" }))).join("");
  }
  const tables = await tablesOn({ workers: 1 });
  expect(tables).toContain("shadows: work limit");
  expect(await tablesOn({ workers: 2, warmUp: 0.1, repeats: 2 })).toBe(tables);
  busyMachine();
  expect(await tablesOn({ workers: 1 })).toBe(tables);
});
