import fc from "fast-check";
import { expect, test } from "vitest";
import { rowsOf } from "../../../src/discrete/set-cover/matrix.js";
import { arrangement } from "../../../src/geometry/arrangement/arrangement.js";
import { cutPiece } from "../../../src/geometry/arrangement/convex-shape.js";
import { seenFrom } from "../../../src/geometry/arrangement/sight.js";
import { midpoint, pointAlong } from "../../../src/geometry/exact/constructions.js";
import { point, toPoint } from "../../../src/geometry/exact/point.js";
import { comparePoints, onSegment, orientation, samePoint } from "../../../src/geometry/exact/predicates.js";
import { rational } from "../../../src/geometry/exact/rational.js";
import { crossings } from "../../../src/geometry/exact/segments.js";
import { shootRay } from "../../../src/geometry/visibility/ray.js";
import { view } from "../../../src/geometry/visibility/triangular-expansion.js";
import { sightMatrix } from "../../../src/solvers/sight-matrix.js";
import { seededRandom } from "../../../src/support/random.js";
import { ell } from "../../support/ell.js";
import { exactRingArea } from "../../support/exact-area.js";
import { galleryOf, galleryWithPoints, gridRings } from "../../support/grid-galleries.js";
import { oracleSees } from "../../support/oracle.js";
import { sweep } from "../../support/sweep.js";

const pair = fc.tuple(fc.nat(4), fc.nat(4)).map(toPoint);
const sidesOf = (ring) => ring.map((from, i) => ({ from, to: ring[(i + 1) % ring.length] }));
const areaOf = (rings) => String(rings.map(exactRingArea).reduce((a, b) => a.add(b), rational(0)));

test("the crossings of two segments are the ends of what they share", () => {
  const property = fc.property(pair, pair, pair, pair, (a, b, c, d) => {
    const found = crossings([a, b], [c, d]);
    const isShared = (p) => onSegment(a, b, p) && onSegment(c, d, p);
    const shared = [a, b, c, d].filter(isShared).sort(comparePoints);
    const cross = orientation(a, b, c) * orientation(a, b, d) < 0 && orientation(c, d, a) * orientation(c, d, b) < 0;
    expect(found.every(isShared)).toBe(true);
    if (cross) expect(found).toHaveLength(1);
    else expect(found.map(String)).toEqual([...new Set([shared[0], shared.at(-1)].filter(Boolean).map(String))]);
  });
  fc.assert(property, { seed: 1, numRuns: sweep(1000) });
});

test("cuts keep a piece's area, part it by side, and leave coordinates short", () => {
  const lines = fc.array(
    fc.tuple(pair, pair).filter(([a, b]) => !samePoint(a, b)),
    { maxLength: 10 },
  );
  const property = fc.property(lines, (knives) => {
    let pieces = [[point(0, 0), point(0, 4), point(4, 3), point(4, 0)]];
    for (const [a, b] of knives) {
      const cuts = pieces.map((piece) => cutPiece(piece, [a, b]));
      for (const [left, right] of cuts.filter((parts) => parts.length === 2)) {
        expect(left.every((p) => orientation(a, b, p) >= 0) && right.every((p) => orientation(a, b, p) <= 0)).toBe(
          true,
        );
      }
      pieces = cuts.flat();
      expect(areaOf(pieces)).toBe("14");
    }
    expect(pieces.flat().every((corner) => corner.exact().w < 100n)).toBe(true);
  });
  fc.assert(property, { seed: 2, numRuns: sweep(50) });
});

test.each([
  ["reflex", ell.outline],
  [
    "flat",
    [
      [0, 0],
      [1, 1],
      [2, 2],
    ],
  ],
  [
    "a star",
    [
      [0, 3],
      [2, -3],
      [-3, 1],
      [3, 1],
      [-2, -3],
    ],
  ],
])("a piece that is %s is refused", (_, ring) => {
  expect(() =>
    cutPiece(ring, [
      [0, 0],
      [1, 2],
    ]),
  ).toThrow(/must be convex/);
});

test("a ray ends at the last point that its start sees", () => {
  const property = fc.property(galleryWithPoints(6), ({ rings, points }) => {
    const gallery = galleryOf(rings);
    const [from, ...aims] = points.map(toPoint);
    for (const aim of aims.filter((p) => !samePoint(p, from))) {
      const end = shootRay(gallery, from, aim);
      const beyond = samePoint(end, from) ? pointAlong(from, aim, "1/10000") : pointAlong(from, end, "10001/10000");
      expect(onSegment(from, pointAlong(from, aim, 100), end)).toBe(true);
      expect([oracleSees(rings, from, end), oracleSees(rings, from, beyond)]).toEqual([true, false]);
    }
  });
  fc.assert(property, { seed: 3, numRuns: sweep(150) });
});

