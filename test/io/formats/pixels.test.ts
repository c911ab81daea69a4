import fc from "fast-check";
import { encode } from "fast-png";
import { expect, test } from "vitest";
import { overlay } from "../../../src/geometry/floor/overlay.js";
import { galleryInfo, polygon, sees, solveFloorPlan } from "../../../src/index.js";
import { sweep } from "../../support/sweep.js";
import { box, movingAi, read, walls } from "./samples.js";

const grids = fc
  .array(fc.array(fc.constantFrom(".", ".", "@"), { minLength: 9, maxLength: 9 }), { minLength: 7, maxLength: 7 })
  .map((rows) => rows.map((row) => row.join("")))
  .filter((rows) => rows.join("").includes("."));

test("the rooms of a grid are those of a flood fill through the pixels' sides", () => {
  fc.assert(
    fc.property(grids, (rows) => {
      const free = new Set(rows.flatMap((row, y) => [...row].flatMap((cell, x) => (cell === "." ? [[x, y]] : []))));
      const { rooms } = read(movingAi(rows));
      for (const first of free) {
        const cells = [first];
        free.delete(first);
        for (const [x, y] of cells) {
          const beside = [...free].filter((cell) => Math.abs(cell[0] - x) + Math.abs(cell[1] - y) === 1);
          for (const cell of beside) free.delete(cell);
          cells.push(...beside);
        }
        const [room, ...others] = rooms.filter((floor) => cells.some(([x, y]) => floor.contains([x + 0.5, y + 0.5])));
        expect([others, room.area]).toEqual([[], expect.closeTo(cells.length, 5)]);
      }
    }),
    { seed: 6, numRuns: sweep(80) },
  );
});

test("no guard looks between pixels that meet at a corner", async () => {
  expect((await solveFloorPlan(read(movingAi([".@", "@."])))).upperBound).toBe(2);
  const [room] = read(movingAi(["....", ".@..", "..@.", "...."])).rooms;
  expect([room.holes.length, room.contains([2, 2]), sees(room, [1.5, 2.5], [2.5, 1.5])]).toEqual([1, false, false]);
});

test("simplifying opens no wall, shuts no passage, and keeps to its tolerance", () => {
  const distanceTo = ({ from, to, length }, { x, y }) => {
    const t = Math.max(0, Math.min(1, ((x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y)) / length ** 2));
    return Math.hypot(from.x + t * (to.x - from.x) - x, from.y + t * (to.y - from.y) - y);
  };
  fc.assert(
    fc.property(grids, fc.constantFrom(0.5, 1, 3), (rows, simplify) => {
      const [before, after] = [{}, { simplify }].map((options) => read(movingAi(rows), options).rooms);
      expect(after.map((room) => room.holes.length)).toEqual(before.map((room) => room.holes.length));
      before.forEach((room, i) => {
        expect(overlay([room.rings, after[i].rings], ([was, is]) => is > was)).toEqual([]);
        for (const vertex of room.vertices)
          expect(Math.min(...after[i].edges.map((edge) => distanceTo(edge, vertex)))).toBeLessThan(simplify + 1e-9);
      });
    }),
    { seed: 7, numRuns: sweep(50) },
  );
});

test("a staircase becomes a wall", () => {
  const rows = Array.from({ length: 60 }, (_, y) => ".".repeat(y + 1).padEnd(60, "@"));
  expect(read(movingAi(rows)).rooms[0].vertices).toHaveLength(122);
  expect(read(movingAi(rows), { simplify: 1 }).rooms[0].vertices.length).toBeLessThan(6);
});

/** An L of three light pixels, in a picture of 3 by 2. */
const LIGHT = [1, 0, 0, 1, 1, 0];
const ELL = walls(
  polygon([
    [0, 0],
    [1, 0],
    [1, 1],
    [2, 1],
    [2, 2],
    [0, 2],
  ]),
);
const bytes = (head, data) => Buffer.concat([Buffer.from(head), Buffer.from(data)]);
const png = (data, more) => encode({ width: 3, height: 2, data: Uint8Array.from(data), ...more });

