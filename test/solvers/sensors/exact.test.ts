// The code that decides covers by sensors, against an exact oracle. Galleries and guards lie on a grid, where much is
// collinear or on one circle, or a hair off it. Every range is a double right beside a distance that matters.

import fc from "fast-check";
import { expect, test } from "vitest";
import { bisector, compareDistance, moved } from "../../../src/geometry/exact/circles.js";
import { intersection } from "../../../src/geometry/exact/constructions.js";
import { Line } from "../../../src/geometry/exact/line.js";
import { unfiltered } from "../../../src/geometry/exact/point.js";
import { NONE } from "../../../src/geometry/visibility/view.js";
import { point, rational, verify } from "../../../src/index.js";
import { Site } from "../../../src/problem/site.js";
import { seededRandom } from "../../../src/support/random.js";
import { CELL, galleryOf, gridPoints, gridRings } from "../../support/grid-galleries.js";
import { sweep } from "../../support/sweep.js";
import {
  compare,
  ExactOracle,
  holds,
  lengthsAround,
  middleOf,
  squaredDistance,
  squaredGap,
  squareOf,
  tripleOf,
  turn,
} from "./exact-oracle.js";

const HAIRS = [0, 0, 0, 0, "1e-7", "-1e-12", "1e-15", "-1e-15", "1e-30", "-1e-30"];
const oneOf = (...choices) => fc.noBias(fc.constantFrom(...choices));

/** Where the grid lies. Either all coordinates are doubles, or none need be: thirds, tenths, and far from the origin. */
const placements = fc
  .oneof(
    fc.record({
      scale: oneOf(1, 1, `1/${2n ** 70n}`),
      shift: oneOf(0, 0, 2 ** 20),
      shear: oneOf(0),
      hasHairs: oneOf(false),
    }),
    fc.record({
      scale: oneOf(1, 0.1, "1/3", "1e-9", "1e9"),
      shift: oneOf(0, 0, "-1/7", "1e4", "30000001/3"),
      shear: oneOf(0, 0, 0, "1e-16", "-1e-9", "1/3"),
      hasHairs: oneOf(true, true, true, false),
    }),
  )
  .map(({ scale, shift, shear, hasHairs }) => ([x, y], [dx, dy] = [0, 0]) => {
    const place = (value, hair) =>
      [value, shift, hasHairs ? hair : 0]
        .map(rational)
        .reduce((sum, term) => sum.add(term))
        .multiply(rational(scale));
    return point(place(rational(shear).multiply(rational(y)).add(rational(x)), dx), place(y, dy));
  });

/** A gallery, and a source of places in it. */
const scenes = (largest) =>
  fc.tuple(gridRings(largest), placements, fc.noBias(fc.nat())).map(([rings, place, seed]) => {
    const gallery = galleryOf(rings.map((ring) => ring.map((vertex) => place(vertex))));
    const random = seededRandom(seed);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const grid = gridPoints(rings, CELL / 2);
    function somewhere() {
      const at = place(pick(grid), [pick(HAIRS), pick(HAIRS)]);
      return gallery.contains(at) ? at : somewhere();
    }
    return { gallery, rings: gallery.rings.map((ring) => ring.map(tripleOf)), pick, somewhere };
  });

/** The same point as the toolkit may come by it: given, without filters, or where two nearly parallel lines cross. */
function guisesOf(p) {
  const off = (dx, dy) => point(p.exactX.add(rational(dx)), p.exactY.add(rational(dy)));
  const crossing = intersection(new Line(off(-3, -1), off(3, 1)), new Line(off(-3, -1.001), off(6, 2.002)));
  return [p, unfiltered(p), crossing];
}

const hairs = fc.tuple(oneOf(...HAIRS), oneOf(...HAIRS));
const gridPlaces = fc.tuple(fc.tuple(fc.nat(12), fc.nat(12)), hairs);

