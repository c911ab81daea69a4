import fc from "fast-check";
import { expect, test } from "vitest";
import { loadFloorPlan } from "../../../src/index.js";
import { sweep } from "../../support/sweep.js";
import { box, dxf, features, polyline, read } from "../formats/samples.js";

/** The floor that is taken, or else those of the readings that are offered. */
function floorsOf(build, options = {}) {
  try {
    return [build(options)];
  } catch (error) {
    if (!error.readings) throw error;
    return error.readings.map(({ flags }) => build({ ...options, ...flags }));
  }
}
const areaOf = ({ rooms }) => rooms.reduce((sum, room) => sum + room.area, 0);
const O = { outline: "layer=floor", obstacles: "layer=walls" };

test.each([
  ["ros2-grey.yaml", {}, 1, 6.04],
  ["rgba.yaml", {}, 1, 16],
  ["wall-body.dxf", {}, 1, 39.82],
  ["wall-body-closed.dxf", {}, 1, 40],
  ["wall-body-closed.dxf", { walls: "all" }, 1, 40],
  ["page-rect.svg", {}, 1, 9200],
  ["wide-door.dxf", { walls: "all" }, 2, 132],
  ["leak.svg", { walls: "all" }, 2, 1204.3],
  ["leak.svg", {}, 2, 1204.3],
  ["partition.svg", {}, 1, 198.4],
  ["door-swing.dxf", {}, 1, 40],
  ["snap-loop.svg", { walls: "all", snap: 0.0069 }, 1, 760 * 560],
  ["stray-line.svg", {}, 1, 6850],
  ["xclip.dxf", O, 1, 184],
  ["hatch-reversed-edge.dxf", O, 1, 184],
  ["cp1252-oeuvre.dxf", { ...O, obstacles: "layer=Gros œuvre" }, 1, 184],
  ["arc-zero-span.dxf", O, 1, 200],
  ["spline-no-knots.dxf", { outline: "layer=floor" }, 1, 200],
  ["one-wide-segment.dxf", O, 1, 194.6],
  ["hatch-style-ignore.dxf", O, 1, 164],
  ["interlaced-1bit.png", {}, 1, 108],
  ["trns-key.png", {}, 1, 108],
  ["translations.ipe", {}, 1, 100],
])("%s with %j gives %i rooms of area %d, or offers that first", (name, options, rooms, area) => {
  const load = (all) => loadFloorPlan(`test/fixtures/plans/${name}`, { ...all, onNote: () => {} });
  const [first] = floorsOf(load, options);
  expect([first.rooms.length, areaOf(first) / area]).toEqual([rooms, expect.closeTo(1, 3)]);
});

test("a layer that is switched off is read if a flag names it", () => {
  const TABLES = "0 TABLE 2 LAYER 0 LAYER 2 walls 62 -7 0 ENDTAB";
  const file = dxf({
    TABLES,
    ENTITIES: `${polyline(box(0, 0, 9, 4), "8 floor")} ${polyline(box(1, 1, 2, 2), "8 Walls")}`,
  });
  expect([read(file).areas, read(file, O).areas]).toEqual([[36], [35]]);
});

test("named rooms that share an edge are offered with it as a wall, and without", () => {
  const file = features(["room", box(0, 0, 4, 4)], ["room", box(4, 0, 8, 4)]);
  expect(floorsOf((options) => read(file, options)).map(({ rooms }) => rooms.length)).toEqual([2, 1]);
});

test("a rounded room is no door", () => {
  const ENTITIES = `${polyline(box(0, 0, 20, 10))} 0 ARC 10 0 20 0 40 3 50 0 51 90`;
  expect(read(dxf({ ENTITIES })).rooms).toHaveLength(2);
});

test("unexplored grey is no floor, and the paper round a plan is asked about", () => {
  const picture = (rows) =>
    `P2 ${rows[0].length} ${rows.length} 255 ${[...rows.join("")].map((sign) => ({ ".": 255, "?": 230, "#": 0 })[sign]).join(" ")}`;
  expect(read(picture(["?????", "?#..?", "?####"])).areas).toEqual([2]);
  const sheet = picture(["......", ".####.", ".#..#.", ".####.", "......"]);
  expect(floorsOf((options) => read(sheet, options)).map(areaOf)).toEqual([2, 20]);
});

/** A row of rooms, in decimetres. Each wall between two has a door or none, and the first room may have an entrance. */
const buildings = fc.record({
  widths: fc.array(fc.integer({ min: 25, max: 60 }), { minLength: 2, maxLength: 4 }),
  depth: fc.integer({ min: 40, max: 80 }),
  doors: fc.array(fc.option(fc.integer({ min: 8, max: 22 }), { freq: 3 }), { minLength: 4, maxLength: 4 }),
  thickness: fc.constantFrom(0, 0, 1, 2, 3),
  hasSymbols: fc.boolean(),
  frame: fc.option(fc.integer({ min: 10, max: 60 }), { freq: 2 }),
  hasStray: fc.boolean(),
  degrees: fc.constantFrom(0, 0, 90, 30),
});
const DOOR = 9;

