import { expect, test } from "vitest";
import {
  formatSolution,
  loadFloorPlan,
  Model,
  point,
  readSolution,
  solveFloorPlan,
  verifyFloorPlan,
} from "../../../src/index.js";
import { inFileCoordinates } from "../../../src/io/floor-plan/command.js";
import { box, features, read } from "../formats/samples.js";

const load = (name, options = {}) => loadFloorPlan(`test/fixtures/plans/${name}`, { ...options, onNote: () => {} });
const rangeOn = (plan, range) => new Model(plan, { range }).problem.range;
const write = (plan, solution, format) => formatSolution(plan, solution, { format, onNote: () => {} });

test("a length with a unit is a true one, and a bare number is in the file's units", () => {
  const hall = load("hall-mm.dxf");
  expect(["10m", "2.5 cm", "1ft", "1IN", 7].map((range) => rangeOn(hall, range))).toEqual([10_000, 25, 304.8, 25.4, 7]);
  expect(rangeOn(load("hall-mm.dxf", { unit: "cm" }), "10m")).toBe(1000);
  expect(rangeOn(load("mercator.geojson"), "10m")).toBeCloseTo(19.95, 2);
  for (const metres of [false, true])
    expect(load("hall-mm.dxf", { walls: "all", wallWidth: "100cm", metres }).rooms[0].area).toBe(metres ? 64 : 64e6);
  expect(inFileCoordinates({ metres: true, range: 10, seal: 0, snap: 1e-7, fov: 90 })).toEqual({
    range: "10m",
    seal: 0,
    snap: "0.0000001m",
    fov: 90,
  });
});

test("a unit that is unknown or absurd is refused with that cause", () => {
  expect(() => rangeOn(load("unit-wrong.dxf"), "10m")).toThrow(/millimetres, the whole plan is 0.04 m long.*--unit/);
  expect(() => rangeOn(load("hall-mm.dxf", { unit: "m" }), "10m")).toThrow(/12000 m long/);
  expect(() => rangeOn(read([box(0, 0, 9, 9)]), "10m")).toThrow(/does not state its unit/);
  expect(() => rangeOn(load("hall-mm.dxf"), "10yd")).toThrow(/range must be/);
  expect(rangeOn(load("unit-wrong.dxf", { unit: "m" }), "10m")).toBe(10);
});

test("a range is true on longitude and latitude, and the guards come back in degrees", async () => {
  // 50 m by 2 m: two discs of 10 m do not reach along it, and three do.
  const plan = read(features(["hall", box(8, 60, 8.000896, 60.000018)]));
  const solution = readSolution(write(plan, await solveFloorPlan(plan, { range: "10m", workLimit: 2e8 }), "json"));
  expect(solution.guards.map((guard) => plan.rooms[0].contains(guard))).toEqual([true, true, true]);
  expect((await verifyFloorPlan(plan, solution)).faults).toEqual([]);
  expect((await verifyFloorPlan(plan, { guards: solution.guards }, { range: 8 })).valid).toBe(false);
  expect(write(plan, solution, "svg")).toContain(">10 m<");
});

const CAMERAS = {
  guards: [point(0, 0), point(6000, 5000)],
  headings: [45, 200],
  problem: { guards: "wall", cover: "area", fov: 90, range: 10_000 },
};

test("an installer gets numbered cameras, their cones and a scale", () => {
  const hall = load("hall-mm.dxf");
  const dxf = write(hall, CAMERAS, "dxf");
  expect(dxf.match(/POLYLINE\n {2}8\nguard-cones/g)).toHaveLength(2);
  expect([...dxf.matchAll(/^ {2}1\n(\d.*)/gm)].map(([, text]) => text)).toEqual(["1 (45%%d)", "2 (200%%d)", "2 m"]);
  expect(read(dxf).areas).toEqual([84e6]);
  expect(write(hall, CAMERAS, "svg")).toMatch(/>2 \(200°\)<.*>2 m<.*anticlockwise/s);
  expect(write(hall, CAMERAS, "csv")).toBe("camera,x,y,heading,bearing\n1,0,0,45,45\n2,6000,5000,200,250\n");
});

test("where y points down, headings turn clockwise", () => {
  const hall = load("hall-mm.dxf", { axes: "screen" });
  expect(write(hall, CAMERAS, "svg")).toContain("degrees clockwise");
  expect(write(hall, CAMERAS, "csv")).toContain("1,0,0,45,135\n");
});
