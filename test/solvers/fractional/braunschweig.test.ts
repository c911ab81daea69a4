import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LinearProgram } from "../../../src/discrete/set-cover/linear-program.js";
import { coverMatrix, transpose } from "../../../src/discrete/set-cover/matrix.js";
import { arrangement } from "../../../src/geometry/arrangement/arrangement.js";
import { type Rational, rational } from "../../../src/geometry/exact/rational.js";
import { polygon } from "../../../src/geometry/polygon/polygon.js";
import { generate } from "../../../src/io/instances/generate.js";
import { SEPARATORS } from "../../../src/solvers/fractional/separators.js";
import type { SolveOptions } from "../../../src/solvers/options.js";
import { solve } from "../../../src/solvers/solve.js";
import { verify } from "../../../src/solvers/verify.js";
import { InputError } from "../../../src/support/input-error.js";
import { caseGallery, caseOptima } from "../../support/cases.js";
import { CELL, galleryOf, gridPoints, gridRings } from "../../support/grid-galleries.js";
import { oracleSees } from "../../support/oracle.js";
import { sweep } from "../../support/sweep.js";
import { ring, stopAfter } from "./galleries.js";

const ONE = rational(1);
const sum = (weights: readonly Rational[] = []) => weights.reduce((a, b) => a.add(b), rational(0));
const FRACTIONAL = { solver: "bs-2013", fractional: true } as const;

describe("fractional guards", () => {
  test("a triangular ring takes three halves, in every version", async () => {
    for (const solver of ["bs-2010", "bs-2012", "bs-2013"]) {
      const solution = await solve(ring, { solver, fractional: true });
      expect(solution).toMatchObject({ status: "optimal", lowerBound: 1.5, upperBound: 1.5, weights: [0.5, 0.5, 0.5] });
    }
  });

  test("a brute-force oracle confirms both sets of weights on degenerate galleries", async () => {
    await fc.assert(
      fc.asyncProperty(gridRings(4), fc.constantFrom("area", "walls"), async (rings, cover) => {
        const gallery = galleryOf(rings);
        const solution = await solve(gallery, { ...FRACTIONAL, cover, ...stopAfter(15) });
        const { guards, witnesses, exactWeights, witnessWeights, status } = solution;
        for (const p of gridPoints(rings, CELL / 3).filter((one) => gallery.contains(one))) {
          const load = sum(witnessWeights?.filter((_, i) => oracleSees(rings, witnesses[i], p)));
          const light = sum(exactWeights?.filter((_, i) => oracleSees(rings, guards[i], p)));
          expect(load.compare(ONE)).toBeLessThanOrEqual(0);
          if (cover === "area") expect(light.compare(ONE)).toBeGreaterThanOrEqual(0);
        }
        expect(status === "optimal").toBe(sum(exactWeights).equals(sum(witnessWeights)));
        expect((await verify(gallery, solution)).faults).toEqual([]);
      }),
      { seed: 1, numRuns: sweep(30) },
    );
  });

  test("vertex guards reach the value of the LP on all shadow AVPs of the vertices' arrangement", async () => {
    const denominators = new Set<bigint>();
    for (let seed = 4; seed <= 6; seed++) {
      const gallery = generate("simple-simple", { vertices: 80, seed });
      const { shadow } = arrangement(gallery, gallery.vertices);
      const program = await LinearProgram.create(
        transpose(
          coverMatrix(
            shadow.map((face) => face.seenBy),
            gallery.vertices.length,
          ),
        ),
      );
      const { objective } = await program.solve();
      program.dispose();
      const solution = await solve(gallery, { ...FRACTIONAL, guards: "vertex" });
      expect(solution.status).toBe("optimal");
      expect(solution.upperBound).toBeCloseTo(objective, 6);
      for (const weight of solution.exactWeights ?? []) denominators.add(weight.denominator);
    }
    // Some weight is no double, so the bounds met by exact arithmetic.
    expect([...denominators].some((denominator) => denominator & (denominator - 1n))).toBe(true);
  });

  const variants: SolveOptions[] = [
    ...(["primal-first", "dual-first", "both", "alternate"] as const).map((schedule) => ({ schedule })),
    ...SEPARATORS.flatMap((separator) => [{ primalSeparator: separator }, { dualSeparator: separator }]),
    { initialGuards: "single-vertex", witnesses: "single-vertex" },
    { initialGuards: "every-other-vertex", witnesses: "every-other-vertex" },
    { initialGuards: "all-vertices", witnesses: "all-vertices" },
    { initialGuards: "all-vertices", witnesses: "reflex-edges" },
    { initialGuards: () => [], witnesses: () => [] },
  ];

  test("every schedule, separator and initial set finds the same optimum, by ways that differ", async () => {
    const gallery = generate("simple-simple", { vertices: 80, seed: 5 });
    const { upperBound } = await solve(gallery, { ...FRACTIONAL, guards: "vertex" });
    const ways = new Set<string>();
    for (const variant of variants) {
      const solution = await solve(gallery, { ...FRACTIONAL, guards: "vertex", ...variant });
      expect(solution).toMatchObject({ status: "optimal", upperBound });
      ways.add(solution.rounds.map((round) => [round.witnesses, round.candidates]).join());
      const free = await solve(ring, { ...FRACTIONAL, ...variant, ...stopAfter(30) });
      expect(free.lowerBound <= 1.5 && free.upperBound >= 1.5).toBe(true);
    }
    expect(ways.size).toBeGreaterThan(10);
  });

  test("a witness update gets the convex pieces of a shadow", async () => {
    const areas: number[][] = [];
    const update: SolveOptions["update"] = (dark) => {
      areas.push([dark.area, dark.pieces.reduce((total, piece) => total + polygon(piece).area, 0)]);
      return [dark.point];
    };
    await solve(generate("ortho", { vertices: 30, seed: 1 }), {
      ...FRACTIONAL,
      witnesses: "single-vertex",
      update,
      ...stopAfter(4),
    });
    expect(areas.length).toBeGreaterThan(0);
    for (const [whole, parts] of areas) expect(parts).toBeCloseTo(whole, 6);
  });

  test("a gap ends the search early", async () => {
    const gallery = generate("ortho-ortho", { vertices: 60, seed: 1 });
    const { ended, status, lowerBound, upperBound } = await solve(gallery, { ...FRACTIONAL, gap: 1 });
    expect([ended, status]).toEqual(["finished", "feasible"]);
    expect(upperBound).toBeLessThanOrEqual(2 * lowerBound);
  });
});

