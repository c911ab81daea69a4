import fc from "fast-check";
import { expect, test } from "vitest";
import { holmCorrected } from "../../../src/study/analysis/statistics/holm.js";
import { signedRankTest } from "../../../src/study/analysis/statistics/signed-rank.js";

test("the signed-rank test gives SciPy's exact p-value for Darwin's maize heights", () => {
  const heights = [6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75];
  expect(signedRankTest(heights)).toBe(0.041259765625);
});

test("for many differences, with ties and zeros, it gives SciPy's asymptotic p-value", () => {
  const differences = Array.from({ length: 500 }, (_, i) => ((((i + 1) * 37) % 101) - 47) / 10);
  expect(signedRankTest(differences)).toBeCloseTo(0.023656578, 7);
});

test("it agrees with trying every choice of signs", () => {
  const check = (all) => {
    const values = all.filter((d) => d !== 0);
    const count = (test) => values.filter((other) => test(Math.abs(other))).length;
    const ranks = values.map((d) => count((x) => x < Math.abs(d)) + (count((x) => x === Math.abs(d)) + 1) / 2);
    const statistic = (signOf) => Math.abs(ranks.reduce((sum, rank, i) => sum + rank * signOf(i), 0));
    const seen = statistic((i) => Math.sign(values[i]));
    const choices = Array.from({ length: 2 ** values.length }, (_, bits) =>
      statistic((i) => ((bits >> i) & 1) * 2 - 1),
    );
    expect(signedRankTest(all)).toBeCloseTo(choices.filter((s) => s >= seen).length / choices.length, 12);
  };
  fc.assert(fc.property(fc.array(fc.integer({ min: -4, max: 4 }), { maxLength: 10 }), check), { seed: 1 });
});

test("Holm's correction multiplies by the tests left, and never lets a larger p overtake", () => {
  expect(holmCorrected([0.01, 0.04, null, 0.03, 0.005])).toEqual([0.03, 0.06, null, 0.06, 0.02]);
  expect(holmCorrected([0.6, 0.7])).toEqual([1, 1]);
});
