import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arrangement, generate, type Polygon, polygon, readSolution, solve, verify } from "../../src/index.js";
import { galleryOf, gridRings } from "../support/grid-galleries.js";
import { sweep } from "../support/sweep.js";

/** What each problem asks of the colours that see one face. */
const RULES = {
  chromatic: (seen: number[]) => seen.length > 0 && new Set(seen).size === seen.length,
  "conflict-free": (seen: number[]) => seen.some((colour) => seen.filter((other) => other === colour).length === 1),
};
type Name = keyof typeof RULES;

const verticesOf = (gallery: Polygon) => [...new Map(gallery.vertices.map((vertex) => [`${vertex}`, vertex])).values()];

/** Tries every colour, and none, at every vertex. A face is judged once its last seer has been chosen. */
function bruteForce(gallery: Polygon, problem: Name) {
  const vertices = verticesOf(gallery);
  const faces = arrangement(gallery, vertices).faces.map((face) => [...face.seenBy]);
  const endingAt = vertices.map((_, vertex) => faces.filter((seers) => Math.max(...seers) === vertex));
  const extend = (colours: number[], count: number): boolean => {
    const isFine = (seers: number[]) => RULES[problem](seers.map((seer) => colours[seer]).filter(Boolean));
    if (colours.length > 0 && !endingAt[colours.length - 1].every(isFine)) return false;
    if (colours.length === vertices.length) return true;
    return Array.from({ length: count + 1 }).some((_, colour) => extend([...colours, colour], count));
  };
  let count = 1;
  while (!extend([], count)) count++;
  return count;
}

describe.each(Object.keys(RULES) as Name[])("%s", (problem) => {
  const onGrid = gridRings(5)
    .filter((rings) => rings.flat().length >= 8 && rings.flat().length <= 14)
    .map((rings) => galleryOf(rings));
  const scattered = fc.nat(10_000).map((seed) => generate("simple", { vertices: 13, seed }));

  test("the colours are as few as by brute force, and verify confirms that from the stored solution", async () => {
    const values = new Set<number>();
    const property = fc.asyncProperty(fc.oneof(onGrid, scattered), async (gallery) => {
      const solution = await solve(gallery, { problem });
      expect(solution).toMatchObject({ status: "optimal", value: bruteForce(gallery, problem) });
      expect((await verify(gallery, readSolution(JSON.stringify(solution)))).faults).toEqual([]);
      values.add(solution.value as number);

      // With every face as a witness the formula is the whole problem, so it must not refute the optimum.
      const witnesses = arrangement(gallery, gallery.vertices).faces.map((face) => face.point);
      const guards = verticesOf(gallery);
      const bound = (solution.value as number) + 1;
      const numbers = { value: guards.length, upperBound: guards.length, valueBound: bound, lowerBound: bound };
      const claim = {
        ...solution,
        ...numbers,
        status: "feasible" as const,
        guards,
        colours: [...guards.keys()],
        witnesses,
      };
      expect((await verify(gallery, claim)).faults.join()).toMatch(/formula can be satisfied/);
    });
    await fc.assert(property, { seed: 1, numRuns: sweep(200) });
    expect(values.size).toBeGreaterThan(1);
  });

  test("verify rejects a wrong colour, a dropped guard, and a value or a bound that is too good", async () => {
    const gallery = generate("simple", { vertices: 60, seed: 1 });
    const solution = await solve(gallery, { problem });
    const { guards, colours = [] } = solution;
    const value = solution.value as number;
    const faultsOf = async (changes: object) => (await verify(gallery, { ...solution, ...changes })).faults.join();
    const claim = (count: number) => ({ value: count, valueBound: count, lowerBound: count, upperBound: count });
    expect(await faultsOf({})).toBe("");
    expect(await faultsOf({ ...claim(1), colours: colours.map(() => 0) })).toMatch(/colour/);
    expect(await faultsOf({ guards: guards.slice(0, 2), colours: colours.slice(0, 2) })).not.toBe("");
    expect(await faultsOf(claim(value - 1))).not.toBe("");
    expect(await faultsOf({ ...claim(guards.length), colours: guards.map((_, i) => i) })).toMatch(/bound/);
  });

  test("a run that is cut short keeps an acceptable answer, and repeats exactly", async () => {
    const gallery = generate("simple", { vertices: 150, seed: 2 });
    const cut = () => solve(gallery, { problem, workLimit: 2e7 });
    const solution = await cut();
    expect(solution.ended).toBe("work-limit");
    expect((await verify(gallery, solution)).faults).toEqual([]);
    expect(await cut()).toMatchObject({ guards: solution.guards, colours: solution.colours, work: solution.work });
  });
});

test("views that only touch do not conflict", async () => {
  // Both guards stand on the line y = 0, with the two reflex vertices. One sees what is above it, and one what is below.
  const gallery = polygon([
    [0, 0],
    [1, 0],
    [1, -1],
    [3, 0],
    [2, 0],
    [2, 1],
  ]);
  const guards = [
    [0, 0],
    [3, 0],
  ] as [number, number][];
  expect(arrangement(gallery, guards).light.map((avp) => avp.kind)).toContain("edge");
  const solution = await solve(gallery, { problem: "chromatic" });
  const verdict = await verify(gallery, { ...solution, guards, colours: [0, 0] });
  expect(verdict.faults).toEqual([]);
});
