import { expect, test } from "vitest";
import { loadFloorPlan } from "../../../src/index.js";
import { box, dxf, features, polyline, read } from "../formats/samples.js";
import { floorsOf } from "./floors-of.js";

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

test.each([
  ["lines that cross", "M-1 0H21M20 -1V11M21 10H-1M0 11V-1"],
  ["lines that join into a ring", "M0 0H20M20 0V10M20 10H0M0 10V0"],
  ["a closed line", "M0 0H20V10H0Z"],
])("a small closed shape among walls of %s is offered as a pillar and as a closet", (_, shell) => {
  const paths = [shell, "M10 0V8", "M3 3H5V5H3Z"].map((data) => `<path d="${data}"/>`);
  const file = `<svg><g fill="none" stroke="black" stroke-width="0.1">${paths.join("")}</g></svg>`;
  const floors = floorsOf((options) => read(file, options)).slice(0, 2);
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

const roundedAreas = (file, options = {}) =>
  floorsOf((all) => read(file, all), options).map(({ areas }) => areas.map(Math.round));
const inHall = (entity) => dxf({ ENTITIES: `${polyline(box(0, 0, 20, 10))} ${entity}` });

test.each([
  ["in a corner", box(0, 0, 2, 2)],
  ["against a wall, whichever way it runs", box(5, 0, 7, 2).reverse()],
  ["that stands free", box(5, 3, 7, 5)],
])("a small closed shape %s is offered as a pillar and as a closet", (_, ring) => {
  expect(roundedAreas(inHall(polyline(ring))).slice(0, 2)).toEqual([[196], [196, 4]]);
});

test("a large closed shape in a rectangle is offered as the building, as solid and as a room", () => {
  expect(roundedAreas(inHall(polyline(box(2, 2, 12, 8))))).toEqual([[60], [140], [140, 60]]);
});

test.each([
  ["runs against the outline", inHall(polyline(box(5, 3, 7, 5).reverse()))],
  ["is on a layer for holes", inHall(polyline(box(5, 3, 7, 5), "8 Holes"))],
  ["is solid", inHall("0 SOLID 10 5 20 3 11 7 21 3 12 5 22 5 13 7 23 5")],
  ["is black", '<svg><rect width="20" height="10" fill="tan"/><rect x="5" y="3" width="2" height="2"/></svg>'],
  ["is white", '<svg><rect width="20" height="10"/><rect x="5" y="3" width="2" height="2" fill="#FFF"/></svg>'],
  ["is in the outline's path", '<svg><path d="M0 0H20V10H0ZM5 3H7V5H5Z" fill="none" stroke="red"/></svg>'],
])("a hole that %s needs no flag", (_, file) => {
  expect(read(file).areas).toEqual([196]);
});

test("a dashed line is offered as no wall, and as one", () => {
  const svg =
    '<svg><g fill="none" stroke="red" stroke-width="0.01"><rect width="20" height="10"/><path d="M5 0V10" stroke-dasharray="1 1"/></g></svg>';
  for (const file of [svg, inHall("0 LINE 6 HIDDEN 10 5 20 0 11 5 21 10")])
    expect(roundedAreas(file).slice(0, 2)).toEqual([[200], [150, 50]]);
  expect(read(inHall("0 LINE 6 ByLayer 10 5 20 0 11 5 21 10")).rooms).toHaveLength(2);
});

const drawnIn = (...paths) =>
  `<svg><g fill="none" stroke="black" stroke-width="0.001">${paths.map((data) => `<path d="${data}"/>`).join("")}</g></svg>`;

test.each([
  ["beside a closed outline", ["M0 0H20V10H0Z", "M20 0H23", "M20 6H23"], [200, 18], [200]],
  ["that is wide and shallow", ["M0 0H20V10H0Z", "M20 0H21", "M20 10H21"], [200, 10], [200]],
  ["between two rooms", ["M0 0H20V10H14V7H6V10H0", "M0 0V10M6 0V7"], [116, 60, 24], [116, 60]],
])("an open bay %s is offered as a room, and as outside", (_, paths, withBay, without) => {
  const floors = roundedAreas(drawnIn(...paths), { walls: "all" });
  expect(floors).toEqual([without, withBay]);
});

test("the inner corner of an L is no bay, and a line across the mouth of a U makes a room", () => {
  expect(read(drawnIn("M0 0H20V4H6V10H0Z"), { walls: "all" }).rooms).toHaveLength(1);
  expect(roundedAreas(drawnIn("M0 0H20V10H14V4H6V10H0Z", "M6 10H14"))).toContainEqual([152, 48]);
});

test("a closet between thinner walls stays, however much is solid, and a pillar goes", () => {
  const closet = ["M4 4H5.2V5.6H4Z", "M4.2 4.2H5V5.4H4.2Z"];
  const file = drawnIn("M-0.2 -0.2H20.2V10.2H-0.2Z", "M0 0H20V10H0Z", ...closet, "M9 4H9.8V5.2H9Z");
  const { areas } = read(file, { walls: "all", solid: 1 });
  expect(areas).toEqual([expect.closeTo(200 - 1.2 * 1.6 - 0.96, 1), expect.closeTo(0.96, 2)]);
});

test("a swing that overshoots its leaf is still a door's", () => {
  const door = "0 LINE 10 5 20 3 11 5.5 21 4.936 0 ARC 10 5 20 3 40 2 50 66 51 90";
  expect(roundedAreas(inHall(`0 LINE 10 5 20 0 11 5 21 10 ${door}`))).toEqual([[150, 50]]);
});

test.each([
  ["a closed wedge", ["M10 0V4M10 5V10", "M10 4H11A1 1 0 0 1 10 5Z"]],
  ["part of the walls' own path", ["M10 0V4M10 5V10M10 4H11M11 4A1 1 0 0 1 10 5"]],
  ["thrown wide open", ["M10 0V4M10 5V10", "M10 4L10.17 3.015", "M10.17 3.015A1 1 0 0 1 10 5"]],
])("a door that is %s leaves its doorway open", (_, paths) => {
  expect(read(drawnIn("M0 0H20V10H0Z", ...paths)).areas.map(Math.round)).toEqual([200]);
});

test("a quarter-round pillar is no door", () => {
  const file = '<svg><rect width="20" height="10" fill="tan"/><path d="M10 4H12A2 2 0 0 1 10 6Z"/></svg>';
  expect(read(file).areas.map(Math.round)).toEqual([197]);
});

const withPath = (file, path) => file.replace("</g>", `${path}</g>`);
const HALVES = drawnIn("M0 0H20V10H0Z", "M10 0V10");

test.each([
  ["a box beside the plan", drawnIn("M0 0H20V10H0Z", "M22 8H28V10H22Z"), [[200], [200, 12]]],
  ["rooms in one stroked path", drawnIn("M0 0H10V10H0ZM10 0H20V10H10Z"), [[100, 100], [200]]],
  ["a closet in the outline's path", drawnIn("M0 0H20V10H0ZM2 2H4V4H2Z", "M10 0V8"), [[196], [196, 4]]],
  ["a hut with thick walls", drawnIn("M0 1V0H4V3H0V2H-0.4V3.4H4.4V-0.4H-0.4V1Z"), [[12], [6]]],
  ["a white stroke on a wall", withPath(HALVES, '<path d="M10 4V5" stroke="white"/>'), [[200], [100, 100]]],
  [
    "a white patch on a wall",
    withPath(HALVES, '<path d="M9.9 4H10.1V5H9.9Z" fill="#fff" stroke="none"/>'),
    [[200], [100, 100]],
  ],
  [
    "a line in another colour",
    withPath(HALVES, '<path d="M5 0V10" stroke="red"/>'),
    [
      [100, 100],
      [100, 50, 50],
    ],
  ],
])("%s is asked about", (_, file, floors) => {
  expect(roundedAreas(file).slice(0, 2)).toEqual(floors);
});

test.each(['opacity="0"', 'stroke-opacity="0%"', 'stroke="transparent"'])("a line with %s is no wall", (style) => {
  expect(read(withPath(drawnIn("M0 0H20V10H0Z"), `<g ${style}><path d="M5 0V10"/></g>`)).areas).toEqual([200]);
});

test("a line that retraces the outline takes nothing from the floor", () => {
  expect(read(drawnIn("M0 0H20V10H0Z", "M0 0H20V10")).areas).toEqual([200]);
});

test("a stray line far away raises no question, whatever its colour", () => {
  expect(read(withPath(drawnIn("M0 0H20V10H0Z"), '<path d="M90 90L99 92" stroke="red"/>')).areas).toEqual([200]);
});

test("the seal for an entrance takes no niche, and a wider one is offered that does", () => {
  const file = drawnIn("M0 4V0H20V10H12V9H11V10H0V5", "M6 0V7");
  expect(roundedAreas(file).slice(0, 2)).toEqual([[199], [199, 1]]);
});
