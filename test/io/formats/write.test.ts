import fc from "fast-check";
import { expect, test } from "vitest";
import { formatGallery, formatSolution, point, polygon, Rational, rational, readSolution } from "../../../src/index.js";
import { readGallery } from "../../../src/io/formats/read-gallery.js";
import { formatSvg } from "../../../src/io/formats/write/svg.js";
import { sweep } from "../../support/sweep.js";
import { box, features, ROOM, read, walls } from "./samples.js";

function written(gallery, solution, options) {
  const notes = [];
  const all = { ...options, onNote: (note) => notes.push(note) };
  return {
    text: solution ? formatSolution(gallery, solution, all) : formatGallery(gallery, all),
    notes: notes.join("\n"),
  };
}

const big = fc.bigInt({ min: 1n, max: 10n ** 30n });
const fractions = fc.tuple(big, big).map(([top, bottom]) => new Rational(top, bottom));
const decimals = fc
  .tuple(big, fc.integer({ min: -400, max: 400 }))
  .map(([digits, power]) => rational(`${digits}e${power}`));

/** ROOM under a random shear, stretch and shift. */
const galleries = (numbers) =>
  fc.tuple(numbers, numbers, numbers, numbers).map(([a, b, c, d]) => {
    const [outline, ...holes] = ROOM.rings.map((ring) =>
      ring.map(({ exactX: x, exactY: y }) => [x.multiply(a).add(y.multiply(b)).subtract(c), y.multiply(d)]),
    );
    return polygon(outline, holes);
  });

test.each([
  ["pol", fractions],
  ["json", fractions],
  ["pol", decimals],
  ["geojson", decimals],
  ["wkt", decimals],
])("%s round-trips", (format, numbers) => {
  fc.assert(
    fc.property(galleries(numbers), (gallery) => {
      const { text, notes } = written(gallery, undefined, { format });
      expect(notes).toBe("");
      expect(read(text).walls).toEqual(walls(gallery));
    }),
    { seed: 3, numRuns: sweep(25) },
  );
});

test.each(["sol", "json"])("guards round-trip through %s", (format) => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fractions, decimals)),
      fc.constantFrom("a.pol", "12", "[a]\n.pol", ""),
      (pairs, name) => {
        const guards = pairs.map(([x, y]) => point(x.negate(), y));
        expect(readSolution(written(ROOM, { guards }, { format, name }).text).guards.join()).toBe(guards.join());
      },
    ),
    { seed: 4, numRuns: sweep(25) },
  );
});

test("several rooms round-trip, with their axes", () => {
  const plan = read(features(["a", box(8, 50, 8.002, 50.001)], ["b", box(8.003, 50, 8.004, 50.001)]));
  for (const format of ["json", "geojson", "wkt"]) {
    expect(read(written(plan, undefined, { format }).text)).toMatchObject({ walls: plan.walls, axes: "lon-lat" });
  }
  expect(() => formatGallery(plan)).toThrow(/there are 2 rooms/);
});

test.each(["geojson", "wkt"])("%s says that it rounds, and refuses guards that then fail", (format) => {
  const safe = written(ROOM, { guards: [point("1/3", "1/3"), point(5, 3)] }, { format });
  expect(safe.notes).toMatch(/2 coordinates rounded/);
  expect(safe.notes).not.toContain("warning");
  expect(read(safe.text).walls).toEqual(walls(ROOM));
  const onWall = () =>
    written(
      polygon([
        [0, 0],
        [1, 0],
        [1, 2],
      ]),
      { guards: [point("1/3", "2/3")] },
      { format },
    );
  expect(onWall).toThrow(/no longer cover: the guard .* lies outside/);
  // Only points on the line y = 2x see both arms.
  const arms = polygon([
    [-2, -4],
    [3, -4],
    [1, 2],
    [2, 4],
    [-3, 4],
    [-1, -2],
  ]);
  expect(() => written(arms, { guards: [point("1/3", "2/3")] }, { format })).toThrow(/no longer cover: no guard sees/);
  const thin = polygon(box(0, 0, 1, 1), [box("1/3", 0.1, `${10n ** 30n + 3n}/${3n * 10n ** 30n}`, 0.2)]);
  expect(written(thin, undefined, { format }).notes).toMatch(/no longer a valid polygon/);
});

