// The sort of a site's kernel must make the comparisons that Node's makes, or a solve would count other work there.
import { expect, test } from "vitest";
import { sortedAsInNode } from "../../src/browser/kernel/system/sort.js";
import { seededRandom } from "../../src/support/random.js";
import { sweep } from "../support/sweep.js";

/** Stretches that ascend, descend or wander, with many ties or few. */
function keysFor(seed) {
  const random = seededRandom(seed);
  const keys = [];
  const count = Math.floor(2500 * random() ** 2);
  while (keys.length < count) {
    const [base, slope, noise] = [1000 * random(), 4 * random() - 1, 10 ** (4 * random() - 1)];
    for (let i = 400 * random() ** 2; i > 0; i--) keys.push(Math.floor(base - slope * i + noise * random()));
  }
  return keys;
}

function course(keys, sort) {
  const compared = [];
  const order = sort([...keys.keys()], (a, b) => compared.push(a, b) && keys[a] - keys[b]);
  return `${order} after ${compared}`;
}

test("it compares the same pairs in the same order as Node does", () => {
  const seeds = Array.from({ length: sweep(1000) }, (_, seed) => seed);
  const differs = (keys) => course(keys, sortedAsInNode) !== course(keys, (items, by) => items.toSorted(by));
  expect(seeds.filter((seed) => differs(keysFor(seed)))).toEqual([]);
  expect(sortedAsInNode([2, undefined, 1], (a, b) => a - b)).toEqual([1, 2, undefined]);
});
