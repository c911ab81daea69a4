import fc from "fast-check";
import { expect, test } from "vitest";
import { galleryInfo, solveFloorPlan } from "../../../src/index.js";
import { sweep } from "../../support/sweep.js";
import { box, read } from "../formats/samples.js";

const svg = (body, options = {}) =>
  read(`<svg><g fill="none" stroke="black" stroke-width="0.2">${body}</g></svg>`, options);
const path = (data, more = "") => `<path d="${data}" ${more}/>`;
const feature = (type, kind, coordinates) => ({
  type: "Feature",
  properties: { type },
  geometry: { type: kind, coordinates },
});
const line = (type, ...points) => feature(type, "LineString", points);
const room = (...corners) => feature("room", "Polygon", [box(...corners)]);
const near = (...areas) => areas.map((area) => expect.closeTo(area, 6));

/** Where a point is from a segment: how far beyond its ends, and how far to its side. */
function offsets([ax, ay], [bx, by], [x, y]) {
  const length = Math.hypot(bx - ax, by - ay);
  const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length;
  return [Math.max(0, -along, along - length), Math.abs((x - ax) * (by - ay) - (y - ay) * (bx - ax)) / length];
}

test("a round pen covers just the points within half its width of its line, however that folds", () => {
  const corner = fc.tuple(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 7 }));
  fc.assert(
    fc.property(
      fc.array(corner, { minLength: 2, maxLength: 7 }),
      fc.constantFrom(0.5, 1.5, 3),
      fc.boolean(),
      (given, width, isMirrored) => {
        const points = given.filter((p, i) => `${p}` !== `${given[i - 1]}`);
        fc.pre(points.length > 1);
        const drawn = points.map(([x, y]) => [isMirrored ? -x : x, y]);
        const pen = `stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round" transform="scale(${isMirrored ? -1 : 1} 1)"`;
        const body = `<rect x="-2" y="-2" width="12" height="12"/>${path(`M${drawn.join(" ")}`, pen)}`;
        const { rooms } = svg(body, { outline: "shape=1", walls: "shape=2", solid: 0, snap: 0 });
        for (let i = 0; i < 144; i++) {
          const probe = [(i % 12) * 0.71 + 0.03, Math.floor(i / 12) * 0.71 + 0.11];
          const distance = Math.min(...points.slice(1).map((to, k) => Math.hypot(...offsets(points[k], to, probe))));
          if (Math.abs(distance / (width / 2) - 0.99) > 0.02)
            expect(rooms.some((floor) => floor.contains(probe))).toBe(distance > width / 2);
        }
      },
    ),
    { seed: 3, numRuns: sweep(60) },
  );
});

test("lines on a grid enclose the rooms that a flood fill finds", () => {
  const side = fc.tuple(fc.nat(3), fc.nat(3), fc.boolean());
  fc.assert(
    fc.property(fc.array(side, { minLength: 8, maxLength: 30 }), (sides) => {
      const has = (x, y, isUpright) => sides.some((other) => `${other}` === `${[x, y, isUpright]}`);
      const labels = Array.from({ length: 16 }, (_, i) => i);
      for (let round = 0; round < 16; round++) {
        for (let i = 0; i < 16; i++) {
          const [x, y] = [i % 4, i >> 2];
          for (const other of [x > 0 && !has(x, y, true) ? i - 1 : i, y > 0 && !has(x, y, false) ? i - 4 : i])
            labels[i] = labels[other] = Math.min(labels[i], labels[other]);
        }
      }
      const sizes = [...new Set(labels)].map((label) => labels.filter((other) => other === label).length);
      const lines = sides.map(([x, y, isUpright]) => line("wall", [x, y], isUpright ? [x, y + 1] : [x + 1, y]));
      const { areas } = read([room(0, 0, 4, 4), ...lines], { walls: "all" });
      expect(areas.map(Math.round)).toEqual(sizes.sort((a, b) => b - a));
    }),
    { seed: 4, numRuns: sweep(60) },
  );
});

