import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boundingCover } from "../../../src/discrete/set-cover/cover-bound.js";
import { CoverCache } from "../../../src/discrete/set-cover/cover-cache.js";
import { coverMatrix } from "../../../src/discrete/set-cover/matrix.js";
import { minimumCover } from "../../../src/discrete/set-cover/minimum-cover.js";
import { Budget } from "../../../src/support/budget.js";
import { InputError } from "../../../src/support/input-error.js";
import { atOnce } from "../../../src/support/pauses.js";
import { sweep } from "../../support/sweep.js";

import { covers, enumeratedOptimum, randomColumns, smallProblems } from "./problems.js";

/** A budget that ends after it has been asked this many times, so that a test can stop work at any point. */
class CountedBudget extends Budget {
  constructor(left) {
    super();
    this.left = left;
  }
  get secondsLeft() {
    return this.left-- > 0 ? 1000 : 0;
  }
}

const exact = ["auto", "highs", "reductions", "lagrangian"];

describe.each([...exact, "dca", "local-search"])("%s", (method) => {
  test("agrees with enumeration", async () => {
    const property = fc.asyncProperty(smallProblems, async ({ seed, columns, rowCount, matrix, initial }) => {
      const cover = await minimumCover(matrix, { method, seed, initial });
      const optimum = enumeratedOptimum(columns, rowCount);
      expect(covers(columns, rowCount, cover.columns)).toBe(true);
      expect(cover.lowerBound).toBeLessThanOrEqual(optimum);
      if (exact.includes(method)) expect([cover.lowerBound, cover.columns.length]).toEqual([optimum, optimum]);
      else expect(cover.columns.length).toBeLessThanOrEqual(optimum + 1);
    });
    await fc.assert(property, { seed: 1, numRuns: sweep(method === "auto" ? 1000 : 50) });
  });

  test("gives a cover and a true bound wherever it is stopped", async () => {
    const property = fc.asyncProperty(smallProblems, fc.nat(12), async ({ columns, rowCount, matrix }, asks) => {
      const cover = await minimumCover(matrix, { method, budget: new CountedBudget(asks) });
      expect(covers(columns, rowCount, cover.columns)).toBe(true);
      expect(cover.lowerBound).toBeLessThanOrEqual(enumeratedOptimum(columns, rowCount));
    });
    await fc.assert(property, { seed: 2, numRuns: sweep(40) });
  });

  test("covers nothing with nothing", async () => {
    expect(await minimumCover(coverMatrix([[]], 0), { method })).toEqual({ columns: [], lowerBound: 0 });
  });
});

test("boundingCover is true, and seldom short", () => {
  let short = 0;
  const property = fc.property(smallProblems, ({ columns, rowCount, matrix }) => {
    const gap = enumeratedOptimum(columns, rowCount) - atOnce(boundingCover(matrix, {})).lowerBound;
    short += gap;
    return gap >= 0;
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
  expect(short).toBeLessThan(30);
});

const medium = coverMatrix(randomColumns(4, 90, 200, 5, 14), 90);

test("an optimal start is returned as it is", async () => {
  const best = await minimumCover(medium, { seed: 1 });
  expect(await minimumCover(medium, { seed: 2, initial: best.columns })).toEqual(best);
});

test("an effort, a target or a given bound ends the search", async () => {
  const { lowerBound: optimum } = await minimumCover(medium);
  const brief = await minimumCover(medium, { effort: 0.002 });
  expect(brief.lowerBound).toBeLessThan(optimum);
  expect(await minimumCover(medium, { effort: 0.002 })).toEqual(brief);
  const good = await minimumCover(medium, { target: optimum + 1 });
  expect(good.columns.length).toBeLessThanOrEqual(optimum + 1);
  expect(good.lowerBound).toBeLessThan(good.columns.length);
  expect((await minimumCover(medium, { lowerBound: optimum })).columns).toHaveLength(optimum);
});

test("the cache answers for a component that it has seen, and for no other", async () => {
  const cache = new CoverCache();
  const best = await minimumCover(medium, { cache });
  expect(await minimumCover(medium, { cache, effort: 0 })).toEqual(best);
  const other = coverMatrix(randomColumns(5, 90, 200, 5, 14), 90);
  expect(await minimumCover(other, { cache, effort: 0 })).toEqual(await minimumCover(other, { effort: 0 }));
});

test.each([
  [() => minimumCover(coverMatrix([[0], [2]], 3)), "No column covers row 1"],
  [() => coverMatrix([[0], [3]], 3), "Column 1 covers row 3"],
  [() => coverMatrix([[0.5]], 3), "row 0.5"],
  [() => coverMatrix([], -1), "number of rows"],
  [() => minimumCover({ rowCount: 1, start: Int32Array.of(0, 2), rows: Int32Array.of(0, 0) }), "row 0 twice"],
  [() => minimumCover([[0]]), "coverMatrix"],
  [() => minimumCover(medium, { initial: [200] }), "column 200"],
  [() => minimumCover(medium, { method: "cplex" }), "one of auto"],
  [() => minimumCover(medium, { timeLimit: Number.NaN }), "timeLimit"],
  [() => minimumCover(medium, { threads: 0 }), "threads"],
])("refuses bad input: %#", async (call, message) => {
  const result = (async () => call())();
  await expect(result).rejects.toThrow(InputError);
  await expect(result).rejects.toThrow(message);
});
