import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { greedyCover } from "../../src/discrete/set-cover/greedy.js";
import { coverMatrix } from "../../src/discrete/set-cover/matrix.js";
import { Proof } from "../../src/discrete/set-cover/proof.js";
import { proveInWorker } from "../../src/discrete/set-cover/workers.js";
import { generate } from "../../src/io/instances/generate.js";
import { SOLVERS } from "../../src/solvers/registry.js";
import { solve } from "../../src/solvers/solve.js";
import { Budget } from "../../src/support/budget.js";
import { workSoFar } from "../../src/support/work.js";
import { randomColumns } from "../discrete/set-cover/problems.js";

const fresh = () => generate("simple", { vertices: 24, seed: 3 });
const optionsOf = (solver) => ({ solver, ...(solver.startsWith("fading") && { alpha: 0 }) });

test("every solver's work is the same on a new gallery, on a used one and in another process", async () => {
  const used = fresh();
  const counts = {};
  for (const solver of Object.keys(SOLVERS)) {
    const { work } = await solve(fresh(), optionsOf(solver));
    expect(Number.isSafeInteger(work) && work > 0, solver).toBe(true);
    expect((await solve(used, optionsOf(solver))).work, solver).toBe(work);
    counts[solver] = work;
  }
  const script = `
    import { generate } from "./dist/io/instances/generate.js";
    import { solve } from "./dist/solvers/solve.js";
    const counts = {};
    for (const options of ${JSON.stringify(Object.keys(SOLVERS).reverse().map(optionsOf))})
      counts[options.solver] = (await solve(generate("simple", { vertices: 24, seed: 3 }), options)).work;
    console.log(JSON.stringify(counts));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(JSON.parse(output)).toEqual(counts);
});

test("a listener's own geometry is not counted, and a strategy's is", async () => {
  const gallery = fresh();
  const { work } = await solve(gallery);
  const onProgress = () => gallery.contains([1, 1]);
  expect((await solve(gallery, { onProgress })).work).toBe(work);
  const plain = await solve(gallery, { witnesses: (p) => p.vertices });
  const busy = await solve(gallery, { witnesses: (p) => p.vertices.filter(() => p.contains([-1, -1]) || true) });
  expect(busy.work).toBeGreaterThan(plain.work);
});

test("solves that overlap have no work, and the next has", async () => {
  for (const solution of await Promise.all([solve(fresh()), solve(fresh())]))
    expect(solution).not.toHaveProperty("work");
  await expect(solve(fresh(), { witnesses: () => [[-1, -1]] })).rejects.toThrow(/outside/);
  expect((await solve(fresh())).work).toBeGreaterThan(0);
});

test("HiGHS's work and answer are the same in this thread and in a worker", async () => {
  const task = { engine: "highs", matrix: coverMatrix(randomColumns(1, 40, 120, 5), 40), seed: 1, effort: Infinity };
  const start = { columns: greedyCover(task.matrix), lowerBound: 1 };
  const [here, moved] = [new Proof({ ...task, start }), new Proof({ ...task, start })];
  const first = workSoFar();
  await here.advance(0, new Budget(), () => false);
  const second = workSoFar();
  await moved.advance(0, new Budget(0.005), () => false);
  if (!moved.ended) await proveInWorker(moved, () => false);
  expect([workSoFar() - second, moved.known]).toEqual([second - first, here.known]);
});