test("a distance is compared exactly with the doubles on both sides of it", () => {
  const property = fc.property(placements, gridPlaces, gridPlaces, (place, one, other) => {
    const [a, b] = [place(...one), place(...other)];
    const square = squaredDistance(tripleOf(a), tripleOf(b));
    fc.pre(square[0] > 0n);
    const { short, enough } = lengthsAround(square);
    for (const length of [0, short * (1 - 1e-9), short * (1 - 1e-15), short, enough, enough * (1 + 1e-15)]) {
      const found = guisesOf(a).flatMap((p) => guisesOf(b).map((q) => compareDistance(p, q, length)));
      expect(new Set(found)).toEqual(new Set([compare(square, squareOf(length))]));
    }
  });
  fc.assert(property, { seed: 1, numRuns: sweep(1000) });
  expect(compareDistance(point(0.1, 0.1), point(0.4, 0.5), 0.5)).toBe(0);
});

test("a bisector has on its left just the points that are nearer to the first", () => {
  const property = fc.property(placements, gridPlaces, gridPlaces, hairs, (place, one, other, hair) => {
    const [a, b] = [place(...one), place(...other)];
    fc.pre(String(a) !== String(b));
    const [[ax, ay], [bx, by]] = [one[0], other[0]];
    for (const steps of [0, 0.5, -3]) {
      const p = place([(ax + bx) / 2 - steps * (by - ay), (ay + by) / 2 + steps * (bx - ax)], hair);
      const [toA, toB] = [a, b].map((end) => squaredDistance(tripleOf(end), tripleOf(p)));
      for (const guise of guisesOf(p)) expect(bisector(a, b).side(guise)).toBe(compare(toB, toA));
    }
  });
  fc.assert(property, { seed: 2, numRuns: sweep(1000) });
});

test("a point is moved without rounding", () => {
  const steps = fc.tuple(fc.integer({ min: -(2 ** 30), max: 2 ** 30 }), fc.noBias(fc.nat(90)));
  const property = fc.property(placements, gridPlaces, steps, steps, (place, start, ...both) => {
    const from = place(...start);
    const [dx, dy] = both.map(([top, bits]) => rational(`${top}/${2n ** BigInt(bits)}`));
    const found = moved(from, dx.toNumber(), dy.toNumber());
    expect(String(found)).toBe(String(point(from.exactX.add(dx), from.exactY.add(dy))));
  });
  fc.assert(property, { seed: 3, numRuns: sweep(3000) });
});

test("the limited expansion has all that is seen in range, nothing unseen, and no triangle far out of range", () => {
  const property = fc.property(scenes(4), ({ gallery, rings, pick, somewhere }) => {
    const site = new Site([gallery]);
    const origin = somewhere();
    const at = tripleOf(origin);
    const vertices = site.points.map(tripleOf);
    const triangles = site.triangles.map(({ corners }) => corners.map(tripleOf));
    const oracle = new ExactOracle(rings);
    oracle.cutAlong(
      triangles.flatMap(([a, b, c]) => [
        [a, b],
        [b, c],
        [c, a],
      ]),
    );
    oracle.add({ at, heading: 0, fov: 360 });
    const cells = oracle.pieces().map(({ cell, corners, sensors }) => ({
      middle: middleOf(cell),
      isSeen: sensors.length > 0,
      gap: squaredGap(corners, at),
    }));
    const gaps = triangles.map((corners) => squaredGap(corners, at));
    const ranges = [1, 2, 3].map(() => pick(gaps)).filter(([top]) => top > 0n);

    for (const range of [...ranges.map((square) => lengthsAround(square).enough), site.diameter]) {
      const { items, length } = site.conesOf(origin, site.trianglesAt(origin), range);
      const cones = Array.from({ length: length / 3 }, (_, i) => items.slice(3 * i, 3 * i + 3));
      const isInCone = ([triangle, right, left], p) =>
        holds(triangles[triangle], p) &&
        (right === NONE || turn(at, vertices[right], p) > 0) &&
        (left === NONE || turn(at, vertices[left], p) < 0);
      const wrong = cells.filter(({ middle, isSeen, gap }) => {
        const count = cones.filter((cone) => isInCone(cone, middle)).length;
        const isDue = isSeen && compare(gap, squareOf(range)) <= 0;
        return count < Number(isDue) || count > Number(isSeen);
      });
      expect(wrong).toEqual([]);
      const tooFar = squareOf(range + site.diameter / 1e4);
      expect(cones.filter(([triangle]) => compare(gaps[triangle], tooFar) > 0)).toEqual([]);
    }
  });
  fc.assert(property, { seed: 4, numRuns: sweep(200), endOnFailure: true });
});

