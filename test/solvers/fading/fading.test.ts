import fc from "fast-check";
import { expect, test } from "vitest";
import { rational } from "../../../src/geometry/exact/rational.js";
import { polygon } from "../../../src/geometry/polygon/polygon.js";
import { readSolution } from "../../../src/io/formats/read-solution.js";
import { generate } from "../../../src/io/instances/generate.js";
import type { Solution } from "../../../src/problem/solution.js";
import { lighting } from "../../../src/solvers/fading/lighting.js";
import type { SolveOptions } from "../../../src/solvers/options.js";
import { solve } from "../../../src/solvers/solve.js";
import { verify } from "../../../src/solvers/verify.js";
import { InputError } from "../../../src/support/input-error.js";
import { caseGallery } from "../../support/cases.js";
import { galleryOf, gridPoints, gridRings, type Pair } from "../../support/grid-galleries.js";
import { oracleSees } from "../../support/oracle.js";
import { sweep } from "../../support/sweep.js";
import { ring } from "../fractional/galleries.js";

const METHODS = ["fading-continuous", "fading-discrete"];
const CONTINUOUS = { solver: "fading-continuous" } as const;
const box = (width: number, height: number) =>
  polygon([
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ]);

function expectBracket({ lowerBound, upperBound }: Solution, optimum: number, gap: number) {
  expect(lowerBound).toBeLessThanOrEqual(optimum);
  expect(upperBound).toBeGreaterThanOrEqual(optimum);
  expect(upperBound).toBeLessThanOrEqual(lowerBound * (1 + gap));
}

/** The light at a point by the survey's formula, sharing no code with the toolkit. */
function oracleLight(rings: Pair[][], { guards, weights = [], problem }: Solution, p: Pair) {
  const { alpha = 0, radius = Number.POSITIVE_INFINITY } = problem.fading ?? {};
  return guards.reduce((sum, guard, i) => {
    const distance = Math.hypot(guard.x - p[0], guard.y - p[1]);
    return distance < radius && oracleSees(rings, guard, p) ? sum + weights[i] * Math.max(1, distance) ** -alpha : sum;
  }, 0);
}

test.each([0, 0.5, 2, 3])("with alpha %d, the middle of a square decides its optimum", async (alpha) => {
  // The middle is √18 from every vertex, and one light there has the same distance to the corners.
  const optimum = 18 ** (alpha / 2);
  expectBracket(await solve(box(6, 6), { ...CONTINUOUS, alpha, positions: [[3, 3]], gap: 1e-6 }), optimum, 1e-6);
  expectBracket(
    await solve(box(6, 6), { solver: "fading-discrete", alpha, positions: [[3, 3]], epsilon: 0.05 }),
    optimum,
    0.05,
  );
  if (alpha >= 2) expectBracket(await solve(box(6, 6), { ...CONTINUOUS, alpha }), optimum, 1e-4);
});

test("without fading the optimum is that of fractional guards", async () => {
  const gallery = generate("simple-simple", { vertices: 40, seed: 2 });
  for (const cover of ["area", "walls"] as const) {
    const { upperBound } = await solve(gallery, { solver: "bs-2013", fractional: true, guards: "vertex", cover });
    expectBracket(await solve(gallery, { ...CONTINUOUS, alpha: 0, cover }), upperBound, 1e-4);
  }
});

test("the methods' bounds overlap, and dense sampling finds no point lit below 1", async () => {
  const fadings = fc.record({ alpha: fc.constantFrom(1, 2), radius: fc.constantFrom(undefined, 26, 30) });
  await fc.assert(
    fc.asyncProperty(gridRings(3), fadings, async (rings, fading) => {
      const gallery = galleryOf(rings);
      const fine = await solve(gallery, { ...CONTINUOUS, ...fading });
      const steps = await solve(gallery, { solver: "fading-discrete", ...fading });
      expect(fine.upperBound).toBeLessThanOrEqual(fine.lowerBound * 1.0001);
      if (!fading.radius) expect(steps.upperBound).toBeLessThanOrEqual(steps.lowerBound * 1.2);
      expect(Math.max(fine.lowerBound, steps.lowerBound)).toBeLessThanOrEqual(
        Math.min(fine.upperBound, steps.upperBound),
      );
      for (const solution of [fine, steps]) {
        const light = lighting(gallery, solution);
        for (const p of gridPoints(rings, 2).filter((one) => gallery.contains(one))) {
          const truth = oracleLight(rings, solution, p);
          expect(truth).toBeGreaterThanOrEqual(1);
          expect(light(p)).toBeCloseTo(truth, 8);
        }
        expect((await verify(gallery, readSolution(JSON.stringify(solution)))).faults).toEqual([]);
      }
    }),
    { seed: 1, numRuns: sweep(8) },
  );
});

