import fc from "fast-check";
import { expect, test } from "vitest";
import { Rational, rational, rationalOfDouble } from "../../../src/geometry/exact/rational.js";
import { polygon } from "../../../src/geometry/polygon/polygon.js";
import { readSolution } from "../../../src/io/formats/read-solution.js";
import type { Claim } from "../../../src/problem/verdict.js";
import { reportedBounds } from "../../../src/solvers/fractional/bounds.js";
import { exactVertex } from "../../../src/solvers/fractional/exact-vertex.js";
import { solve } from "../../../src/solvers/solve.js";
import { verify } from "../../../src/solvers/verify.js";
import { atOnce } from "../../../src/support/pauses.js";
import { caseGallery } from "../../support/cases.js";
import { ring } from "./galleries.js";

const faultsOf = async (claim: Claim, gallery = ring) => (await verify(gallery, claim)).faults.join("; ");
const solution = await solve(ring, { solver: "bs-2010" });

test("a stored solution is confirmed, and the verdict says what was checked", async () => {
  const { valid, notes } = await verify(ring, readSolution(JSON.stringify(solution)));
  expect(valid).toBe(true);
  expect(notes?.join()).toMatch(/exact arithmetic.*less than 1.5, for guards anywhere/);
  const bare = await verify(ring, { guards: ring.outline, weights: [0.5, 0.5, 0.5] });
  expect(bare.notes?.join()).toMatch(/did not check a lower bound/);
});

test("there is no tolerance on the light", async () => {
  const { valid, faults, unseen } = await verify(ring, {
    guards: ring.outline,
    weights: [0.5, 0.5, 0.49999999999999994],
  });
  expect(valid).toBe(false);
  expect(faults[0]).toMatch(/is only 49999999999999997\/50000000000000000/);
  expect(unseen && ring.contains(unseen)).toBe(true);
  expect(await faultsOf({ guards: [], weights: [] })).toMatch(/is only 0/);
});

test("false claims are found", async () => {
  const { witnessWeights = [], witnesses } = solution;
  expect(await faultsOf({ ...solution, weights: [0.4, 0.5, 0.5] })).toMatch(/but the exact weight 1\/2/);
  expect(await faultsOf({ ...solution, lowerBound: 1.4, upperBound: 1.4 })).toMatch(/add up to 1.5/);
  expect(await faultsOf({ ...solution, witnessWeights: undefined })).toMatch(/prove at most 1/);
  expect(await faultsOf({ ...solution, witnessWeights: witnessWeights.map(() => "3/5") })).toMatch(/sees 6\/5/);
  expect(await faultsOf({ ...solution, witnesses: [[-1, -1], ...witnesses.slice(1)] })).toMatch(/not in the polygon/);
  const short = witnessWeights.with(0, witnessWeights[0].subtract(rational("1e-30")));
  expect(await faultsOf({ ...solution, witnessWeights: short })).toMatch(/optimal, but the exact bounds/);
  await expect(faultsOf({ ...solution, witnessWeights: witnessWeights.map(() => -1) })).rejects.toThrow(/negative/);
  await expect(faultsOf({ ...solution, weights: [1] })).rejects.toThrow(/1 weights for 3/);
});

test("a bound for vertex guards is no bound for a guard on a light vertex", async () => {
  const gallery = caseGallery("kernel-is-a-point");
  const vertex = await solve(gallery, { solver: "bs-2010", guards: "vertex" });
  expect(vertex.lowerBound).toBeGreaterThan(1);
  expect(await faultsOf({ ...vertex, problem: { guards: "point", cover: "area" } }, gallery)).toMatch(/do not prove/);
  expect((await solve(gallery, { solver: "bs-2010" })).upperBound).toBe(1);
});

test("when only walls count, the point that lacks light is on a wall", async () => {
  const room = polygon(
    [
      [0, 0],
      [12, 0],
      [12, 12],
      [0, 12],
    ],
    [
      [
        [2, 3],
        [7, 3],
        [7, 4],
        [2, 4],
      ],
      [
        [8, 2],
        [9, 2],
        [9, 7],
        [8, 7],
      ],
    ],
  );
  const walls = await solve(room, { solver: "bs-2010", guards: "vertex", cover: "walls" });
  expect(await faultsOf(walls, room)).toBe("");
  const dimmed = {
    problem: walls.problem,
    guards: walls.guards,
    weights: walls.weights?.map((weight) => weight * 0.99),
  };
  const { unseen } = await verify(room, dimmed);
  expect(unseen && room.mesh.isOnBoundary(unseen)).toBe(true);
});

test("bounds that differ are reported apart, and on their own sides", () => {
  const positive = fc.bigInt({ min: 1n, max: 10n ** 20n });
  fc.assert(
    fc.property(positive, positive, (top, bottom) => {
      const lower = new Rational(top, bottom);
      const upper = lower.add(rational("1e-60"));
      const [low, high] = reportedBounds(lower, upper);
      expect(rationalOfDouble(low).compare(lower)).toBeLessThanOrEqual(0);
      expect(rationalOfDouble(high).compare(upper)).toBeGreaterThanOrEqual(0);
      expect(new Set(reportedBounds(lower, lower)).size).toBe(1);
    }),
    { seed: 1 },
  );
});

test("an LP's vertex is recovered exactly from its tight constraints", () => {
  const third = 1 / 3 + 1e-12;
  const constraints = [
    [0, 1],
    [0, 2],
    [0, 3],
    [1, 2, 3],
    [0, 1, 2],
  ];
  expect(atOnce(exactVertex([2 * third, third, third, third], constraints))).toEqual({
    parts: [2n, 1n, 1n, 1n],
    unit: 3n,
  });
  expect(atOnce(exactVertex([0.25, 0.75], [[0, 1]]))).toBeUndefined();
});
