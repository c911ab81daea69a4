import { expect, onTestFinished, test, vi } from "vitest";
import { greedyCover } from "../../src/discrete/set-cover/greedy.js";
import { coverMatrix } from "../../src/discrete/set-cover/matrix.js";
import { Proof } from "../../src/discrete/set-cover/proof.js";
import { proveInWorker } from "../../src/discrete/set-cover/workers.js";
import { defineSolver, generate, readFloorPlan, shareCurve, solve, solveFloorPlan, verify } from "../../src/index.js";
import { SOLVERS } from "../../src/solvers/registry.js";
import { Budget, timeLimitOf } from "../../src/support/budget.js";
import { randomColumns } from "../discrete/set-cover/problems.js";

const gallery = generate("simple", { vertices: 30, seed: 3 });
const xs = gallery.vertices.map((vertex) => vertex.x);
const range = (Math.max(...xs) - Math.min(...xs)) / 4;

/** All of a solution but its times. */
const answerOf = ({ seconds, phases, rounds, ...rest }) =>
  JSON.stringify([rest, rounds.map((round) => ({ ...round, seconds: 0 }))]);

/** To a solver, this is a machine a thousand times slower. */
function slowDown() {
  const now = performance.now.bind(performance);
  const { mockRestore } = vi.spyOn(performance, "now").mockImplementation(() => 1000 * now());
  onTestFinished(mockRestore);
}

const oneByOne = defineSolver("one-by-one", async (run) => {
  const guards = [];
  for (let dark = run.offerGuards(guards); dark.length > 0; dark = run.offerGuards(guards)) {
    guards.push(dark[0].point);
    await run.endRound();
  }
});

test.each([
  ...Object.keys(SOLVERS).map((solver) => ({ solver, ...(solver.startsWith("fading") && { alpha: 0 }) })),
  { solver: oneByOne },
  { range },
  { range, fov: 120, share: 0.8 },
  { range, mostGuards: 3 },
])("a slow machine stops at the same point, with the same answer: %o", async (options) => {
  const { work } = await solve(gallery, { ...options, workLimit: 1e7 });
  const limited = { ...options, workLimit: work / 2, timeLimit: Infinity };
  const solution = await solve(gallery, limited);
  expect(solution.ended).toBe(solution.status === "optimal" ? "finished" : "work-limit");
  expect((await verify(gallery, solution)).faults).toEqual([]);
  slowDown();
  expect(answerOf(await solve(gallery, limited))).toBe(answerOf(solution));
});

test("a limit that is not reached changes nothing, and a run ends soon after one that is", async () => {
  const [large, solver] = [generate("simple-simple", { vertices: 100 }), "c+bs-2013"];
  const free = await solve(large, { solver });
  expect(answerOf(await solve(large, { solver, workLimit: free.work + 1 }))).toBe(answerOf(free));
  const cut = await solve(large, { solver, workLimit: free.work / 2 });
  expect(cut.ended).toBe("work-limit");
  expect(cut.work / free.work).toBeCloseTo(0.55, 1);
});

test("solves that run together do not spend each other's work", async () => {
  const options = { solver: "bs-2013", workLimit: 1e7, timeLimit: Infinity };
  const large = generate("simple-simple", { vertices: 100 });
  const { work: _, ...alone } = await solve(large, options);
  expect(alone.ended).toBe("work-limit");
  slowDown();
  const together = await Promise.all([solve(large, options), solve(large, options)]);
  expect(together.map(answerOf)).toEqual([alone, alone].map(answerOf));
});

test("rooms, and the steps of a curve, share the limit", async () => {
  const ring = (shift) => [...gallery.vertices, gallery.vertices[0]].map(({ x, y }) => `${x + shift} ${y}`).join();
  const plan = readFloorPlan(`MULTIPOLYGON (((${ring(0)})), ((${ring(8 * range)})))`);
  const { work } = await solveFloorPlan(plan, { solver: "c+bs-2013" });
  const rooms = () => solveFloorPlan(plan, { solver: "c+bs-2013", workLimit: work / 3, timeLimit: Infinity });
  const curve = async () =>
    (await shareCurve(gallery, 2, { range, workLimit: 2e7, timeLimit: Infinity })).map((step) => step.solution);
  const solutions = [await rooms(), ...(await curve())];
  expect(solutions.map((solution) => solution.ended)).toEqual(Array(3).fill("work-limit"));
  expect(solutions[0].work).toBeLessThan(work);
  expect(solutions[1].work + solutions[2].work).toBeLessThan(2.5e7);
  slowDown();
  expect([await rooms(), ...(await curve())].map(answerOf)).toEqual(solutions.map(answerOf));
});

test("HiGHS stops at the same step in this thread and in a worker", async () => {
  const matrix = coverMatrix(randomColumns(1, 60, 200, 6), 60);
  const start = { columns: greedyCover(matrix), lowerBound: 1 };
  const [here, moved] = [1, 2].map(() => new Proof({ engine: "highs", matrix, start, seed: 1, effort: Infinity }));
  const workLimit = 2e7;
  await here.advance(0, new Budget(Infinity, undefined, workLimit), () => false);
  expect([here.ended, Math.round(here.work / workLimit)]).toEqual([false, 1]);
  await moved.advance(0, new Budget(0.005, undefined, workLimit), () => false);
  await proveInWorker(moved, () => false, workLimit - moved.work);
  expect([moved.work, moved.known]).toEqual([here.work, here.known]);
});

test("the time limit still holds, and by default leaves room for the work", async () => {
  expect((await solve(gallery, { workLimit: 1e9, timeLimit: 0 })).ended).toBe("time-limit");
  const limits = [{}, { workLimit: 1e6 }, { workLimit: 1e11 }, { workLimit: 1e11, timeLimit: 5 }];
  expect(limits.map((given) => timeLimitOf(given, 60))).toEqual([60, 60, 2000, 5]);
});

test("a work limit that cannot be kept is refused", async () => {
  await expect(solve(gallery, { workLimit: 1e9, threads: 2 })).rejects.toThrow("a work limit needs one thread");
  await expect(solve(gallery, { workLimit: -1 })).rejects.toThrow("workLimit must be a number of at least 0");
});
