import fc from "fast-check";
import { expect, test } from "vitest";
import { darkRegions } from "../../../src/geometry/arrangement/dark-regions.js";
import { type Point, point } from "../../../src/geometry/exact/point.js";
import { onSegment } from "../../../src/geometry/exact/predicates.js";
import { isInsideRing } from "../../../src/geometry/polygon/interior-point.js";
import { isStarShaped, kernel } from "../../../src/geometry/polygon/kernel.js";
import { caseGallery, caseOptima } from "../../support/cases.js";
import { CELL, galleryOf, gridPoints, gridRings } from "../../support/grid-galleries.js";

const holds = (ring: Point[], p: Point) =>
  ring.length > 0 && (isInsideRing(ring, p) || ring.some((a, i) => onSegment(a, ring[(i + 1) % ring.length], p)));

test("the kernel holds exactly the points that see everything", () => {
  const sizes = new Set<number>();
  fc.assert(
    fc.property(gridRings(3), (rings) => {
      const gallery = galleryOf(rings);
      const corners = kernel(gallery);
      sizes.add(Math.min(3, corners.length));
      for (const p of gridPoints(rings, CELL / 2)
        .map(([x, y]) => point(x, y))
        .concat(corners))
        expect(holds(corners, p)).toBe(gallery.contains(p) && darkRegions(gallery, [p]).length === 0);
    }),
    { seed: 1, numRuns: 150 },
  );
  expect([...sizes].sort()).toEqual([0, 1, 2, 3]);
});

test.each(caseOptima)("$name is star-shaped if one guard is enough", ({ name, point: optimum }) => {
  expect(isStarShaped(caseGallery(name))).toBe(optimum === 1);
});
