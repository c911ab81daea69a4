import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { point } from "../../../src/geometry/exact/point.js";
import { formatGallery, formatSolution } from "../../../src/io/formats/format-gallery.js";
import { readGallery } from "../../../src/io/formats/read-gallery.js";
import { readSolution } from "../../../src/io/formats/read-solution.js";

const ROOM = readGallery("POLYGON ((0 0, 4 0, 0 4))");
const QUIET = { format: "geojson", onNote() {} };
const solution = {
  problem: { guards: "point", cover: "area", fov: 90, share: 0.1, existing: [point(0, "1/7")], existingHeadings: [5] },
  input: { room: 1 },
  guards: [point("1/3", 1), point(0, 0)],
  headings: [12.5, 0],
};

test("a solution's GeoJSON gives back its exact guards, headings and problem", () => {
  expect(JSON.stringify(readSolution(formatSolution(ROOM, solution, QUIET)))).toBe(JSON.stringify(solution));
  const stored = readSolution(readFileSync("test/fixtures/stored/solution.geojson"));
  expect(stored.guards.join()).toBe("(11/8, 3/2),(129/16, 3/2)");
});

test("a guard that was moved in a GIS stands where it was put, and one that was only rounded stays exact", () => {
  const guardAt = (x) => {
    const json = JSON.parse(formatSolution(ROOM, solution, QUIET));
    json.features[1].geometry.coordinates[0] = x;
    return `${readSolution(JSON.stringify(json)).guards[0]}`;
  };
  expect([0.333333333333333, 0.3333].map(guardAt)).toEqual(["(1/3, 1)", "(3333/10000, 1)"]);
});

test("a GeoJSON that is no solution is refused", () => {
  expect(() => readSolution(formatGallery(ROOM, QUIET))).toThrow("holds no guards");
  expect(() => readSolution('{"type":"FeatureCollection","features":[]}')).toThrow("not a solution");
});
