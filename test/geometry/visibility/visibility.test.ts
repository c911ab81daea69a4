import fc from "fast-check";
import { expect, test } from "vitest";
import { midpoint, pointAlong } from "../../../src/geometry/exact/constructions.js";
import { point } from "../../../src/geometry/exact/point.js";
import { onSegment } from "../../../src/geometry/exact/predicates.js";
import { rational } from "../../../src/geometry/exact/rational.js";
import { isInsideRing } from "../../../src/geometry/polygon/interior-point.js";
import { PointIndex } from "../../../src/geometry/visibility/point-index.js";
import { sees } from "../../../src/geometry/visibility/sees.js";
import { view } from "../../../src/geometry/visibility/triangular-expansion.js";
import { caseGallery, caseOptima } from "../../support/cases.js";
import { exactRingArea } from "../../support/exact-area.js";
import { CELL, galleryOf, galleryWithPoints, gridPoints } from "../../support/grid-galleries.js";
import { oracleSees } from "../../support/oracle.js";
import { sweep } from "../../support/sweep.js";

test("views, their rings and the point index agree with brute force", () => {
  fc.assert(
    fc.property(galleryWithPoints(4), ({ rings, points }) => {
      const gallery = galleryOf(rings);
      const targets = gridPoints(rings, CELL / 2).map(([x, y]) => point(x, y));
      const index = new PointIndex(gallery.mesh, targets);
      for (const origin of points) {
        const expected = [...targets.keys()].filter((i) => oracleSees(rings, origin, targets[i]));
        const one = view(gallery, origin);
        const ring = one.boundary;
        const inRing = (i: number) =>
          isInsideRing(ring, targets[i]) || ring.some((a, k) => onSegment(a, ring[(k + 1) % ring.length], targets[i]));
        expect([...targets.keys()].filter((i) => one.contains(targets[i]))).toEqual(expected);
        expect([...targets.keys()].filter(inRing)).toEqual(expected);
        expect(index.seenBy(one).sort((a, b) => a - b)).toEqual(expected);
      }
    }),
    { seed: 1, numRuns: sweep(80) },
  );
});

test.each(caseOptima)("seeing is mutual in $name, on walls, on their lines and a hair off them", ({ name }) => {
  const gallery = caseGallery(name);
  const hair = rational("1e-250");
  const points = gallery.edges
    .slice(0, 8)
    .flatMap((edge) => [edge.from, midpoint(edge), pointAlong(edge.from, edge.to, "3/2")])
    .flatMap((p) => [p, point(p.exactX.add(hair), p.exactY), point(p.exactX, p.exactY.subtract(hair))])
    .filter((p) => gallery.contains(p));
  const index = new PointIndex(gallery.mesh, points);
  const seen = points.map((p) => new Set(index.seenBy(view(gallery, p))));
  expect(seen.every((row, i) => row.has(i) && [...row].every((j) => seen[j].has(i)))).toBe(true);
});

test("a line of sight that grazes both sides sees nothing beyond", () => {
  const gallery = caseGallery("sight-line-grazes-both-sides");
  expect([sees(gallery, [0, 2], [7, 2]), sees(gallery, [0, 2], [12, 2])]).toEqual([true, false]);
});

test("a point where rings touch sees to both sides", () => {
  const { boundary } = view(caseGallery("hole-touches-the-outline"), [4, 0]);
  expect(exactRingArea(boundary).toString()).toBe("128/3");
});

test("a point outside has no view", () => {
  expect(() => view(caseGallery("triangle"), [4, 4])).toThrow("(4, 4) lies outside");
  expect(sees(caseGallery("triangle"), [4, 4], [0, 0])).toBe(false);
});
