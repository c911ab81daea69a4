import { sum } from "simple-statistics";
import { expect, test, vi } from "vitest";
import { BranchAndCut } from "../../../src/discrete/set-cover/branch-and-cut/branch-and-cut.js";
import { Brancher } from "../../../src/discrete/set-cover/branch-and-cut/branching.js";
import { Subproblem } from "../../../src/discrete/set-cover/branch-and-cut/subproblem.js";
import { Windows } from "../../../src/discrete/set-cover/cuts/windows.js";
import { coverMatrix } from "../../../src/discrete/set-cover/matrix.js";
import { minimumCover } from "../../../src/discrete/set-cover/minimum-cover.js";
import { atOnce } from "../../../src/support/pauses.js";
import { seededRandom } from "../../../src/support/random.js";
import { WorkerThread } from "../../../src/support/threads.js";
import { longTest, sweep } from "../../support/sweep.js";
import { enumeratedOptimum, randomColumns } from "./problems.js";

const RUNS = 3 * sweep(3);

/** The bound that the search reaches if it is never told of a better cover than this one. */
function boundAgainst(matrix, cover, seed) {
  const known = {
    lowerBound: 1,
    get columns() {
      return cover;
    },
    set columns(_) {},
  };
  atOnce(new BranchAndCut(matrix, known, seededRandom(seed)).run());
  return known.lowerBound;
}

// A bound is capped by the best cover, so a good heuristic would hide a search that prunes too much.
test("without the help of its heuristics, the bound stops exactly at HiGHS's optimum", async () => {
  const branch = vi.spyOn(Brancher.prototype, "branch");
  let branched = 0;
  for (let seed = 1; seed <= RUNS; seed++) {
    const [rows, count, size] = [
      [45, 50, 9],
      [30, 160, 6],
      [70, 35, 12],
    ][seed % 3];
    const matrix = coverMatrix(randomColumns(seed, rows, count, size), rows);
    const { columns, lowerBound } = await minimumCover(matrix, { method: "highs" });
    const oneTooMany = [...new Set([...columns, ...Array(count).keys()])].slice(0, lowerBound + 1);
    expect(boundAgainst(matrix, oneTooMany, seed)).toBe(lowerBound);
    branched += branch.mock.calls.length > 2 ? 1 : 0;
    branch.mockClear();
  }
  expect(branched).toBeGreaterThan(RUNS / 4);
});

longTest("components give the same cover on one thread and on two", async () => {
  const rows = 75;
  const block = (seed) => randomColumns(seed, rows, 170, 9).map((column) => column.map((row) => row + seed * rows));
  const matrix = coverMatrix([0, 1].flatMap(block), 2 * rows);
  const options = { effort: 4 };
  const ask = vi.spyOn(WorkerThread.prototype, "ask");
  expect(await minimumCover(matrix, { ...options, threads: 2 })).toEqual(await minimumCover(matrix, options));
  expect(ask).toHaveBeenCalledOnce();
  ask.mockRestore();
});

test("cuts that are sought place by place close the gaps of many places at once, and cut off no cover", () => {
  // Each block is a ring of rows whose columns cover two neighbours. An odd ring needs half a column more than its relaxation.
  const lengths = Array.from({ length: 60 }, (_, k) => 3 + (k % 7));
  const starts = lengths.map((_, k) => sum(lengths.slice(0, k)));
  const columns = lengths.flatMap((length, k) =>
    Array.from({ length }, (_, i) => [starts[k] + i, starts[k] + ((i + 1) % length)]),
  );
  const optimum = sum(lengths.map((length) => Math.ceil(length / 2)));
  const [around, branch] = [vi.spyOn(Windows.prototype, "around"), vi.spyOn(Brancher.prototype, "branch")];
  branch.mockClear();
  expect(boundAgainst(coverMatrix(columns, sum(lengths)), [...columns.keys()].slice(0, optimum + 1), 1)).toBe(optimum);
  expect(around).toHaveBeenCalled();
  expect(branch.mock.calls.filter(([, limit]) => limit < optimum)).toHaveLength(0);
});

test("on a large, wide matrix the first-order root proves no more than the optimum, and nearly as much", () => {
  // Blocks that share no row: the optimum is the sum of theirs.
  const blocks = Array.from({ length: 26 }, (_, seed) => randomColumns(seed, 12, 60, 3));
  const optimum = blocks.reduce((sum, block) => sum + enumeratedOptimum(block, 12), 0);
  const columns = blocks.flatMap((block, k) => block.map((column) => column.map((row) => row + 12 * k)));
  const matrix = coverMatrix(columns, 12 * blocks.length);
  const simplex = vi.spyOn(Subproblem.prototype, "optimize").mockImplementation(function* () {
    yield 0;
    return false;
  });
  const bound = boundAgainst(matrix, [...columns.keys()].slice(0, optimum + 5), 1);
  simplex.mockRestore();
  expect(bound).toBeLessThanOrEqual(optimum);
  expect(bound).toBeGreaterThanOrEqual(optimum - 1);
});
