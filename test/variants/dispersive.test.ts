import fc from "fast-check";
import { expect, test } from "vitest";
import { comb, darkRegions, pathLength, polygon, readSolution, solve, verify } from "../../src/index.js";
import { galleryOf, gridRings, type Pair } from "../support/grid-galleries.js";
import { oracleDistances } from "../support/oracle.js";
import { sweep } from "../support/sweep.js";

/** Tries every set of vertices that is farther apart than the best so far. */
function bruteForce(rings: Pair[][]) {
  const gallery = galleryOf(rings);
  const vertices = [...new Map(rings.flat().map((vertex) => [`${vertex}`, vertex])).values()];
  const distance = oracleDistances(rings, vertices);
  let best = 0;
  const extend = (chosen: number[], least: number, next: number) => {
    if (least <= best + 1e-9) return;
    if (
      chosen.length > 0 &&
      darkRegions(
        gallery,
        chosen.map((i) => vertices[i]),
      ).length === 0
    )
      best = least;
    for (let v = next; v < vertices.length; v++)
      extend([...chosen, v], Math.min(least, ...chosen.map((u) => distance[u][v])), v + 1);
  };
  extend([], Infinity, 0);
  return best;
}

test("the distance is that of brute force, and verify confirms it from the stored solution", async () => {
  const values = new Set<number>();
  const tiny = gridRings(5).filter((rings) => rings.flat().length >= 8 && rings.flat().length <= 22);
  await fc.assert(
    fc.asyncProperty(tiny, async (rings) => {
      const solution = await solve(galleryOf(rings), { problem: "dispersive" });
      expect(solution.status).toBe("optimal");
      expect(solution.value).toBeCloseTo(bruteForce(rings), 8);
      expect((await verify(galleryOf(rings), readSolution(JSON.stringify(solution)))).faults).toEqual([]);
      values.add(solution.value as number);
    }),
    { seed: 1, numRuns: sweep(200) },
  );
  expect(values.size).toBeGreaterThan(4);
});

test("one guard has no closest pair", async () => {
  const solution = await solve(
    polygon([
      [0, 0],
      [4, 0],
      [4, 4],
      [0, 4],
    ]),
    { problem: "dispersive" },
  );
  expect(solution).toMatchObject({ status: "optimal", value: Infinity });
  expect(solution.guards).toHaveLength(1);
});

test("verify rejects a dropped guard and an inflated value", async () => {
  const gallery = comb(4);
  const solution = await solve(gallery, { problem: "dispersive" });
  const faultsOf = async (changes: object) => (await verify(gallery, { ...solution, ...changes })).faults.join();
  expect(await faultsOf({})).toBe("");
  expect(pathLength(solution.paths?.[0] ?? []).toNumber()).toBe(solution.value);
  expect(await faultsOf({ guards: solution.guards.slice(1) })).not.toBe("");
  const far = pathLength([
    [0, 0],
    [1000, 0],
  ]);
  const inflated = { value: 1000, lowerBound: 1000, upperBound: 1000, valueBound: 1000 };
  expect(await faultsOf({ ...inflated, exactValue: far, exactValueBound: far })).toMatch(/1000/);
});
