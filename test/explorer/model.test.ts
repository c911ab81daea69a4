import { transformSync } from "esbuild";
import fc from "fast-check";
import { expect, test } from "vitest";
import { codeOf } from "../../src/explorer/model/code.js";
import * as edits from "../../src/explorer/model/edits.js";
import { Frame } from "../../src/explorer/model/frame.js";
import { Lighting } from "../../src/explorer/model/lighting.js";
import { withoutFlags } from "../../src/explorer/model/messages.js";
import { nearestWall } from "../../src/explorer/model/nearest.js";
import { nextGuard } from "../../src/explorer/model/next-guard.js";
import { numberText } from "../../src/explorer/model/number-text.js";
import { openScene } from "../../src/explorer/model/scene.js";
import { Store } from "../../src/explorer/model/store.js";
import { openingOf } from "../../src/explorer/opening.js";
import { darkRegions } from "../../src/geometry/arrangement/dark-regions.js";
import { point } from "../../src/geometry/exact/point.js";
import { Rational, rational } from "../../src/geometry/exact/rational.js";
import { polygon } from "../../src/geometry/polygon/polygon.js";
import { readFloorPlan, readGallery } from "../../src/io/formats/read-gallery.js";
import { generate } from "../../src/io/instances/generate.js";
import { InputError } from "../../src/support/input-error.js";
import { caseGallery } from "../support/cases.js";
import { sweep } from "../support/sweep.js";

const sceneOf = (gallery, guards = []) => openScene(openingOf(gallery, { guards }));
const spots = fc
  .tuple(fc.integer({ min: -999, max: 9999 }), fc.integer({ min: -999, max: 9999 }))
  .map(([x, y]) => [x / 9, y / 9]);
const box = (left, bottom, right, top, yScale = 1) => new Frame([point(left, bottom), point(right, top)], yScale);

test.each([
  ["plain", box(0, 0, 17, 9)],
  ["huge", box("-1e200", 0, "1e200", "1e200")],
  ["beyond doubles", box(0, 0, "1e400", "1e400")],
  ["tiny", box(0, 0, "1e-400", "1e-400")],
  ["far off", box("1e17", "-1e17", "800000000000000001/8", "-799999999999999999/8")],
  ["flat", box(0, 0, 1, "1e-30")],
  ["with y down", box(0, 0, 17, 9, -1)],
  ["on a map", box(-3.2, 55.9, -3.199, 55.901, 1.78)],
])("a point read off a frame that is %s is placed where it was read", (_, frame) => {
  fc.assert(
    fc.property(spots, fc.constantFrom(0.001, 1, 20), (spot, spacing) => {
      const read = frame.pointAt(spot, spacing);
      const [here, next] = [read, frame.stepped(read, [1, 1], spacing)].map(frame.place);
      for (const k of [0, 1]) {
        expect(Math.abs(here[k] - spot[k])).toBeLessThan(1.26 * spacing);
        expect(next[k] - here[k]).toBeGreaterThan(0.98 * spacing);
      }
    }),
    { seed: 1, numRuns: sweep(40) },
  );
});

test("y runs up the screen unless the gallery's runs down, and only a needle is stretched", () => {
  const top = point(0, 1);
  expect([box(0, 0, 2, 1), box(0, 0, 2, 1, -1)].map((frame) => frame.place(top)[1] + 0)).toEqual([0, 500]);
  expect([box(0, 0, 900, 1), box(0, 0, 1e9, 1)].map((frame) => frame.isStretched)).toEqual([false, true]);
});

test("a coordinate's text is short and reads back exactly", () => {
  const texts = ["0", "-2.5", "1200", "0.001", "3e200", "-1.5e-30", "1/3", "100000000000000000.125"];
  expect(texts.map((text) => numberText(rational(text)))).toEqual(texts);
  const below = fc.tuple(fc.nat(70), fc.nat(70), fc.constantFrom(1n, 3n));
  fc.assert(
    fc.property(fc.bigInt(), below, (above, [twos, fives, rest]) => {
      const value = new Rational(above, 2n ** BigInt(twos) * 5n ** BigInt(fives) * rest);
      return rational(numberText(value)).equals(value);
    }),
    { seed: 1 },
  );
});

test("after any edits, the light is what the library finds from nothing, and undo goes back to the start", () => {
  const kinds = {
    add: (scene, _, spot) => edits.placeGuard(scene, scene.guards.length, scene.frame.pointAt(spot, 5)),
    slide: (scene, i, spot) =>
      edits.placeGuard(scene, i % (scene.guards.length + 1), nearestWall(scene, spot, 1).point),
    dismiss: (scene, i) => edits.removeGuard(scene, i % 4),
    move: (scene, i, spot) => edits.moveVertex(scene, i % scene.gallery.vertices.length, scene.frame.pointAt(spot, 50)),
    cut: (scene, i) => edits.removeVertex(scene, i % scene.gallery.vertices.length),
    split: (scene, _, spot) => edits.splitWall(scene, nearestWall(scene, spot, 1).wall, scene.frame.pointAt(spot, 5)),
  };
  const start = sceneOf(generate("simple-simple", { vertices: 20 }));
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(kinds)), fc.nat(99), spots), {
    minLength: 25,
    maxLength: 25,
  });
  fc.assert(
    fc.property(steps, (list) => {
      const store = new Store(start, () => {});
      let lighting = new Lighting(start);
      for (const [kind, i, spot] of list) {
        try {
          store.commit(kinds[kind](store.scene, i, spot));
        } catch (error) {
          if (kind === "slide" || !(error instanceof InputError)) throw error;
        }
        const { gallery, guards } = store.scene;
        if (!lighting.isFor(store.scene)) lighting = new Lighting(store.scene);
        const regions = darkRegions(gallery, guards);
        const light = lighting.of(guards);
        expect(light.seen).toBeCloseTo(1 - regions.reduce((sum, { area }) => sum + area, 0) / gallery.area, 6);
        expect([light.specks().length, !light.uncovered.touchesWalls]).toEqual([
          regions.length,
          regions.every(({ walls }) => walls.length === 0),
        ]);
      }
      while (store.canUndo) store.undo();
      expect(store.scene).toBe(start);
    }),
    { seed: 1, numRuns: sweep(12) },
  );
});