describe("whole guards", () => {
  test.each(caseOptima)("the bounds bracket the known optima of $name", async ({ name, point, vertex }) => {
    const gallery = caseGallery(name);
    for (const [solver, guards, optimum] of [
      ["bs-2013", "point", point],
      ["bs-2012", "vertex", vertex],
    ] as const) {
      const solution = await solve(gallery, { solver, guards, ...stopAfter(60) });
      expect(solution.lowerBound).toBeLessThanOrEqual(optimum);
      expect(solution.upperBound).toBe(optimum);
      expect((await verify(gallery, solution)).faults).toEqual([]);
    }
  });

  test("cuts close a gap that the LP leaves", async () => {
    // Two triangular rings, joined by a passage whose side arm needs a guard of its own. The LP saves a half on each.
    const half = [
      [28, 20],
      [28, 30],
      [38, 30],
      [19, 70],
      [0, 30],
      [27, 30],
    ];
    const hole = [
      [6, 34],
      [32, 34],
      [19, 61],
    ];
    const mirrored = (points: number[][]) => points.map(([x, y]) => [x, -y]).reverse();
    const gallery = polygon([...half, ...mirrored(half), [28, -1], [50, 0], [28, 1]], [hole, mirrored(hole)]);
    for (const guards of ["point", "vertex"] as const) {
      const without = await solve(gallery, { solver: "bs-2013", guards, cuts: "none", ...stopAfter(60) });
      expect(without).toMatchObject({ status: "feasible", lowerBound: 4, upperBound: 5 });
      for (const cuts of ["all", "set-cover", "edge-cover"] as const) {
        const solution = await solve(gallery, { solver: "bs-2013", guards, cuts, ...stopAfter(200) });
        expect(solution).toMatchObject({ status: "optimal", lowerBound: 5 });
      }
    }
  });

  test("cuts never cut off the optimum that the default solver proves", async () => {
    const kinds = fc.record({ guards: fc.constantFrom("point", "vertex"), cover: fc.constantFrom("area", "walls") });
    await fc.assert(
      fc.asyncProperty(gridRings(7), kinds, async (rings, problem) => {
        const gallery = galleryOf(rings);
        const known = await solve(gallery, { ...problem, ...stopAfter(60) });
        const solution = await solve(gallery, { solver: "bs-2013", ...problem, ...stopAfter(30) });
        expect(solution.lowerBound).toBeLessThanOrEqual(known.upperBound);
        expect(solution.upperBound).toBeGreaterThanOrEqual(known.lowerBound);
        expect((await verify(gallery, solution)).faults).toEqual([]);
      }),
      { seed: 2, numRuns: sweep(30) },
    );
  });
});

test.each(["bs-2010", "bs-2012", "bs-2013", "fading-discrete", "fading-continuous"])(
  "%s covers when it is stopped",
  async (solver) => {
    const gallery = generate("ortho-ortho", { vertices: 60, seed: 1 });
    for (const [options, ended] of [
      [{ timeLimit: 0 }, "time-limit"],
      [stopAfter(1), "interrupted"],
    ] as const) {
      const solution = await solve(gallery, { solver, ...options });
      expect(solution.ended).toBe(ended);
      expect((await verify(gallery, solution)).faults).toEqual([]);
    }
  },
);

test.each<[SolveOptions, RegExp]>([
  [{ solver: "bs-2010", fractional: false }, /only fractional/],
  [{ solver: "bs-2010", cuts: "all" }, /no use for the option cuts/],
  [{ ...FRACTIONAL, cuts: "all" }, /cuts is only for whole guards/],
  [{ ...FRACTIONAL, setCover: "dca" }, /setCover is only for whole guards/],
  [{ solver: "bs-2012", schedule: "both" }, /schedule is only for fractional/],
  [{ solver: "bs-2013", alpha: 2 }, /no use for the option alpha/],
  [{ fractional: true }, /no use for the option fractional/],
  [{ solver: "bs-2013", initialGuards: () => [[-5, -5]] }, /outside the polygon/],
  [{ solver: "bs-2013", guards: "vertex", initialGuards: () => [[1, 0]] }, /not a vertex/],
])("%o is refused", async (options, message) => {
  const error = await solve(ring, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