/** What `from` sees of a side only changes where the side meets a line from it through a vertex. */
function seesSomeOf(rings, from, shape) {
  if (shape.length > 2 && sidesOf(shape).every((side) => orientation(side.from, side.to, from) >= 0)) return true;
  const rays = rings.flat().map((vertex) => [from, pointAlong(from, toPoint(vertex), 1e6)]);
  return sidesOf(shape).some((side) => {
    const stops = [side.from, side.to, ...rays.flatMap((ray) => crossings(ray, side))].sort(comparePoints);
    return [side.from, ...sidesOf(stops).slice(0, -1).map(midpoint)].some((to) => oracleSees(rings, from, to));
  });
}

/** Walls, diagonals, triangles and parts of those, and points in general position. */
const scenes = fc.tuple(gridRings(5), fc.nat()).map(([rings, seed]) => {
  const random = seededRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const share = () => `${1 + Math.floor(random() * 1008)}/1009`;
  const { triangles, edges } = galleryOf(rings);
  const inside = ([a, b, c]) => pointAlong(a, pointAlong(b, c, share()), share());
  const [wall, triangle, other] = [pick(edges), pick(triangles), pick(triangles)];
  const shapes = [
    [wall.from, wall.to],
    pick(triangles),
    triangle.slice(1),
    [inside(triangle), inside(triangle)],
    sidesOf(other).map(midpoint),
  ];
  return { rings, shapes, points: Array.from({ length: 8 }, () => inside(pick(triangles))) };
});

test("a segment or a piece sees the points that see some of it", () => {
  const property = fc.property(scenes, ({ rings, shapes, points }) => {
    const gallery = galleryOf(rings);
    const matrix = sightMatrix(gallery, shapes, points);
    shapes.forEach((shape, column) => {
      const sight = seenFrom(gallery, shape);
      const seen = [...points.keys()].filter((i) => seesSomeOf(rings, points[i], shape));
      const isInPieces = (p) =>
        sight.pieces.some((piece) => sidesOf(piece).every((side) => orientation(side.from, side.to, p) >= 0));
      expect([...points.keys()].filter((i) => sight.contains(points[i]))).toEqual(seen);
      expect([...rowsOf(matrix, column)]).toEqual(seen);
      expect(isInPieces(points[0])).toBe(seen.includes(0));
    });
  });
  fc.assert(property, { seed: 4, numRuns: sweep(30) });
});

test("a point sees its view, and a witness with an extent is seen if all of it is", () => {
  const property = fc.property(scenes, ({ rings, shapes, points }) => {
    const gallery = galleryOf(rings);
    const matrix = sightMatrix(gallery, points, shapes);
    points.slice(0, 3).forEach((from, column) => {
      const { boundary } = view(gallery, from);
      expect(areaOf(seenFrom(gallery, from).pieces)).toBe(areaOf([boundary]));
      // No shape holds a hole, so it is seen whole if its sides are.
      const isWhole = (shape) =>
        sidesOf(shape).every((side) => {
          const stops = [side.from, side.to, ...sidesOf(boundary).flatMap((edge) => crossings(edge, side))].sort(
            comparePoints,
          );
          return sidesOf(stops)
            .slice(0, -1)
            .every((stretch) => oracleSees(rings, from, midpoint(stretch)));
        });
      expect([...rowsOf(matrix, column)]).toEqual([...shapes.keys()].filter((row) => isWhole(shapes[row])));
    });
  });
  fc.assert(property, { seed: 5, numRuns: sweep(30) });
});

test("a shape that leaves the gallery is refused as a seer, and is not seen whole", () => {
  const across = [
    [2, 1],
    [1, 2],
  ];
  expect(() => seenFrom(ell, across)).toThrow("the shape (2, 1), (1, 2) lies at least partly outside the polygon");
  expect(() => sightMatrix(ell, [[0, 0]], [[...across, [0, 0]]])).toThrow(/the witness .* partly outside/);
  expect(() => sightMatrix(ell, [[3, 3]], [])).toThrow("the candidate (3, 3) lies outside the polygon");
  expect([seenFrom(ell, [0, 0]).contains(across), seenFrom(ell, [0, 0]).meets(across)]).toEqual([false, true]);
});

test("two faces are neighbours if they share a stretch of boundary", () => {
  const property = fc.property(galleryWithPoints(3, 4), ({ rings, points }) => {
    const overlay = arrangement(galleryOf(rings), points);
    const sides = new Map(overlay.faces.map((face) => [face, face.rings.flatMap(sidesOf)]));
    for (const face of overlay.faces) {
      const touches = (other) =>
        sides.get(face).some((a) => sides.get(other).some((b) => crossings(a, b).length === 2));
      const expected = overlay.faces.flatMap((other, i) => (other !== face && touches(other) ? [i] : []));
      expect(
        overlay
          .neighbours(face)
          .map((other) => overlay.faces.indexOf(other))
          .sort((a, b) => a - b),
      ).toEqual(expected);
    }
  });
  fc.assert(property, { seed: 6, numRuns: sweep(25) });
  expect(() => arrangement(ell, [[2, 1]]).neighbours(arrangement(ell, [[2, 1]]).faces[0])).toThrow(/this arrangement/);
});