test.each([
  ["", 16],
  ['stroke-linecap="square"', 20],
  ['stroke-linejoin="bevel"', 15.5],
  ['stroke-miterlimit="1.4"', 15.5],
  ['transform="scale(1 2)"', 32],
  ['transform="scale(1 2)" vector-effect="non-scaling-stroke"', 24],
])("a stroke with %j covers %d", (style, area) => {
  const body = `<rect x="-9" y="-9" width="30" height="30"/>${path("M0 0H4V4", `stroke-width="2" ${style}`)}`;
  expect(svg(body, { outline: "shape=1", walls: "shape=2" }).areas).toEqual([900 - area]);
  expect(svg(body, { outline: "shape=1", walls: "shape=2", wallWidth: 1 }).areas).toEqual([
    style.includes("scale") ? 888 : 892,
  ]);
});

test("the edge that only a fill closes is no wall", () => {
  const body = `<rect x="-9" y="-9" width="30" height="30"/>${path("M0 0H4V4", 'fill="white"')}`;
  expect(svg(body, { outline: "shape=1", walls: "shape=2" }).rooms).toHaveLength(1);
});

test("a wall that ends on a slanted edge, but for rounding, leaves no crack", () => {
  const floor = feature("room", "Polygon", [
    [
      [0, 0],
      [9, 3],
      [8, 6],
      [-1, 3],
    ],
  ]);
  const wall = line("wall", [4, "1.3333333333333334"], [3, "4.3333333333333333"]);
  expect(read([floor, wall], { obstacles: "type=wall" }).rooms).toHaveLength(2);
});

test("ends that miss by rounding are joined, and wider misses are refused with a snap that closes them", () => {
  const flat = (miss) => [
    line("wall", [0, 0], [9, 0], [9, 4]),
    line("wall", [9, 4 + 1e-15], [0, 4], [0, 1e-15]),
    line("wall", [4, 0], [4, 4 - miss]),
  ];
  expect(read(flat(1e-15)).rooms.map((floor) => galleryInfo(floor).reflex <= 1)).toEqual([true, true]);
  for (const options of [{}, { walls: "all" }])
    expect(() => read(flat(0.02), options)).toThrow(/at \(4, 3\.98\).*1 room.*--snap 0\n.*2 rooms.*--snap 0\.021\n/s);
  expect([0, 0.021].map((snap) => read(flat(0.02), { snap }).rooms.length)).toEqual([1, 2]);
  expect(read(flat(0.02), { snap: 0.01 }).notes).toContain("after the snap");
});

test("flat ends that face each other across a hair are refused, and first offered closed", () => {
  const body = `<rect width="9" height="4"/>${path("M4 0V2")}${path("M4 2.0001V4")}`;
  expect(() => svg(body)).toThrow(/2 rooms.*--snap 0\.21\n.*1 room.*--snap 0\n/s);
  expect(svg(body, { snap: 0.001 }).rooms).toHaveLength(2);
});

/** A hall with an entrance at (0, 2.5), a side room behind a narrower door, and a closet that is shut. */
const HOUSE = path("M0 2V0H12V6H0V3") + path("M7 0V2M7 2.5V6") + path("M10 0V2H12");

test("a leak is refused with its place, and sealed as the message says", () => {
  for (const inside of [undefined, [3, 3], [8, 4]])
    expect(() => svg(HOUSE, { walls: "all", inside })).toThrow(/gap of 1 at \(-?0\.1, 2\.5\).*--seal 1\.1/s);
  const { rooms } = svg(HOUSE, { walls: "all", seal: 1.1 });
  expect(
    rooms.map((floor) =>
      [
        [3, 3],
        [8, 4],
        [11, 1],
        [-0.5, 2.5],
      ].map((p) => floor.contains(p)),
    ),
  ).toEqual([
    [true, true, false, false],
    [false, false, true, false],
  ]);
  expect(svg(HOUSE, { walls: "all", inside: [11, 1] }).areas).toEqual(near(1.8 ** 2));
});

test("a leak is found between thick walls, and where an end misses a long wall", () => {
  expect(() => svg(path("M0 2V0H9V6H0V3H1V5H8V1H1V2Z"), { walls: "all", inside: [4, 3] })).toThrow(/gap of 0\.8 at/);
  expect(() => svg(path("M-20 0H9V6H0V0.15"), { walls: "all" })).toThrow(/gap of 0\.05 at .*--seal 0\.051/s);
});

