import fc from "fast-check";
import { expect, test } from "vitest";
import { coverMatrix } from "../../../src/discrete/set-cover/matrix.js";
import { searchingCover } from "../../../src/discrete/set-cover/search-cover.js";
import { Budget } from "../../../src/support/budget.js";
import { atOnce } from "../../../src/support/pauses.js";
import { seededRandom } from "../../../src/support/random.js";
import { covers, enumeratedOptimum, randomColumns, smallProblems } from "./problems.js";

const searchCover = (matrix, options) => atOnce(searchingCover(matrix, options));

test("finds the optimum of small problems, from any start", () => {
  fc.assert(
    fc.property(smallProblems, ({ seed, columns, rowCount, matrix, initial }) => {
      const found = searchCover(matrix, { random: seededRandom(seed), initial, effort: 20 });
      expect(covers(columns, rowCount, found)).toBe(true);
      expect(found.length).toBe(enumeratedOptimum(columns, rowCount));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("covers when the budget has already ended", () => {
  fc.assert(
    fc.property(smallProblems, ({ columns, rowCount, matrix, initial }) =>
      covers(columns, rowCount, searchCover(matrix, { random: seededRandom(1), initial, budget: new Budget(0) })),
    ),
    { seed: 2, numRuns: 200 },
  );
});

test("leaves an optimal start as it is, dominated columns included", () => {
  fc.assert(
    fc.property(smallProblems, ({ columns, rowCount, matrix }) => {
      const reversed = coverMatrix(columns.toReversed(), rowCount);
      const best = searchCover(reversed, { random: seededRandom(1), effort: 20 });
      const initial = best.map((c) => columns.length - 1 - c).reverse();
      expect(searchCover(matrix, { random: seededRandom(2), initial })).toEqual(initial);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test("moves few columns to make up for a missing one", () => {
  const matrix = coverMatrix(randomColumns(1, 600, 1500, 5, 12), 600);
  const best = searchCover(matrix, { random: seededRandom(1), effort: 10 });
  const again = searchCover(matrix, { random: seededRandom(2), initial: best.slice(3), target: best.length });
  expect(again.filter((c) => !best.includes(c)).length).toBeLessThan(best.length / 5);
});

test("takes the first of identical columns", () => {
  const matrix = coverMatrix([[0], [1, 0], [2], [0, 1], [2]], 3);
  expect(searchCover(matrix, { random: seededRandom(1) })).toEqual([1, 2]);
});

test("stops at the target, and repeats itself for a seed", () => {
  const matrix = coverMatrix(randomColumns(2, 200, 600, 6), 200);
  const search = (target) => searchCover(matrix, { random: seededRandom(5), target });
  const best = search(0);
  expect(search(0)).toEqual(best);
  expect(search(best.length + 2)).toHaveLength(best.length + 2);
});
