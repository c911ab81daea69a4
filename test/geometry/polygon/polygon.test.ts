import fc from "fast-check";
import { expect, test } from "vitest";
import { ringArea } from "../../../src/geometry/exact/area.js";
import { orientation } from "../../../src/geometry/exact/predicates.js";
import { polygon } from "../../../src/geometry/polygon/polygon.js";
import { InputError } from "../../../src/support/input-error.js";
import { CELL, galleryOf, gridPoints, gridRings, type Pair, twiceArea } from "../../support/grid-galleries.js";
import { sweep } from "../../support/sweep.js";

const cross = (a: Pair, b: Pair, c: Pair) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
const wallsOf = (rings: Pair[][]) => rings.flatMap((ring) => ring.map((a, i) => [a, ring[(i + 1) % ring.length]]));
const winding = (ring: Pair[], p: Pair) =>
  wallsOf([ring]).reduce(
    (sum, [a, b]) => sum + (a[1] > p[1] !== b[1] > p[1] && cross(a, b, p) > 0 === b[1] > p[1] ? cross(a, b, p) : 0),
    0,
  );
const isOn = ([a, b]: Pair[], p: Pair) =>
  cross(a, b, p) === 0 && (a[0] - p[0]) * (b[0] - p[0]) + (a[1] - p[1]) * (b[1] - p[1]) <= 0;

test("the triangles tile the floor, whichever way the rings run", () => {
  fc.assert(
    fc.property(gridRings(8), fc.nat(7), (rings, turned) => {
      const gallery = galleryOf(rings.map((ring, i) => ((turned >> (i % 3)) & 1 ? ring.toReversed() : ring)));
      const area = rings.reduce((sum, ring) => sum + twiceArea(ring) / 2, 0);
      expect(gallery.triangles.every(([a, b, c]) => orientation(a, b, c) > 0)).toBe(true);
      expect([gallery.area, gallery.triangles.reduce((sum, t) => sum + ringArea(t), 0)]).toEqual([area, area]);
    }),
    { seed: 1, numRuns: sweep(300) },
  );
});

test("point location agrees with winding numbers", () => {
  fc.assert(
    fc.property(gridRings(), (rings) => {
      const gallery = galleryOf(rings);
      const points = gridPoints(rings, CELL / 3);
      const onWall = (p: Pair) => wallsOf(rings).some((wall) => isOn(wall, p));
      const inside = points.filter((p) => onWall(p) || rings.reduce((sum, ring) => sum + winding(ring, p), 0) === 1);
      expect(points.filter((p) => gallery.contains(p))).toEqual(inside);
    }),
    { seed: 1, numRuns: sweep(60) },
  );
});

test("random rings are accepted exactly when brute force finds them valid", () => {
  const ring = (most: number, low: number, high: number) =>
    fc.uniqueArray(fc.noBias(fc.tuple(fc.integer({ min: low, max: high }), fc.integer({ min: low, max: high }))), {
      minLength: 3,
      maxLength: most,
      selector: String,
    });
  const square: Pair[] = [
    [0, 0],
    [4, 0],
    [4, 4],
    [0, 4],
  ];
  const samples = gridPoints([[[4, 4]]], 1 / 16).map(([x, y]): Pair => [x + 1 / 1024, y + 1 / 65536]);
  const outcomes = new Set<boolean>();
  fc.assert(
    fc.property(
      fc.oneof(fc.constant(square), ring(6, 0, 4)),
      fc.array(ring(3, 0, 4), { maxLength: 2 }),
      (outline, holes) => {
        const rings = [outline, ...holes];
        const walls = wallsOf(rings);
        const clash = ([a, b]: Pair[], [c, d]: Pair[]) =>
          (cross(a, b, c) * cross(a, b, d) < 0 && cross(c, d, a) * cross(c, d, b) < 0) ||
          new Set([a, b, c, d].filter((p) => isOn([a, b], p) && isOn([c, d], p)).map(String)).size > 1;
        const cover = (p: Pair) =>
          rings.reduce((sum, r, i) => sum + (i ? -1 : 1) * winding(r, p) * Math.sign(twiceArea(r)), 0);
        const isValid =
          rings.every((r) => twiceArea(r) !== 0) &&
          !walls.some((a, i) => walls.slice(0, i).some((b) => clash(a, b))) &&
          samples.every((p) => [0, 1].includes(cover(p)));
        outcomes.add(isValid);
        if (isValid)
          expect(polygon(outline, holes).triangles.every(([a, b, c]) => orientation(a, b, c) > 0)).toBe(true);
        else expect(() => polygon(outline, holes)).toThrow(InputError);
      },
    ),
    { seed: 1, numRuns: sweep(1200) },
  );
  expect(outcomes.size).toBe(2);
});

test("a sweep line that crosses thousands of walls keeps them in order", () => {
  const teeth = Array.from({ length: 1500 }, (_, i): Pair[] => [
    [9 + (i % 7), 2 * i],
    [9 + (i % 7), 2 * i + 1],
    [1 + (i % 5), 2 * i + 1],
    [1 + (i % 5), 2 * i + 2],
  ]);
  const gallery = polygon([[0, 0], ...teeth.flat(), [0, 3000]]);
  expect(gallery.triangles.reduce((sum, t) => sum + Math.abs(ringArea(t)), 0)).toBe(gallery.area);
});

test("a fault is named with its ring and its place", () => {
  const square = (low: number, high: number): Pair[] => [
    [low, low],
    [high, low],
    [high, high],
    [low, high],
  ];
  expect(() => polygon(square(0, 9), [square(1, 8), square(3, 4)])).toThrow("hole 2 lies inside hole 1 at (3, 3)");
  expect(() => polygon(square(0, 4), [square(6, 7)])).toThrow("hole 1 lies outside the outline at (6, 6)");
  expect(() =>
    polygon([
      [0, 0],
      [4, 4],
      [4, 0],
      [0, 4],
    ]),
  ).toThrow(/edge \(0, 0\)–\(4, 4\) of the outline crosses edge/);
  expect(() =>
    polygon([
      [0, 0],
      [4, "x"],
      [4, 0],
    ]),
  ).toThrow('vertex 2 of the outline: "x" is not a number');
});