/** Its drawing, and what is known of its floor: a point in each room, points that are no floor, and the area. */
function drawn({ widths, depth, doors, thickness, hasSymbols, frame, hasStray, degrees }) {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  const turned = ([x, y]) => [x * cos - y * sin, x * sin + y * cos].map((value) => Number(value.toFixed(6)));
  const segment = ([a, b], [c, d]) => `0 LINE 10 ${a} 20 ${b} 11 ${c} 21 ${d}`;
  const line = (x0, y0, x1, y1) => segment(turned([x0, y0]), turned([x1, y1]));
  const lefts = [...widths, 0].map((_, i) => widths.slice(0, i).reduce((sum, width) => sum + width + thickness, 0));
  const end = lefts.at(-1);
  const entities = lefts.flatMap((right, i) => {
    const door = i < widths.length ? doors[i] : null;
    const left = right - thickness;
    const faces = [...new Set([left, right])].flatMap((x) => {
      const overhang = (i === 0 && x === left) || (i === widths.length && x === right) ? thickness : 0;
      const stops = door ? [-overhang, door, door + DOOR, depth + overhang] : [-overhang, depth + overhang];
      return stops.flatMap((y, k) => (k % 2 === 0 ? line(x, y, x, stops[k + 1]) : []));
    });
    if (!door) return faces;
    const jambs = thickness > 0 ? [door, door + DOOR].map((y) => line(left, y, right, y)) : [];
    const [x, y] = turned([right, door]);
    const symbol = [
      line(right, door, right + DOOR, door),
      `0 ARC 10 ${x} 20 ${y} 40 ${DOOR} 50 ${degrees} 51 ${degrees + 90}`,
    ];
    return [...faces, ...jambs, ...(hasSymbols ? symbol : [])];
  });
  for (const [i, width] of widths.entries())
    entities.push(...[0, depth].map((y) => line(lefts[i], y, lefts[i] + width, y)));
  if (thickness > 0) entities.push(...[-thickness, depth + thickness].map((y) => line(-thickness, y, end, y)));
  if (hasStray) entities.push(line(0, -9, end / 2, -9));
  if (frame) {
    const corners = box(-9, -9, end, depth + 9).map(turned);
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    entities.push(
      polyline(box(Math.min(...xs) - frame, Math.min(...ys) - frame, Math.max(...xs) + frame, Math.max(...ys) + frame)),
    );
  }
  const innerDoors = doors.slice(1, widths.length).filter(Boolean).length;
  return {
    file: dxf({ ENTITIES: entities.join(" ") }),
    rooms: widths.length - innerDoors,
    area: widths.reduce((sum, width) => sum + width * depth, 0) + innerDoors * DOOR * thickness,
    floor: widths.flatMap((width, i) => [
      turned([lefts[i] + width - 2, 2]),
      turned([lefts[i] + 3, (doors[i] ?? 9) + 3]),
    ]),
    notFloor: [turned([-6, 2]), ...lefts.map((right) => turned([right - thickness / 2, depth - 2]))],
  };
}

test("a random building gives its floor, or a refusal that offers it", () => {
  fc.assert(
    fc.property(buildings, (building) => {
      const { file, rooms, area, floor, notFloor } = drawn(building);
      const isRight = (plan) => {
        const holds = (point) => plan.rooms.some((room) => room.contains(point));
        // The entrance is shut somewhere in the thickness of its wall.
        const isSameArea = Math.abs(areaOf(plan) - area) < DOOR * building.thickness + area / 500;
        return plan.rooms.length === rooms && isSameArea && floor.every(holds) && !notFloor.some(holds);
      };
      expect(floorsOf((options) => read(file, options)).map(isRight)).toContain(true);
    }),
    { seed: 27, numRuns: sweep(150) },
  );
});

test.each([
  ["lines that cross", "M-1 0H21M20 -1V11M21 10H-1M0 11V-1"],
  ["lines that join into a ring", "M0 0H20M20 0V10M20 10H0M0 10V0"],
  ["a closed line", "M0 0H20V10H0Z"],
])("a small closed shape among walls of %s is offered as a pillar and as a closet", (_, shell) => {
  const paths = [shell, "M10 0V8", "M3 3H5V5H3Z"].map((data) => `<path d="${data}"/>`);
  const file = `<svg><g fill="none" stroke="black" stroke-width="0.1">${paths.join("")}</g></svg>`;
  const floors = floorsOf((options) => read(file, options));
  const holds = (point) => floors.map(({ rooms }) => rooms.some((room) => room.contains(point)));
  expect(holds([4, 4])).toEqual([false, true]);
  expect(holds([10, 4])).toEqual([false, false]);
  expect(holds([15, 5])).toEqual([true, true]);
});

test("where no walls are drawn, the edges of rooms are offered as walls, and those of corridors are not", () => {
  const file = features(
    ["room", box(0, 0, 4, 4)],
    ["room", box(4, 0, 8, 4)],
    ["corridor", box(0, 4, 5, 6)],
    ["corridor", box(4, 4, 8, 6)],
    ["kiosk", box(1, 1, 2, 2)],
  );
  const [walled, open] = floorsOf((options) => read(file, options));
  expect([walled.areas.map(Math.round), open.areas]).toEqual([[16, 16, 16], [48]]);
});

test("a small closed shape against the outline may be a closet, and one that stands free is a hole", () => {
  const floors = (...corners) => {
    const file = dxf({ ENTITIES: `${polyline(box(0, 0, 20, 10))} ${polyline(box(...corners))}` });
    return floorsOf((options) => read(file, options)).map(({ areas }) => areas.map(Math.round));
  };
  expect(floors(0, 0, 2, 2)).toEqual([[196], [196, 4], [200]]);
  expect(floors(5, 0, 7, 2)).toEqual([[196], [196, 4], [200]]);
  expect(floors(5, 3, 7, 5)).toEqual([[196]]);
});
