import fc from "fast-check";
import { expect, test } from "vitest";
import { arrangement } from "../../src/geometry/arrangement/arrangement.js";
import { darkRegions } from "../../src/geometry/arrangement/dark-regions.js";
import { midpoint } from "../../src/geometry/exact/constructions.js";
import { polygon } from "../../src/geometry/polygon/polygon.js";
import { sees } from "../../src/geometry/visibility/sees.js";
import { view } from "../../src/geometry/visibility/triangular-expansion.js";
import { comb, namedGallery } from "../../src/io/instances/named.js";
import { inducedGrid, regularGrid } from "../../src/strategies/grid-witnesses.js";
import { avpLateCorners } from "../../src/strategies/guard-placements.js";
import { chwaPoints, completeAvps, hiddenCorners, shadowAvps } from "../../src/strategies/initial-witnesses.js";
import { WITNESS_STRATEGIES } from "../../src/strategies/names.js";
import { darkInteriorAndEdges, darkNearVertices } from "../../src/strategies/witness-updates.js";
import { isWitnessable, isWitnessSet } from "../../src/strategies/witnessability.js";
import { caseGallery, caseOptima } from "../support/cases.js";
import { ell } from "../support/ell.js";
import { CELL, galleryOf, gridPoints, gridRings } from "../support/grid-galleries.js";

const pillar = polygon(
  [
    [0, 0],
    [9, 0],
    [9, 9],
    [0, 9],
  ],
  [
    [
      [3, 3],
      [6, 3],
      [6, 6],
      [3, 6],
    ],
  ],
);

test("each strategy gives the points that one counts by hand", () => {
  const counts = Object.entries(WITNESS_STRATEGIES).map(([name, strategy]) => [
    name,
    strategy(ell).length,
    strategy(pillar).length,
  ]);
  expect(counts).toEqual([
    ["single-vertex", 1, 1],
    ["every-other-vertex", 3, 4],
    ["all-vertices", 6, 8],
    ["convex-vertices", 5, 4],
    ["hidden-corners", 2, 2],
    ["chwa-points", 2, 4],
    ["extended-chwa-points", 3, 8],
    ["reflex-edges", 2, 4],
    ["regular-grid", 8, 16],
    ["induced-grid", 8, 16],
    ["complete-avps", 5, arrangement(pillar, pillar.vertices).faces.length],
    ["shadow-avps", 2, arrangement(pillar, pillar.vertices).shadow.length],
  ]);
});

test("the induced grid lists each crossing once, also where three extensions meet", () => {
  const outline: [number, number][] = [
    [0, 0],
    [12, 0],
    [12, 12],
    [0, 12],
  ];
  const gallery = polygon(outline, [
    [
      [2, 6],
      [4, 6],
      [2, 8],
    ],
    [
      [6, 2],
      [8, 2],
      [6, 4],
    ],
    [
      [8, 8],
      [10, 10],
      [10, 8],
    ],
  ]);
  const places = inducedGrid(gallery).map(String);
  expect([places.includes("(6, 6)"), new Set(places).size]).toEqual([true, places.length]);
});

test.each(caseOptima)("all strategies stay on the floor of $name", ({ name }) => {
  const gallery = caseGallery(name);
  for (const strategy of Object.values(WITNESS_STRATEGIES)) {
    const points = strategy(gallery);
    expect(points.length > 0 && points.every((point) => gallery.contains(point))).toBe(true);
  }
  expect(regularGrid(gallery).length).toBeLessThan((gallery.vertices.length / 2 + 3) ** 2);
  expect(shadowAvps(gallery).length).toBeLessThanOrEqual(completeAvps(gallery).length);
});

test("AGSol's update takes the inside, the walls' middles and the shadow's ends", () => {
  const [dark] = darkRegions(ell, [[2, 1]]);
  const points = darkInteriorAndEdges(dark);
  expect(points.filter((point) => !sees(ell, [2, 1], point)).length).toBe(4);
  expect(
    points
      .filter((point) => sees(ell, [2, 1], point))
      .map(String)
      .sort(),
  ).toEqual(["(0, 1)", "(1, 1)"]);
});

test.each(caseOptima)(
  "the hidden corners of $name are not seen by each other, and see all other corners",
  ({ name }) => {
    const gallery = caseGallery(name);
    const hidden = hiddenCorners(gallery);
    const views = hidden.map((corner) => view(gallery, corner));
    expect(hidden.filter((corner, i) => views.slice(0, i).some((one) => one.contains(corner)))).toEqual([]);
    expect(gallery.convexVertices.filter((corner) => !views.some((one) => one.contains(corner)))).toEqual([]);
    expect(views[0].area).toBe(Math.min(...gallery.convexVertices.map((corner) => view(gallery, corner).area)));
  },
);

test("a witness near a vertex is unseen, and a wholly dark wall gets its middle", () => {
  const points = darkNearVertices(darkRegions(ell, [[2, 1]])[0], ell);
  expect(points.map(String).sort()).toEqual(["(0, 63/32)", "(1, 3/2)", "(1/2, 2)"]);
  const property = fc.property(gridRings(5), fc.nat(), (rings, at) => {
    const gallery = galleryOf(rings);
    const guard = view(gallery, gallery.vertices[at % gallery.vertices.length]);
    const witnesses = darkRegions(gallery, [guard]).flatMap((dark) => darkNearVertices(dark, gallery));
    expect(witnesses.filter((point) => guard.contains(point) || !gallery.contains(point))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("late corners come in the fifth round", () => {
  const [avp] = arrangement(ell, chwaPoints(ell)).light;
  expect([4, 5].map((round) => avpLateCorners(avp, { round }).length)).toEqual([1, 5]);
});

test("Chwa's test on galleries whose answer is known", () => {
  const galleries = [caseGallery("triangle"), ell, comb(1), pillar, namedGallery("single-optimum")];
  expect(galleries.map(isWitnessable)).toEqual([true, true, true, true, false]);
  expect([isWitnessSet(ell, [[2, 1]]), isWitnessSet(ell, [])]).toEqual([false, false]);
});

test("a witnessable gallery has no point that guards can miss, and more witnesses help no other", () => {
  const answers = new Set<boolean>();
  fc.assert(
    fc.property(gridRings(4), (rings) => {
      const gallery = galleryOf(rings);
      const floor = gridPoints(rings, CELL / 2).filter((p) => gallery.contains(p));
      const answer = isWitnessable(gallery);
      answers.add(answer);
      expect(isWitnessSet(gallery, [...floor, ...gallery.edges.map(midpoint)])).toBe(answer);
      if (!answer) return;
      const views = floor.map((p) => view(gallery, p));
      const witnesses = chwaPoints(gallery);
      for (const target of floor) {
        const blind = views.filter((one) => !one.contains(target));
        expect(witnesses.every((witness) => blind.some((one) => one.contains(witness)))).toBe(false);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
  expect(answers.size).toBe(2);
});
