import fc from "fast-check";
import { expect, test } from "vitest";
import { pathLength, polygon, shortestPath, shortestPaths, visibilityGraph } from "../../../src/geometry/index.js";
import { ell } from "../../support/ell.js";
import { galleryOf, galleryWithPoints } from "../../support/grid-galleries.js";
import { oracleDistances, oracleSees } from "../../support/oracle.js";
import { sweep } from "../../support/sweep.js";

test("the visibility graph agrees with brute force", () => {
  fc.assert(
    fc.property(galleryWithPoints(8), ({ rings, points }) => {
      const expected = points.map((p, i) =>
        [...points.keys()].filter((j) => j !== i && oracleSees(rings, p, points[j])),
      );
      expect(visibilityGraph(galleryOf(rings), points)).toEqual(expected);
    }),
    { seed: 1, numRuns: sweep(300) },
  );
});

test("all pairs come once, the closest first, at the distances of Floyd and Warshall", () => {
  fc.assert(
    fc.property(galleryWithPoints(6, 5), ({ rings, points }) => {
      const table = oracleDistances(rings, points);
      const paths = [...shortestPaths(galleryOf(rings), points)];
      const pairs = points.flatMap((_, to) => points.slice(0, to).map((_, from) => `${from} ${to}`));
      expect(paths.map(({ from, to }) => `${from} ${to}`).sort()).toEqual(pairs.sort());
      for (const [i, { from, to, length, points: corners }] of paths.entries()) {
        expect(length.toNumber()).toBeCloseTo(table[from][to], 9);
        expect([corners[0], corners.at(-1)].map((p) => [p?.x, p?.y])).toEqual([points[from], points[to]]);
        expect(pathLength(corners).compare(length)).toBe(0);
        if (i > 0) expect(length.compare(paths[i - 1].length)).not.toBe(-1);
      }
    }),
    { seed: 2, numRuns: sweep(300) },
  );
});

test("a path takes the side of a pillar that is shorter by a hair", () => {
  const outline = [
    [0, 0],
    [10, 0],
    [10, 10],
    [0, 10],
  ];
  for (const [low, high, bend] of [
    ["3", `6.${"9".repeat(40)}`, 7],
    [`3.${"0".repeat(40)}1`, "7", 3],
  ] as const) {
    const room = polygon(outline, [
      [
        [4, 5],
        [5, low],
        [6, 5],
        [5, high],
      ],
    ]);
    expect(shortestPath(room, [0, 5], [10, 5])?.points.map((p) => p.y)).toEqual([5, bend, 5]);
  }
});

test("no path joins two rooms, and a point off the floor is named", () => {
  const floor = {
    rooms: [
      ell,
      polygon([
        [20, 0],
        [24, 0],
        [20, 3],
      ]),
    ],
  };
  expect(shortestPath(floor, [0, 0], [20, 0])).toBeUndefined();
  expect(shortestPath(floor, [24, 0], [20, 3])?.length.toNumber()).toBe(5);
  expect(visibilityGraph(floor).at(-1)).toEqual([6, 7]);
  expect([...shortestPaths(floor, [])]).toEqual([]);
  expect(() => shortestPath(floor, [0, 0], [15, 0])).toThrow("point 2, (15, 0), is not on the floor");
});
