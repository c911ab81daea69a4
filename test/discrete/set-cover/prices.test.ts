import fc from "fast-check";
import { expect, test } from "vitest";
import { fractionalCover } from "../../../src/discrete/set-cover/fractional-cover.js";
import { coverMatrix } from "../../../src/discrete/set-cover/matrix.js";
import { minimumCover } from "../../../src/discrete/set-cover/minimum-cover.js";
import { InputError } from "../../../src/support/input-error.js";
import { seededRandom } from "../../../src/support/random.js";
import { sweep } from "../../support/sweep.js";
import { randomColumns } from "./problems.js";

const ROWS = 7;
const triangle = coverMatrix(
  [
    [0, 1],
    [1, 2],
    [0, 2],
  ],
  3,
);

const problems = fc
  .record({ seed: fc.nat(), repeats: fc.boolean(), scale: fc.constantFrom(1, 1, 0.1, 1e-12, 1e12) })
  .map(({ seed, repeats, scale }) => {
    const random = seededRandom(seed);
    const columns = randomColumns(seed, ROWS, 7, 4);
    const holders = (row) => columns.filter((rows) => rows.includes(row)).length;
    const demands = Array.from({ length: ROWS }, (_, row) =>
      Math.min(repeats ? 2 : holders(row), 2, Math.floor(4 * random())),
    );
    const costs = columns.map(() => scale * Math.floor(0.9 + 6 * random()));
    return { columns, scale, matrix: coverMatrix(columns, ROWS), prices: { costs, demands, repeats } };
  });

const loadOn = (columns, copies, row) =>
  columns.reduce((sum, rows, c) => sum + (rows.includes(row) ? copies[c] : 0), 0);

function bruteForce(columns, { costs, demands, repeats }) {
  const base = repeats ? 3 : 2;
  let best = Infinity;
  for (let code = 0; code < base ** columns.length; code++) {
    const copies = columns.map((_, c) => Math.floor(code / base ** c) % base);
    const cost = copies.reduce((sum, count, c) => sum + count * costs[c], 0);
    if (cost < best && demands.every((demand, row) => loadOn(columns, copies, row) >= demand)) best = cost;
  }
  return best;
}

test("a cover with costs and demands is the cheapest, and one that is stopped at once is still true", async () => {
  const property = fc.asyncProperty(problems, fc.boolean(), async ({ columns, matrix, prices, scale }, hurried) => {
    const cover = await minimumCover(matrix, { ...prices, timeLimit: hurried ? 0 : undefined });
    const copies = columns.map((_, c) => cover.columns.filter((taken) => taken === c).length);
    const optimum = bruteForce(columns, prices) / scale;
    expect(prices.demands.filter((demand, row) => loadOn(columns, copies, row) < demand)).toEqual([]);
    if (!prices.repeats) expect(Math.max(...copies)).toBeLessThanOrEqual(1);
    expect(cover.lowerBound / scale).toBeLessThanOrEqual(optimum + 1e-12);
    if (hurried) return;
    expect(cover.cost / scale).toBeCloseTo(optimum, 9);
    expect(cover.lowerBound).toBe(cover.cost);
  });
  await fc.assert(property, { seed: 1, numRuns: sweep(120) });
});

test("the relaxation is feasible, and its duals prove its cost", async () => {
  const property = fc.asyncProperty(problems, async ({ columns, matrix, prices, scale }) => {
    const { values, cost, lowerBound, isOptimal } = await fractionalCover(matrix, prices);
    expect(isOptimal).toBe(true);
    expect(prices.demands.filter((demand, row) => loadOn(columns, values, row) < demand - 1e-6)).toEqual([]);
    expect(lowerBound / scale).toBeCloseTo(cost / scale, 6);
    expect(lowerBound / scale).toBeLessThanOrEqual(bruteForce(columns, prices) / scale + 1e-12);
  });
  await fc.assert(property, { seed: 2, numRuns: sweep(60) });
  expect(await fractionalCover(triangle)).toMatchObject({ lowerBound: 1.5, duals: Float64Array.of(0.5, 0.5, 0.5) });
  expect(await fractionalCover(triangle, { timeLimit: 0 })).toMatchObject({ isOptimal: false, lowerBound: 0 });
});

test("a bound says when it rests on HiGHS", async () => {
  expect(await minimumCover(triangle, { demands: 2 })).toEqual({ columns: [0, 1, 2], cost: 3, lowerBound: 3 });
  expect(await minimumCover(triangle, { costs: [9, 9, 9] })).toMatchObject({
    lowerBound: 18,
    floatingPointBound: true,
  });
  expect(await minimumCover(triangle, { method: "highs" })).toMatchObject({ lowerBound: 2, floatingPointBound: true });
  expect(await minimumCover(triangle)).not.toHaveProperty("floatingPointBound");
});

test.each([
  [{ costs: [1, 1] }, /2 costs for 3 columns/],
  [{ costs: [1, -1, 1] }, /cost of column 1/],
  [{ costs: [1, 1, Number.NaN] }, /cost of column 2/],
  [{ demands: 1.5 }, /demand of row 0/],
  [{ demands: 3 }, /Row 0 demands 3 columns, and only 2.*repeats/],
  [{ demands: 2, method: "dca" }, /dca knows no costs/],
])("%j is refused", async (options, message) => {
  const error = await minimumCover(triangle, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
