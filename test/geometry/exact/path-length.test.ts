import fc from "fast-check";
import { expect, test } from "vitest";
import { pathLength } from "../../../src/geometry/exact/path-length.js";
import { point, unfiltered } from "../../../src/geometry/exact/point.js";
import { sweep } from "../../support/sweep.js";

type Pair = [number, number];
const pairs = (most: number) =>
  fc.array(fc.tuple(fc.integer({ min: -most, max: most }), fc.integer({ min: -most, max: most })), { maxLength: 5 });
const chainOf = (steps: Pair[], scale = "1") => {
  let [x, y] = [0, 0];
  const corners = [
    [0, 0],
    ...steps.map(([dx, dy]) => {
      x += dx;
      y += dy;
      return [x, y];
    }),
  ];
  return corners.map(([a, b]) => point(`${a}/${scale}`, `${b}/${scale}`));
};

/** The coefficients of the square-free roots, found by trial division. Equal sums have equal coefficients. */
function normalForm(steps: Pair[]) {
  const form: Record<number, number> = {};
  for (const [dx, dy] of steps) {
    let [square, factor] = [dx * dx + dy * dy, 1];
    if (square === 0) continue;
    for (let d = 2; d * d <= square; d++) for (; square % (d * d) === 0; square /= d * d) factor *= d;
    form[square] = (form[square] ?? 0) + factor;
  }
  return JSON.stringify(form);
}
const roughly = (steps: Pair[]) => steps.reduce((sum, [dx, dy]) => sum + Math.hypot(dx, dy), 0);

test("lengths are equal just if their square-free parts are, at any scale, with and without the filter", () => {
  fc.assert(
    fc.property(pairs(3), pairs(3), fc.constantFrom("1", "3", `7${"0".repeat(400)}`), (a, b, scale) => {
      const expected = normalForm(a) === normalForm(b) ? 0 : Math.sign(roughly(a) - roughly(b));
      const [first, second] = [chainOf(a, scale), chainOf(b, scale)];
      expect(pathLength(first).compare(pathLength(second))).toBe(expected);
      expect(pathLength(first.map(unfiltered)).compare(pathLength(second))).toBe(expected);
    }),
    { seed: 1, numRuns: sweep(3000) },
  );
});

test("cutting, turning and reordering the steps keeps a length, and its double", () => {
  fc.assert(
    fc.property(pairs(10 ** 8), fc.integer({ min: 1, max: 5 }), (steps, parts) => {
      const whole = pathLength(
        chainOf(
          steps.map(([dx, dy]) => [dx * parts, dy * parts]),
          "7",
        ),
      );
      const pieces = steps.toReversed().flatMap(([dx, dy]) => new Array<Pair>(parts).fill([-dy, dx]));
      const cut = pathLength(chainOf(pieces, "7"));
      expect(whole.compare(cut)).toBe(0);
      expect(cut.toNumber()).toBe(whole.toNumber());
      expect(whole.toNumber()).toBeCloseTo((roughly(steps) * parts) / 7, 5);
    }),
    { seed: 2, numRuns: sweep(500) },
  );
});

test("a detour far below the precision of doubles is longer", () => {
  const detour = pathLength([
    [0, 0],
    [1, "1e-200"],
    [2, 0],
  ]);
  expect(detour.compare(2)).toBe(1);
  expect(
    detour.compare(
      pathLength([
        [0, 0],
        [1, "2e-200"],
        [2, 0],
      ]),
    ),
  ).toBe(-1);
  expect(detour.toNumber()).toBe(2);
});

test("a length compares with any number", () => {
  const root = pathLength([
    [0, 0],
    [1, 1],
  ]);
  const numbers = [-Infinity, -2, 0, "1.41421356237309504880", "1.41421356237309504881", Infinity];
  expect(numbers.map((number) => root.compare(number))).toEqual([1, 1, 1, 1, -1, -1]);
  expect(root.toNumber()).toBe(Math.SQRT2);
  expect(
    pathLength([
      [0, 0],
      [0.3, 0.4],
    ]).compare(0.5),
  ).toBe(0);
  expect(pathLength([]).toNumber()).toBe(0);
});
