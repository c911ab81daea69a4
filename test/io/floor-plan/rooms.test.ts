import { expect, test } from "vitest";
import { galleryInfo, polygon, solveFloorPlan, verifyFloorPlan } from "../../../src/index.js";
import { box, features, read } from "../formats/samples.js";

const built = (...boxes) => ({ rooms: boxes.map((corners) => polygon(box(...corners))) });

test.each([
  [[2, 2, 4, 4], /rooms 1 and 2 touch at \(2, 2\)/],
  [[2, 0.5, 4, 1], /rooms 1 and 2 touch at \(2, (1\/2|0.5)\)/],
  [[1, 1, 3, 3], /rooms 1 and 2 overlap at \(1, 1\)/],
  [[0.5, 0.5, 1, 1], /overlap/],
  [[0, 0, 2, 2], /overlap/],
  [[-1, 0.5, 3, 1], /overlap/],
])("a hand-built room %j that meets another is refused", async (corners, message) => {
  const plan = built([0, 0, 2, 2], corners);
  await expect(solveFloorPlan(plan)).rejects.toThrow(message);
  await expect(verifyFloorPlan(plan, { guards: [] })).rejects.toThrow(message);
  expect(read(plan.rooms, { outline: "all" }).rooms).toHaveLength(1);
});

test("rooms that lie apart pass, in a hole too, but not one of them twice", () => {
  const ring = polygon(box(0, 0, 9, 9), [box(2, 2, 7, 7)]);
  expect(galleryInfo({ rooms: [ring, polygon(box(3, 3, 4, 4))] }).rooms).toBe(2);
  const { rooms } = read([[box(0, 0, 1, 1)], [box(2, 0, 3, 1)]]);
  expect(() => galleryInfo({ rooms: [rooms[0], rooms[0]] })).toThrow(/overlap/);
});

test("zones leave their default roles, and may share a shape", () => {
  const file = features(["hall", box(0, 0, 9, 4)], ["desk", box(1, 1, 2, 2)], ["pond", box(3, 1, 5, 2)]);
  const { areas, zones } = read(file, { targets: "type=desk", forbidden: "type=desk,pond" });
  expect([areas, zones.targets.map((zone) => zone.area), zones.forbidden.length]).toEqual([[36], [1], 2]);
  expect(read(file, { outline: "type=hall", obstacles: "rest", ignore: "type=pond" }).areas).toEqual([35]);
  expect(read(file, { outline: "type=hall" }).zones).toBeUndefined();
});