test("a small room that leaks is left out only if the user says so", () => {
  const body = path("M0 0H9V6H0Z") + path("M9 0H12V1M12 1.5V3H9");
  expect(() => svg(body, { walls: "all" })).toThrow(/gap of 0\.5 at .*2 rooms.*--seal 0\.51\n.*1 room.*--seal 0\n/s);
  expect(svg(body, { walls: "all", seal: 0 })).toMatchObject({
    areas: near(8.8 * 5.8),
    notes: expect.stringContaining("left out"),
  });
});

test("inside keeps the rooms that hold its points, and says why it cannot", () => {
  const rooms = [room(0, 0, 4, 4), room(4, 0, 6, 4), room(6, 0, 9, 4)];
  const options = { walls: "all", wallWidth: 1 };
  expect(
    read(rooms, {
      ...options,
      inside: [
        [5, 1],
        ["15/2", 1],
      ],
    }).areas,
  ).toEqual([6, 3]);
  expect(() => read(rooms, { ...options, inside: [4.25, 1] })).toThrow(/\(4\.25, 1\) lies in a wall/);
  expect(() => read(rooms, { ...options, inside: [11, 1] })).toThrow(/do not enclose \(11, 1\)/);
  expect(() => read(rooms, { ...options, inside: [1] })).toThrow(/the option inside/);
});

test.each([
  [feature("door", "Polygon", [box(3, 1, 5, 2)]), {}],
  [line("door", [4, 1], [4, 2]), {}],
  [feature("door", "Point", [4, 1.5]), { doorWidth: 1 }],
])("a door joins rooms that share a wall: %#", async (door, options) => {
  const plan = read([room(0, 0, 4, 4), room(4, 0, 8, 4), door], { walls: "all", openings: "type=door", ...options });
  expect([plan.rooms.length, plan.rooms[0].contains([4, 1.5]), plan.rooms[0].contains([4, 3])]).toEqual([
    1,
    true,
    false,
  ]);
  expect((await solveFloorPlan(plan)).upperBound).toBe(2);
});

test("a door in the outer wall lets no paint out", () => {
  const file = [room(0, 0, 4, 4), feature("door", "Polygon", [box(3, 1, 9, 2)])];
  expect(read(file, { walls: "type=room", openings: "type=door", wallWidth: 1 }).areas).toEqual([10]);
});

test("widths are in metres for longitude and latitude", () => {
  const info = galleryInfo(read([room(8, 60, 8.002, 60.001)], { walls: "all", wallWidth: 2 }));
  expect([info.width, info.height]).toEqual([expect.closeTo(109.6, 1), expect.closeTo(109.41, 1)]);
});

test("without flags, lines on the floor are used or refused, even one that stands alone", () => {
  const hall = '<rect width="9" height="4"/>';
  expect(svg(hall + path("M4 0V3")).areas).toEqual(near(35.4));
  expect(svg(hall + path("M4 1V3"))).toMatchObject({ areas: near(35.6) });
  expect(svg(hall + path("M0 5H9")).areas).toEqual([36]);
  expect(svg(hall + path("M4 0V3"), { outline: "element=rect" }).notes).toContain("no flag takes as walls");
  const parted = [room(0, 0, 9, 4), line("wall", [4, 0], [4, 4]), line("wall", [6, 0], [6, 4])];
  expect(() => read(parted)).toThrow(/walls or routes.*3 rooms.*--walls lines/s);
  expect(read(parted, { outline: "rest" }).areas).toEqual([36]);
});

test("a pillar is never taken for the floor of the lines round it", () => {
  const pillar = '<rect x="1" y="1" width="1" height="1"/>';
  const hall = path("M-1 0H10M9 -1V5M10 4H-1M0 5V-1") + pillar;
  expect(() => svg(hall)).toThrow(/read as:\n {2}1 room.*\n.*--walls lines --obstacles rest --seal 0\n/);
  const { rooms } = svg(hall, { walls: "lines", obstacles: "rest", seal: 0 });
  expect([rooms.length, rooms[0].area]).toEqual([1, expect.closeTo(8.8 * 3.8 - 1, 6)]);
  expect(() => svg(path("M0 0H9M9 4H0M0 1V3") + pillar)).toThrow(/may be solid, or rooms/);
});

test("a value with a comma is chosen by a backslash", () => {
  const body = '<rect width="9" height="4" fill="rgb(0,0,0)"/><rect width="19" height="1"/>';
  expect(svg(body, { outline: "fill=rgb(0\\,0\\,0)" }).areas).toEqual([36]);
});
