import fc from "fast-check";
import { expect, test } from "vitest";
import { arrangement } from "../../../src/geometry/arrangement/arrangement.js";
import { Coverage } from "../../../src/geometry/arrangement/coverage.js";
import { darkRegions } from "../../../src/geometry/arrangement/dark-regions.js";
import { type Point, point } from "../../../src/geometry/exact/point.js";
import { rational } from "../../../src/geometry/exact/rational.js";
import { view } from "../../../src/geometry/visibility/triangular-expansion.js";
import { caseGallery } from "../../support/cases.js";
import { exactRingArea } from "../../support/exact-area.js";
import { CELL, galleryOf, galleryWithPoints, gridPoints } from "../../support/grid-galleries.js";
import { oracleSees } from "../../support/oracle.js";
import { sweep } from "../../support/sweep.js";

const runs = { seed: 1, numRuns: sweep(200) };
const sorted = (ids: Iterable<number>) => [...ids].sort((a, b) => a - b);
const areaOf = (rings: readonly (readonly Point[])[]) =>
  rings.reduce((sum, ring) => sum.add(exactRingArea(ring)), rational(0)).toString();

test("faces tile the floor and each view, and every AVP knows who sees it", () => {
  fc.assert(
    fc.property(galleryWithPoints(6), ({ rings, points }) => {
      const gallery = galleryOf(rings);
      const { faces, light, views } = arrangement(gallery, points);
      expect(areaOf(faces.flatMap((face) => face.rings))).toBe(areaOf(gallery.rings));
      expect(faces.every(({ rings }) => rings.every((ring, i) => exactRingArea(ring).sign() === (i ? -1 : 1)))).toBe(
        true,
      );
      views.forEach((one, i) => {
        expect(areaOf(faces.filter((face) => face.seenBy.includes(i)).flatMap((face) => face.rings))).toBe(
          areaOf([one.boundary]),
        );
      });
      for (const avp of [...faces, ...light]) {
        expect(sorted(avp.seenBy)).toEqual([...points.keys()].filter((i) => oracleSees(rings, points[i], avp.point)));
      }
    }),
    runs,
  );
});

test("no point sees more than some light AVP, nor less than some shadow AVP", () => {
  fc.assert(
    fc.property(galleryWithPoints(12), ({ rings, points }) => {
      const gallery = galleryOf(rings);
      const { faces, light, shadow, views } = arrangement(gallery, points);
      const grid = gridPoints(rings, CELL / 2).map(([x, y]) => point(x, y));
      for (const place of [...faces.flatMap((face) => face.corners), ...grid.filter((p) => gallery.contains(p))]) {
        const seers = [...views.keys()].filter((i) => views[i].contains(place));
        expect(light.some((avp) => seers.every((i) => avp.seenBy.includes(i)))).toBe(true);
        expect(shadow.some((avp) => avp.seenBy.every((i) => seers.includes(i)))).toBe(true);
      }
    }),
    runs,
  );
});

test("an affine map to where doubles fail changes no AVP", () => {
  const maps = fc.constantFrom(["1/3", "1/7"], ["1e-200", "0"], ["1/8", "1e17"], ["1e400", "0"]);
  fc.assert(
    fc.property(galleryWithPoints(8), maps, ({ rings, points }, [scale, shift]) => {
      const place = (v: number) => rational(v).multiply(rational(scale)).add(rational(shift));
      const move = ([x, y]: number[]) => point(place(2 * x + y), place(x - 3 * y));
      const summary = ({ faces, light }: ReturnType<typeof arrangement>) =>
        [faces, light].map((avps) => avps.map((avp) => `${avp.kind} ${sorted(avp.seenBy)}`).sort());
      const moved = arrangement(galleryOf(rings.map((ring) => ring.map(move))), points.map(move));
      expect(summary(moved)).toEqual(summary(arrangement(galleryOf(rings), points)));
      expect(moved.light.every((avp) => avp.seenBy.every((i) => moved.views[i].contains(avp.point)))).toBe(true);
    }),
    { ...runs, numRuns: runs.numRuns / 2 },
  );
});

test("the dark regions are the faces that nobody sees", () => {
  fc.assert(
    fc.property(galleryWithPoints(5), ({ rings, points }) => {
      const gallery = galleryOf(rings);
      const regions = darkRegions(gallery, points);
      const unseen = arrangement(gallery, points).faces.filter((face) => face.seenBy.length === 0);
      expect(regions.map((region) => areaOf(region.pieces)).sort()).toEqual(
        unseen.map((face) => areaOf(face.rings)).sort(),
      );
      for (const { point: spot } of regions.flatMap((region) => [region, ...region.walls])) {
        expect(gallery.contains(spot) && !points.some((guard) => oracleSees(rings, guard, spot))).toBe(true);
      }
    }),
    runs,
  );
});

test("coverage that follows changing guards matches a fresh start", () => {
  fc.assert(
    fc.property(galleryWithPoints(6), fc.array(fc.nat(63), { minLength: 4 }), ({ rings, points }, subsets) => {
      const gallery = galleryOf(rings);
      const views = points.map((p) => view(gallery, p));
      const coverage = new Coverage(gallery.mesh);
      for (const subset of subsets) {
        const guards = views.filter((_, i) => (subset >> i) & 1);
        coverage.replace(guards);
        expect(areaOf(coverage.darkPieces().map((piece) => piece.corners))).toBe(
          areaOf(darkRegions(gallery, guards).flatMap((r) => r.pieces)),
        );
      }
    }),
    { ...runs, numRuns: runs.numRuns / 2 },
  );
});

test.each([
  ["kernel-is-a-point", "vertex"],
  ["kernel-is-a-segment", "edge"],
])("views that only touch make a light AVP in %s", (name, kind) => {
  const gallery = caseGallery(name);
  const witnesses = gallery.convexVertices;
  const seeAll = arrangement(gallery, witnesses).light.filter((avp) => avp.seenBy.length === witnesses.length);
  expect(seeAll.map((avp) => avp.kind)).toEqual([kind]);
});

test("a floor that touching rings cut in two has seers on both sides", () => {
  const gallery = galleryOf([
    [
      [0, 0],
      [8, 0],
      [8, 4],
      [0, 4],
    ],
    [
      [4, 0],
      [5, 2],
      [4, 4],
      [3, 2],
    ],
  ]);
  const { faces, light } = arrangement(gallery, [
    [0, 0],
    [8, 0],
  ]);
  expect(new Set(faces.map((face) => `${face.seenBy}`))).toEqual(new Set(["0", "1"]));
  expect(light.filter((avp) => avp.seenBy.length === 2).map((avp) => `${avp.point}`)).toEqual(["(4, 0)", "(4, 4)"]);
});
