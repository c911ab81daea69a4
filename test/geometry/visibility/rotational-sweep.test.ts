import fc from "fast-check";
import { expect, test } from "vitest";
import { midpoint } from "../../../src/geometry/exact/constructions.js";
import { type Point, point } from "../../../src/geometry/exact/point.js";
import { interiorPoint } from "../../../src/geometry/polygon/interior-point.js";
import type { Polygon } from "../../../src/geometry/polygon/polygon.js";
import { PointIndex } from "../../../src/geometry/visibility/point-index.js";
import { sweptView } from "../../../src/geometry/visibility/rotational-sweep.js";
import { view } from "../../../src/geometry/visibility/triangular-expansion.js";
import type { View } from "../../../src/geometry/visibility/view.js";
import { generate } from "../../../src/io/instances/generate.js";
import { unfilteredGallery } from "../../../src/solvers/arithmetic.js";
import { caseGallery, caseOptima } from "../../support/cases.js";
import { CELL, galleryOf, galleryWithPoints, gridPoints } from "../../support/grid-galleries.js";
import { sweep } from "../../support/sweep.js";

const shapeOf = ({ boundary, windows, cones }: View, seen: number[]) => ({
  sides: boundary.map((from, i) => `${from} ${boundary[(i + 1) % boundary.length]}`).sort(),
  windows: windows.map(({ chord, litOnLeft }) => `${chord.start} ${chord.end} ${litOnLeft}`).sort(),
  triangles: [...cones.filter((_, i) => i % 3 === 0).sort()],
  seen: seen.sort(),
});

function expectAgreement(gallery: Polygon, origins: Point[], targets: Point[]) {
  const ways = [gallery, unfilteredGallery(gallery)].flatMap((room) => {
    const index = new PointIndex(room.mesh, targets);
    return [view, sweptView].map((algorithm) => (origin: Point) => {
      const one = algorithm(room, origin);
      return JSON.stringify(shapeOf(one, index.seenBy(one)));
    });
  });
  for (const origin of origins) {
    const [first, ...others] = ways.map((way) => way(origin));
    expect(others).toEqual([first, first, first]);
  }
}

const samples = (gallery: Polygon) => [
  ...gallery.vertices,
  ...gallery.edges.map(midpoint),
  ...gallery.triangles.map(interiorPoint),
];

test("both algorithms in both arithmetics agree exactly on degenerate galleries", () => {
  fc.assert(
    fc.property(galleryWithPoints(8), ({ rings, points }) => {
      const [origins, targets] = [points, gridPoints(rings, CELL / 2)].map((list) => list.map(([x, y]) => point(x, y)));
      expectAgreement(galleryOf(rings), origins, targets);
    }),
    { seed: 1, numRuns: sweep(80) },
  );
});

test.each(caseOptima)("they agree in $name", ({ name }) => {
  const gallery = caseGallery(name);
  const points = samples(gallery);
  expectAgreement(
    gallery,
    points.filter((_, i) => i % 4 === 0),
    points,
  );
});

test.each(["simple-simple", "von-koch"] as const)("they agree in a %s gallery", (kind) => {
  const gallery = generate(kind, { vertices: 60, seed: 1 });
  const points = samples(gallery);
  expectAgreement(
    gallery,
    points.filter((_, i) => i % 4 === 0),
    points,
  );
});

test("the sweep refuses a point outside", () => {
  expect(() => sweptView(caseGallery("triangle"), [4, 4])).toThrow("(4, 4) lies outside");
});