test("a point exactly the radius away gets no light, and the points beside it do", async () => {
  // All four rims meet in the middle of the box, which is the only point that no corner reaches.
  await expect(solve(box(6, 8), { ...CONTINUOUS, radius: 5 })).rejects.toThrow(/cannot be lit.*\(3, 4\)/);
  const positions = [...box(6, 8).vertices, [3, 4]];
  const solution = await solve(box(6, 8), { ...CONTINUOUS, radius: 5, positions });
  expect(solution.upperBound).toBeLessThanOrEqual(solution.lowerBound * 1.0001);
  const light = lighting(box(6, 8), solution);
  for (const p of positions) expect(light(p)).toBeGreaterThanOrEqual(1);
  expect(lighting(box(6, 8), { problem: solution.problem, guards: [[0, 0]] })([3, 4])).toBe(0);
});

test("a gallery far from the origin needs the same light", async () => {
  const far = caseGallery("comb-far-from-origin");
  const [{ exactX, exactY }] = far.vertices;
  const near = polygon(far.vertices.map((p) => [p.exactX.subtract(exactX), p.exactY.subtract(exactY)]));
  const { upperBound } = await solve(near, { ...CONTINUOUS, gap: 1e-6 });
  expect((await solve(far, CONTINUOUS)).upperBound / upperBound).toBeCloseTo(1, 3);
});

test.each(METHODS)("%s with free positions beats the vertices, and claims no optimum", async (solver) => {
  const gallery = box(6, 4);
  const [vertex, free] = [await solve(gallery, { solver }), await solve(gallery, { solver, guards: "point" })];
  expect(vertex.problem).toEqual({ guards: "vertex", cover: "area", fading: { alpha: 2 } });
  expect(free).toMatchObject({ status: "feasible", ended: "finished", problem: { guards: "point" } });
  expect(free.upperBound).toBeLessThan(vertex.lowerBound);
  expect((await verify(gallery, free)).faults).toEqual([]);
  // Its bound holds for all positions, so for a fine grid too.
  const positions = gridPoints([[[6, 6]]], 1).filter((p) => gallery.contains(p));
  expect(free.lowerBound).toBeLessThan((await solve(gallery, { ...CONTINUOUS, positions, gap: 0.05 })).upperBound);
});

test("verify finds too little light, a false bound, and a guard off the given positions", async () => {
  const solution = await solve(ring, { ...CONTINUOUS, positions: (gallery) => gallery.outline });
  const { problem, guards, weights = [], witnessWeights = [] } = solution;
  expect((await verify(ring, readSolution(JSON.stringify(solution)))).notes?.join()).toMatch(/given positions only/);
  const dim = { problem, guards, weights: weights.map((weight) => weight * 0.999) };
  const { unseen = [] } = await verify(ring, dim);
  expect(lighting(ring, dim)(unseen)).toBeLessThan(1);
  const faultsWith = async (change: Partial<Solution>) =>
    (await verify(ring, { ...solution, ...change })).faults.join();
  const raised = witnessWeights.map((weight) => weight.multiply(rational(1.000001)));
  expect(await faultsWith({ witnessWeights: raised })).toMatch(/do not prove/);
  expect(await faultsWith({ problem: { ...problem, positions: undefined } })).toMatch(/do not prove/);
  expect(await faultsWith({ problem: { ...problem, positions: guards.slice(1) } })).toMatch(/not one of the given/);
  expect(await faultsWith({ problem: { ...problem, fading: { alpha: 2.01 } } })).toMatch(/is only/);
});

test("verify does not guess at a tie", async () => {
  const claim = { problem: { guards: "point", cover: "area", fading: { alpha: 2 } }, guards: [[3, 3]] } as const;
  expect((await verify(box(6, 6), { ...claim, weights: [18] })).faults.join()).toMatch(/too near 1/);
  expect((await verify(box(6, 6), { ...claim, weights: [18.00002] })).valid).toBe(true);
  expect((await verify(box(6, 6), { ...claim, weights: [17.99999] })).faults.join()).toMatch(/is only/);
});

test.each<[SolveOptions, RegExp]>([
  [{ epsilon: 0.1 }, /no use for the option epsilon/],
  [{ gap: 0 }, /at least 0.000001/],
  [{ radius: 0 }, /above 0/],
  [{ alpha: Number.POSITIVE_INFINITY }, /finite/],
  [{ alpha: 200 }, /too faint/],
  [{ radius: 3 }, /cannot be lit/],
  [{ radius: 0.01, guards: "point" }, /too small/],
  [{ positions: [] }, /cannot be lit/],
  [{ positions: [[0, 0]] }, /cannot be lit/],
  [{ positions: [[-1, 0]] }, /outside the polygon/],
  [{ positions: [[0, 0]], guards: "vertex" }, /cannot be "vertex"/],
])("%o is refused", async (options, message) => {
  const error = await solve(ring, { ...CONTINUOUS, ...options }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