test("a page refuses to start from what it could not show", () => {
  const comb = caseGallery("comb");
  expect(() => openingOf(comb, { problem: { height: 2 } })).toThrow(/the condition "height"/);
  expect(() => openingOf(comb, { guards: [[2, 5]] })).toThrow("the guard (2, 5) lies outside the polygon");
  expect(() => openingOf(comb, { guards: [[0, 0], [1]] })).toThrow(/^guard 2: expected a point/);
  expect(() => openingOf(comb, { witnesses: "chwa" })).toThrow(/one of .*chwa-points/);
  expect(() => openingOf(comb, { witnesses: () => [[2, 5]] })).toThrow(/the witness \(2, 5\)/);
});

const PLAN = readFloorPlan("MULTIPOLYGON (((0 0, 10 0, 10 4, 4 4, 4 10, 0 10)), ((12 6, 15 6, 12 9)))");
const ZONE = readGallery("POLYGON ((-1 -1, 5 -1, 5 5, -1 5))");
const PROBLEMS = [
  {},
  { guards: "vertex" },
  { guards: "vertex", cover: "walls", fov: 60 },
  { minRange: 2 },
  { fov: 10, range: 3, minRange: 2.5 },
  { guards: "wall", range: 3, minRange: 1 },
  { cover: "walls", incidence: 20, range: 3 },
  { forbidden: [ZONE], fov: 45, existing: [[2, 2]], existingHeadings: [0] },
  { positions: (room) => room.convexVertices, targets: [ZONE], fov: 20 },
];

test.each(PROBLEMS)("each guard that is added in the dark is allowed, and gains, for %j", (problem) => {
  let scene = openScene(openingOf(PLAN, { problem }));
  const lighting = new Lighting(scene);
  let light = lighting.of([]);
  while (scene.guards.length < 6 && !light.uncovered.isEmpty) {
    const { at, heading } = nextGuard(scene, light.uncovered);
    scene = edits.placeGuard(scene, scene.guards.length, at, heading);
    const before = light.seen;
    light = lighting.of(scene.guards, scene.headings);
    expect([light.faults, light.seen > before]).toEqual([[], true]);
  }
  expect(scene.guards.length).toBeGreaterThan(1);
});

test("guards are added towards a point that needs several, and none where none would gain", () => {
  let scene = openScene(openingOf(PLAN, { problem: { times: 3 } }));
  const uncovered = () => scene.model.uncovered(scene.guards);
  while (scene.guards.length < 12 && !uncovered().isEmpty)
    scene = edits.placeGuard(scene, scene.guards.length, nextGuard(scene, uncovered()).at);
  expect(uncovered().isEmpty).toBe(true);
  scene = openScene(openingOf(PLAN, { guards: [[0, 0]], problem: { positions: [[0, 0]], range: 2 } }));
  expect(nextGuard(scene, uncovered())).toBeUndefined();
});

test.each([
  ...PROBLEMS.map((problem) => [PLAN, problem]),
  [readGallery("POLYGON ((0 0, 4 0, 0 4), (1 1, 1.5 1, 1 1.1))"), {}],
  [readGallery('<svg><path d="M0 0H4L0 4z"/></svg>'), { fov: 30 }],
])("the code of scene %# opens the same page", (floor, problem) => {
  const opening = openingOf(floor, { problem, guards: [["1/3", 0]], headings: [problem.fov ? 30 : 0] });
  const scene = openScene({ ...opening, input: { room: 1 } });
  const opened = [];
  const agplab = { polygon, readGallery, readFloorPlan, explore: (...args) => opened.push(openingOf(...args)) };
  new Function("require", transformSync(codeOf(scene), { loader: "ts", format: "cjs" }).code)(() => agplab);
  expect(opened.map((one) => ({ ...one, headings: one.headings ?? [0] }))).toEqual([opening]);
});

test.each([
  ["it crosses itself. --repair takes what the rings enclose", "it crosses itself."],
  ["A share of 0.5 can be had: ask for it with --share", "A share of 0.5 can be had."],
  ["flattened 2 curves to within 0.1 (--curve-tolerance)", "flattened 2 curves to within 0.1"],
  ["the paper counts as floor too, unless --inside X,Y picks. It is big", "the paper counts as floor too. It is big"],
  ["a--b.wkt: (1, -2.5) is outside", "a--b.wkt: (1, -2.5) is outside"],
])("%j loses its flags", (message, rest) => {
  expect(withoutFlags(message)).toBe(rest);
});
