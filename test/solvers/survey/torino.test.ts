import fc from "fast-check";
import { expect, test } from "vitest";
import { arrangement } from "../../../src/geometry/arrangement/arrangement.js";
import { pointAlong } from "../../../src/geometry/exact/constructions.js";
import { type Polygon, polygon } from "../../../src/geometry/polygon/polygon.js";
import { namedGallery } from "../../../src/io/instances/named.js";
import { SolverRun } from "../../../src/solvers/run.js";
import { solve } from "../../../src/solvers/solve.js";
import { mostIndependent } from "../../../src/solvers/survey/independent-witnesses.js";
import { indivisibleParts, seesBetweenEnds, wholeWalls } from "../../../src/solvers/survey/wall-parts.js";
import { ell } from "../../support/ell.js";
import { galleryOf, galleryWithPoints } from "../../support/grid-galleries.js";
import { sweep } from "../../support/sweep.js";

const runOn = (gallery: Polygon) => new SolverRun(gallery, {}, new AbortController().signal);

test("a guard that sees both ends of a wall need not see all of it", async () => {
  const run = runOn(
    polygon(
      [
        [0, 0],
        [9, 0],
        [9, 9],
        [0, 9],
      ],
      [
        [
          [4, 1],
          [5, 1],
          [5, 2],
          [4, 2],
        ],
      ],
    ),
  );
  const [bottom, right] = await wholeWalls(run);
  const guard = run.view(pointAlong(run.gallery.vertices[2], run.gallery.vertices[3], "1/2"));
  expect([bottom.from, bottom.to].every((end) => guard.contains(end.origin))).toBe(true);
  expect([seesBetweenEnds(guard, bottom), seesBetweenEnds(guard, right)]).toEqual([false, true]);
});

test("an edge is indivisible if whoever sees a witness sees all of it", async () => {
  const run = runOn(ell);
  const parts = await wholeWalls(run);
  const found = await indivisibleParts(run, parts, [parts[2].from]);
  expect([...found].map((part) => part.wall).sort()).toEqual([0, 1, 2]);
});

test("the largest family of disjoint views is as large as brute force finds", async () => {
  await fc.assert(
    fc.asyncProperty(galleryWithPoints(9), async ({ rings, points }) => {
      const gallery = galleryOf(rings);
      const { views, light } = arrangement(gallery, points);
      const subsets = Array.from({ length: 2 ** views.length }, (_, set) =>
        [...views.keys()].filter((i) => (set >> i) & 1),
      );
      const disjoint = subsets.filter((set) =>
        light.every((avp) => set.filter((i) => avp.seenBy.includes(i)).length < 2),
      );
      expect((await mostIndependent(runOn(gallery), views)).length).toBe(
        Math.max(...disjoint.map((set) => set.length)),
      );
    }),
    { seed: 1, numRuns: sweep(40) },
  );
});

test("splitting edges lowers the edge cover to the wall optimum", async () => {
  const gallery = namedGallery("single-optimum");
  const whole = await solve(gallery, { solver: "torino-2008", patience: 0 });
  const split = await solve(gallery, { solver: "torino-2008" });
  const exact = await solve(gallery, { solver: "c+bs-2013", cover: "walls" });
  expect([whole.rounds.length, split.upperBound]).toEqual([1, exact.lowerBound]);
  expect(whole.upperBound).toBeGreaterThan(split.upperBound);
});

test("the 2011 version adds a guard for the interior", async () => {
  const gallery = namedGallery("walls-not-interior");
  expect(await solve(gallery, { solver: "torino-2008" })).toMatchObject({ lowerBound: 3, upperBound: 3 });
  expect(await solve(gallery, { solver: "torino-2011" })).toMatchObject({ lowerBound: 3, upperBound: 4 });
});