test("drawings are the same at any scale and offset", () => {
  const moved = (scale, shift) => {
    const move = (p) =>
      point(...[p.exactX, p.exactY].map((value) => value.multiply(rational(scale)).add(rational(shift))));
    const gallery = polygon(
      ROOM.outline.map(move),
      ROOM.holes.map((hole) => hole.map(move)),
    );
    return ["svg", "tikz"].map((format) =>
      formatSolution(gallery, { guards: [move(point(5, 3))] }, { format, views: true }),
    );
  };
  for (const [scale, shift] of [
    ["1e200", 0],
    ["1/8", "1e17"],
    ["1e-400", 0],
    ["1e400", "1e500"],
  ])
    expect(moved(scale, shift)).toEqual(moved(1, 0));
});

test("a drawing is upright and unstretched, and its floor can be read back", () => {
  const triangle = [
    [0, 0],
    [2, 0],
    [0, 1],
  ];
  expect(formatSvg(polygon(triangle))).toContain("M12,412 812,412 12,12Z");
  expect(formatSvg(read(triangle, { axes: "screen" }))).toContain("M12,12 812,12 12,412Z");
  expect(formatSvg(read(features(["site", box(8, 60, 8.002, 60.001)])))).toContain('width="824" height="823"');
  const drawing = formatSvg(
    ROOM,
    { guards: [point(5, 3)], witnesses: [point(0, 0)] },
    { views: true, witnesses: true },
  );
  expect(read(drawing).areas[0]).toBeCloseTo(ROOM.area * 64 ** 2);
});

test("a title stays text", () => {
  expect(formatSvg(ROOM, undefined, { title: "<script>&" })).toContain("<title>&#60;script&#62;&#38;</title>");
  const tikz = formatGallery(ROOM, { format: "tikz", title: "a\n\\input{b}" });
  expect(tikz.split("\n").filter((line) => line.includes("input"))).toEqual([expect.stringMatching(/^%/)]);
});

test("a solution keeps the contract's keys and any others", () => {
  const stored = readSolution(
    '{"format":"agplab-solution/1","problem":{"guards":"vertex","cover":"walls"},"lowerBound":1,"guards":[[0.1,"2/4"]],"mine":{"n":3}}',
  );
  expect(JSON.parse(JSON.stringify(stored))).toEqual({
    format: "agplab-solution/2",
    problem: { guards: "vertex", cover: "walls" },
    lowerBound: 1,
    guards: [["1/10", "1/2"]],
    mine: { n: 3 },
  });
});

test.each([
  ['{"format":"agplab-solution/3","guards":[]}', /"agplab-solution\/3".*upgrade/],
  ['{"guards":[["1","x"]]}', /guards: guard 1: "x" is not a number/],
  ['{"guards":[],"lowerBound":"many"}', /lowerBound/],
  ['{"guards":[],"problem":{"guards":"edge"}}', /problem: guards/],
  ['{"guards":[[0,0]],"weights":[]}', /0 weights for 1 guard/],
  ["a.pol\n2 1/1 1/1", /ends early/],
  ["a.pol\n1 1/1 1/1 2/1 2/1", /line 2, token 4: expected the end/],
])("the solution %j is refused", (text, message) => {
  expect(() => readSolution(text)).toThrow(message);
});

test.each(["svg", "tikz", "ipe"])(
  "%s shows the zones and existing guards, which are no part of the floor",
  (format) => {
    const room = polygon(box(0, 0, 10, 10));
    const problem = { range: 3, existing: [point(8, 8)], forbidden: [polygon(box(1, 1, 3, 30))] };
    const { text } = written(room, { guards: [point(5, 5)], problem }, { format, views: true });
    const marks = { svg: /stroke="#(D55E00|6b7280)"/g, tikz: /draw\[(fill=)?agpmark/g, ipe: /dash=|fill="0.420 /g };
    expect(text.match(marks[format])).toHaveLength(2);
    expect(text.match(/fill="#\w+" d=|opacity=0.22|opacity="22%"/g)).toHaveLength(2);
    if (format !== "tikz") expect(readGallery(text).vertices).toHaveLength(4);
  },
);
