import { expect, test } from "vitest";
import {
  formatGallery,
  formatSolution,
  galleryInfo,
  loadFloorPlan,
  point,
  solveFloorPlan,
} from "../../../src/index.js";
import { read } from "./samples.js";

function load(name, options = {}) {
  const notes = [];
  const plan = loadFloorPlan(`test/fixtures/plans/${name}`, { ...options, onNote: (note) => notes.push(note) });
  return { plan, ...galleryInfo(plan), notes: notes.join("\n") };
}

test.each([
  ["both-roles.geojson", { outline: "level=0", obstacles: "type=wall" }, 2, 36],
  ["stroked-walls.svg", { outline: "id=flat", obstacles: "rest" }, 3, 46.4],
  ["stroked-walls.svg", { outline: "id=flat", obstacles: "class=wall" }, 3, 46.4],
  ["stroked-walls.svg", { walls: "class=wall" }, 3, 46.4],
  ["stroked-walls.svg", {}, 3, 46.4],
  ["stroked-walls.svg", { walls: "all" }, 3, 3 * 3.8 ** 2],
  ["rooms-share-walls.geojson", { walls: "all" }, 3, 3 * 3.999 ** 2],
  ["point-in-selection.geojson", { outline: "level=0" }, 1, 40],
  ["line-in-group.svg", { outline: "id=flat", obstacles: "group=wall" }, 2, 36],
])("%s with %j has %i rooms, and a guard for each", async (name, options, rooms, area) => {
  const found = load(name, options);
  expect([found.rooms, found.area]).toEqual([rooms, expect.closeTo(area, 9)]);
  expect(await solveFloorPlan(found.plan)).toMatchObject({ status: "optimal", upperBound: rooms });
});

test.each([
  ["stroked-outline.svg", {}, 63],
  ["level-list.geojson", { outline: "level=0" }, 40],
  ["hole-on-wall.json", { repair: true }, 56],
  ["holes-share-side.wkt", { repair: true }, 52],
  ["footprints.geojson", { obstacles: "building=yes", margin: 1 }, 12 * 11 - 62],
  ["footprints.geojson", { margin: 0 }, 28],
  ["one-bad-room.geojson", { outline: "type=hall,kiosk" }, 40],
  ["comment-first.dxf", {}, 40.5],
  ["map.yaml", {}, 1],
  ["square.poly", {}, 81],
  ["map.pgm", {}, 4],
  ["ascii.pgm", {}, 4],
  ["nested-viewport.svg", {}, 400],
  ["switch.svg", {}, 2500],
  ["same-id.svg", {}, 2500],
  ["cascade.svg", {}, 2475],
  ["media-print.svg", {}, 2475],
])("%s with %j has the area %d", (name, options, area) => {
  expect(load(name, options)).toMatchObject({ rooms: 1, area });
});

test.each([
  ["hole-on-wall.json", {}, /overlaps.*--repair/],
  ["holes-share-side.wkt", {}, /overlaps.*--repair/],
  ["footprints.geojson", { obstacles: "building=yes" }, /--margin/],
  ["key-list.geojson", {}, /There are:\n {2}indoor=corridor \(4\), room \(6\)\n {2}level=.*info --keys/s],
  ["esri.json", {}, /Esri JSON.*ogr2ogr/],
])("%s with %j is refused with a way on", (name, options, message) => {
  expect(() => load(name, options)).toThrow(message);
});

test("what is passed over or repaired costs a note, with numbers as the file has them", () => {
  expect(load("point-in-selection.geojson", { outline: "level=0" }).notes).toContain("feature 2");
  expect(load("one-bad-room.geojson", { outline: "type=hall,kiosk" }).notes).toMatch(/feature 2: .*2\.000125/);
  expect(() => load("rooms-share-walls.geojson")).toThrow(/share edges.*3 rooms.*--walls all/s);
  expect(load("rooms-share-walls.geojson", { outline: "category=room" }).notes).toContain("no wall between them");
  expect(() => read("4 0 0 1/2 1/2 1/2 0 0 0.25")).toThrow(/\(1\/2, 0\).*\(0, 0\.25\)/);
});

test("the coordinate system is kept in all that can hold it, and dropped by a projection", () => {
  const { plan } = load("national-grid.wkt");
  for (const format of ["wkt", "geojson", "json", "dxf"])
    expect(formatGallery(read(formatGallery(plan, { format })), { format: "wkt" })).toMatch(/^SRID=27700;POLYGON/);
  expect(formatSolution(plan, { guards: [point(530001, 180000)] }, { format: "wkt" })).toMatch(/^SRID=27700;GEOM/);
  const inMetres = load("degrees-6668.geojson", { metres: true }).plan;
  expect(formatGallery(inMetres, { format: "geojson" })).not.toContain("crs");
});

test.each([
  [6668, "lon-lat"],
  [4490, "lon-lat"],
  [4674, "lon-lat"],
  [4326, "lon-lat"],
  [4491, "plane"],
  [3857, "plane"],
])("EPSG %i is %s", (code, axes) => {
  expect(read(`SRID=${code};POLYGON ((0 0, 9 0, 0 9))`).axes).toBe(axes);
});

test.each([
  [Buffer.from("\0\0\x27\x0a\0\0"), /shapefile.*ogr2ogr/],
  [Buffer.from("SQLite format 3\0"), /GeoPackage.*ogr2ogr/],
  ['<?xml version="1.0"?><kml><Document/></kml>', /KML.*ogr2ogr/],
  ['{"type":"Topology","objects":{},"arcs":[]}', /TopoJSON.*ogr2ogr/],
  ['{"rings":[[[0,0],[0,9],[9,9]]]}', /Esri JSON.*ogr2ogr/],
  [Buffer.from("AC1027\0\0\0\0\0"), /DWG.*dwg2dxf/],
  [Buffer.from("AutoCAD Binary DXF\r\n\x1a\0"), /binary DXF/],
  [Buffer.from("%PDF-1.7\n"), /PDF.*pdftocairo/],
  [Buffer.from("\xff\xd8\xff\xe0", "latin1"), /picture.*magick/],
])("a format that is not read is named, with a way to convert it: %#", (input, message) => {
  expect(() => read(input)).toThrow(message);
});