/** Asks `verify`, and the oracle about any point that is said to be missed. */
async function isCover(gallery, sensors, problem, oracle) {
  const guards = sensors.map((sensor) => sensor.point);
  const headings = sensors.map((sensor) => sensor.heading);
  const { valid, unseen } = await verify(gallery, { problem, guards, ...(problem.fov < 360 && { headings }) });
  if (!valid) {
    expect(gallery.contains(unseen)).toBe(true);
    expect(oracle.coverersOf(tripleOf(unseen), problem.range).length, `${unseen}`).toBeLessThan(problem.times);
  }
  return valid;
}

test.each([
  { cover: "area", times: 1, fov: 360 },
  { cover: "area", times: 2, fov: 360 },
  { cover: "area", times: 1, fov: 90 },
  { cover: "area", times: 2, fov: 270 },
  { cover: "area", times: 1, fov: 360, atLeast: 14 },
  { cover: "walls", times: 1, fov: 360 },
  { cover: "walls", times: 3, fov: 360 },
  { cover: "walls", times: 1, fov: 180 },
] as const)("guards cover with the least range that does, and not with a hair less: %o", async (kind) => {
  const { cover, times, fov, atLeast } = { atLeast: 2, ...kind };
  const size = atLeast > 2 || fov < 360 ? 2 : 3;
  const property = fc.asyncProperty(scenes(size), async ({ gallery, rings, pick, somewhere }) => {
    const oracle = new ExactOracle(rings, cover);
    const sensors = [];
    const covers = (range) => isCover(gallery, sensors, { cover, times, fov, range }, oracle);
    const findDark = () => oracle.pieces().find((piece) => piece.sensors.length < times);
    const [a, b] = gallery.outline;
    const longRange = 6 * Math.hypot(a.x - b.x, a.y - b.y);

    // Each new guard looks into the dark, so the last that is left of it is often a sliver.
    for (let dark = findDark(); dark || sensors.length < atLeast; dark = findDark()) {
      const place = somewhere();
      const sensor = { point: place, at: tripleOf(place), heading: 45 * pick([0, 1, 2, 3, 4, 5, 6, 7]), fov };
      if (dark && !oracle.covers(sensor, middleOf(dark.cell))) continue;
      if (dark) expect(await covers(longRange)).toBe(false);
      sensors.push(sensor);
      oracle.add(sensor);
    }
    const { short, enough } = lengthsAround(oracle.squaredRangeNeeded(times));
    expect([await covers(short), await covers(enough)]).toEqual([false, true]);
  });
  await fc.assert(property, { seed: 5, numRuns: sweep(atLeast > 2 ? 20 : 60), endOnFailure: true });
});

test.each([1, 0.1, 1e-9])("a point just at the range is covered, at the scale %d", async (scale) => {
  const at = (x, y) => [x, y].map((value) => rational(value).multiply(rational(scale)));
  const gallery = galleryOf([[at(0, 0), at(12, 0), at(12, 8), at(0, 8)]]);
  const claim = { guards: [at(3, 4), at(9, 4)] };
  const [range] = at(5, 0).map((length) => length.toNumber());
  const { short } = lengthsAround(squareOf(range));
  expect((await verify(gallery, claim, { range })).valid).toBe(true);
  expect((await verify(gallery, claim, { range: short })).valid).toBe(false);
});