test.each([
  ["P1", "P1 3 2\n011\n001"],
  ["P2", `P2\r\n# a comment\r\n3 2\r\n15\r\n${LIGHT.map((light) => 15 * light).join(" ")}`],
  ["P3", `P3 3 2 255 ${LIGHT.map((light) => (light ? "255 250 240" : "255 0 0")).join(" ")}`],
  ["P4", bytes("P4 3 2\n", [0b0110_0000, 0b0010_0000])],
  [
    "P5",
    bytes(
      "P5\n# a comment\n3 2\n255\n",
      LIGHT.map((light) => (light ? 254 : 205)),
    ),
  ],
  [
    "P5 of 16 bits",
    bytes(
      "P5 3 2 65535\n",
      LIGHT.flatMap((light) => [255 * light, 10]),
    ),
  ],
  [
    "P6",
    bytes(
      "P6 3 2 255\n",
      LIGHT.flatMap((light) => [255 * light, 255, 255]),
    ),
  ],
  [
    "grey PNG",
    png(
      LIGHT.map((light) => 255 * light),
      { channels: 1 },
    ),
  ],
  ["PNG of one bit", png([0b1000_0000, 0b1100_0000], { channels: 1, depth: 1 })],
  [
    "PNG with a palette",
    png(LIGHT, {
      channels: 1,
      palette: [
        [0, 0, 99],
        [255, 255, 255],
      ],
    }),
  ],
  [
    "PNG on a clear ground",
    png(
      LIGHT.flatMap((light) => [0, 0, 0, 255 - 255 * light]),
      { channels: 4 },
    ),
  ],
])("a %s is read", (_, picture) => {
  expect(read(picture).walls).toEqual(ELL);
});

const SHADES = bytes("P5 5 1 255\n", [254, 205, 100, 10, 0]);
function ros(keys, image = SHADES) {
  const all = {
    image: "a.pgm",
    resolution: 0.1,
    origin: "[-1.05, 2, 0]",
    negate: 0,
    occupied_thresh: 0.65,
    free_thresh: 0.196,
    ...keys,
  };
  return read(
    Object.entries(all)
      .map(([key, value]) => `${key}: ${value}\n`)
      .join(""),
    { readImage: () => image },
  );
}

test("a ROS map follows map_server", () => {
  const stretch = (from, to) => walls(polygon(box(from, 2, to, 2.1)));
  expect(ros({}).walls).toEqual(stretch(-1.05, -0.95));
  // Grey 205 is unknown, whatever the threshold says.
  expect(ros({ free_thresh: 0.25 }).walls).toEqual(stretch(-1.05, -0.95));
  expect(ros({ free_thresh: 0.25 }, bytes("P5 3 1 255\n", [254, 200, 0])).walls).toEqual(stretch(-1.05, -0.85));
  expect(ros({ negate: 1 }).walls).toEqual(stretch(-0.75, -0.55));
  expect(ros({ mode: "raw" }).walls).toEqual(stretch(-0.65, -0.55));
  expect(ros({ origin: `[0, 0, ${Math.PI / 2}]` }).walls).toEqual(walls(polygon(box(-0.1, 0, 0, 0.1))));
  const upperFree = ros({ resolution: 1, origin: "[0, 0, 0]" }, bytes("P5 1 2 255\n", [255, 0]));
  expect(upperFree.walls).toEqual(walls(polygon(box(0, 1, 1, 2))));
  const veiled = png(
    LIGHT.flatMap((light) => [255, 255, 255, 254 + light]),
    { channels: 4 },
  );
  expect([{ mode: "scale" }, {}].map((keys) => galleryInfo(ros(keys, veiled)).area)).toEqual([0.03, 0.06]);
});

function withHeight(file, height) {
  const copy = Buffer.from(file);
  copy.writeUInt32BE(height, 20);
  return copy;
}

test.each([
  [bytes("P5 9000 9000 255\n", [0]), /more pixels than the limit/],
  ["type octile\nheight 99999\nwidth 99999\nmap\n", /more pixels than the limit/],
  [withHeight(png(LIGHT, { channels: 1 }), 2 ** 30), /more pixels than the limit/],
  [withHeight(png(LIGHT, { channels: 1 }), 2000), /ends early/],
  [
    withHeight(encode({ width: 99, height: 99, channels: 1, data: new Uint8Array(9801) }), 1),
    /more pixels than it says/,
  ],
  [bytes("P5 3 3 255\n", [255]), /ends early/],
  [movingAi(["..", ".x"]), /line 6, column 2/],
  [`P2 ${"# ".repeat(200)}`, /line 1|row|header|number/],
  [movingAi(["@@"]), /none of its pixels is free/],
  ["image: a.pgm\nresolution: 1\norigin: [0, 0, 0]", /"a.pgm".*readImage/],
  ["image: a.pgm\nresolution: 1", /needs its origin/],
])("a bad map is refused by its cause: %#", (input, message) => {
  expect(() => read(input)).toThrow(message);
});
