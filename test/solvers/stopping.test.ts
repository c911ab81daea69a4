// A timer can only abort a run while that lets the event loop run. Time is measured here by the count of work.

import { afterEach, expect, test, vi } from "vitest";
import { fractionalCover } from "../../src/discrete/set-cover/fractional-cover.js";
import { coverMatrix } from "../../src/discrete/set-cover/matrix.js";
import { minimumCover } from "../../src/discrete/set-cover/minimum-cover.js";
import { darkRegions } from "../../src/geometry/arrangement/dark-regions.js";
import { midpoint } from "../../src/geometry/exact/constructions.js";
import { generate } from "../../src/io/instances/generate.js";
import { defineSolver } from "../../src/solvers/defined-solver.js";
import { agpGW, agpPW } from "../../src/solvers/discrete.js";
import { solve } from "../../src/solvers/solve.js";
import { Budget } from "../../src/support/budget.js";
import { WORK_PER_SECOND, workSoFar } from "../../src/support/work.js";
import { covers, randomColumns } from "../discrete/set-cover/problems.js";
import { sweepOver } from "../support/sweep.js";

const ABORT_AFTER = 2e8;
const LONGEST_STRETCH = 5e8;

afterEach(() => vi.restoreAllMocks());

/**
 * Aborts some work as a timer would. It must never go on for long without letting the event loop run, and that includes the
 * last stretch, from the abort to the answer.
 */
async function aborted(work) {
  const controller = new AbortController();
  const start = workSoFar();
  const pauses = [start];
  vi.spyOn(performance, "now").mockImplementation(() => (1000 * workSoFar()) / WORK_PER_SECOND);
  const { giveWay } = Budget.prototype;
  vi.spyOn(Budget.prototype, "giveWay").mockImplementation(function () {
    if (!controller.signal.aborted) pauses.push(workSoFar());
    if (workSoFar() - start > ABORT_AFTER) controller.abort();
    return giveWay.call(this);
  });
  const result = await work(controller.signal);
  const lastStretch = workSoFar() - pauses.at(-1);
  vi.restoreAllMocks();
  const stretches = pauses.slice(1).map((pause, i) => pause - pauses[i]);
  expect(controller.signal.aborted).toBe(true);
  expect(Math.max(...stretches)).toBeLessThan(LONGEST_STRETCH);
  expect(lastStretch).toBeLessThan(LONGEST_STRETCH);
  return result;
}

const open = generate("spike", { vertices: 600, seed: 1 });
const mine = defineSolver("mine", (run) => run.sightMatrix(open.triangles, open.edges));

test.each(
  sweepOver([
    { solver: "c+bs-2013", witnesses: "all-vertices" },
    { solver: "c+bs-2013", witnesses: "shadow-avps" },
    { solver: "c-2007" },
    { solver: "c-2013.2" },
    { solver: "stony-brook-a2" },
    { solver: "torino-2011" },
    { solver: "bs-2013", fractional: true },
    { solver: "fading-continuous" },
    { solver: mine },
  ]),
)("%j hears an abort soon, and has a cover", async (options) => {
  const solution = await aborted((signal) => solve(open, { ...options, signal }));
  expect(solution.ended).toBe("interrupted");
  expect(darkRegions(open, solution.guards)).toEqual([]);
});

test("so do the discrete problems", async () => {
  const { vertices } = open;
  expect(
    (await aborted((signal) => agpPW(open, open.triangles.flat().concat(open.edges.map(midpoint)), { signal })))
      .lowerBound,
  ).toBe(1);
  const { guards } = await agpGW(open, open.reflexVertices, vertices, { signal: AbortSignal.abort() });
  expect(await agpGW(open, guards, vertices)).toHaveProperty("guards");
  await expect(agpGW(open, [vertices[0]], vertices, { timeLimit: 0 })).rejects.toThrow(/no candidate sees/);
});

const columns = randomColumns(1, 2000, 20_000, 12);
const matrix = coverMatrix(columns, 2000);

test.each(
  sweepOver([
    { method: "auto" },
    { method: "lagrangian" },
    { method: "dca" },
    { method: "local-search" },
    { demands: 1 },
  ]),
)("and a set cover with %j", async (options) => {
  const cover = await aborted((signal) => minimumCover(matrix, { ...options, signal }));
  expect(covers(columns, 2000, cover.columns)).toBe(true);
});

test("and its relaxation", async () => {
  expect((await aborted((signal) => fractionalCover(matrix, { signal }))).isOptimal).toBe(false);
});

test("and the default solver, on a gallery that it cannot finish so soon", async () => {
  const gallery = generate("simple-simple", { vertices: 1500, seed: 1 });
  const solution = await aborted((signal) => solve(gallery, { signal }));
  expect(solution.ended).toBe("interrupted");
  expect(darkRegions(gallery, solution.guards)).toEqual([]);
});
