import fc from "fast-check";
import { expect, test } from "vitest";
import { darkRegions } from "../../../src/geometry/arrangement/dark-regions.js";
import { polygon } from "../../../src/geometry/polygon/polygon.js";
import { generate, instanceClasses } from "../../../src/io/instances/generate.js";
import { solve } from "../../../src/solvers/solve.js";
import { shrinkGallery } from "../../../src/study/analysis/shrink-gallery.js";
import { sweep } from "../../support/sweep.js";

const isOrthogonal = ({ edges }) => edges.every(({ from, to }) => from.x === to.x || from.y === to.y);

test("shrinking keeps the polygon valid and the test true", async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...instanceClasses),
    fc.nat(99),
    fc.nat(3),
    async (name, seed, least) => {
      const gallery = generate(name, { vertices: 40, seed });
      const holds = (one) => one.reflexVertices.length >= least && darkRegions(one, [one.vertices[0]]).length > 0;
      fc.pre(holds(gallery));
      const small = await shrinkGallery(gallery, holds);
      expect([holds(polygon(small.outline, small.holes)), small.vertices.length <= 12]).toEqual([true, true]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: sweep(60) });
});

test("it reaches known smallest galleries, in small whole numbers", async () => {
  const gallery = generate("ortho-ortho", { vertices: 40, seed: 1 });
  const holed = await shrinkGallery(gallery, (one) => one.holes.length > 0);
  expect(holed.rings.map((ring) => ring.length)).toEqual([3, 3]);
  expect(holed.vertices.flatMap(({ x, y }) => [x, y]).filter((v) => !Number.isInteger(v) || v > 100)).toEqual([]);
  // An orthogonal gallery needs two guards from 8 vertices on (Kahn, Klawe and Kleitman).
  const needsTwo = async (one) => isOrthogonal(one) && (await solve(one)).lowerBound >= 2;
  expect((await shrinkGallery(gallery, needsTwo)).vertices.length).toBe(8);
});

test("a stop gives the smallest so far, and a wrong test is refused", async () => {
  const gallery = generate("ortho", { vertices: 40, seed: 1 });
  const stop = new AbortController();
  const passed = [];
  function passTwo(one) {
    if (passed.push(one) > 2) stop.abort();
    return true;
  }
  expect(await shrinkGallery(gallery, passTwo, { signal: stop.signal })).toBe(passed[1]);
  await expect(shrinkGallery(gallery, () => false)).rejects.toThrow("the test is false");
  await expect(shrinkGallery(gallery, () => 3)).rejects.toThrow("true or false");
});
