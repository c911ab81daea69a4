import fc from "fast-check";
import { expect, test } from "vitest";
import { isInsideRing } from "../../../src/geometry/polygon/interior-point.js";
import {
  galleryInfo,
  orientation,
  point,
  rational,
  readSolution,
  solveFloorPlan,
  verifyFloorPlan,
} from "../../../src/index.js";
import { exactRingArea } from "../../support/exact-area.js";
import { sweep } from "../../support/sweep.js";
import { box, features, read } from "../formats/samples.js";
import { floorsOf } from "./floors-of.js";

const ROLES = { outline: "type=floor", obstacles: "type=wall" };
const plan = (floor, walls, options = {}) =>
  read(features(["floor", floor], ...walls.map((wall) => ["wall", wall])), { ...ROLES, ...options });
const exactArea = (rooms) =>
  rooms.flatMap((room) => room.rings).reduce((sum, ring) => sum.add(exactRingArea(ring)), rational(0));

test("rooms match a flood fill, for boxes that touch and overlap on a grid", () => {
  const wall = fc.tuple(
    fc.integer({ min: -1, max: 7 }),
    fc.integer({ min: -1, max: 7 }),
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: 1, max: 3 }),
    fc.boolean(),
  );
  fc.assert(
    fc.property(fc.array(wall, { minLength: 2, maxLength: 16, size: "max" }), (list) => {
      const boxes = list.map(([x, y, a, b, upright]) => (upright ? [x, y, x + b, y + a] : [x, y, x + a, y + b]));
      const cells = Array.from({ length: 64 }, (_, i) => [i % 8, i >> 3]);
      const free = new Set(
        cells.filter(([x, y]) => !boxes.some(([x0, y0, x1, y1]) => x >= x0 && x < x1 && y >= y0 && y < y1)),
      );
      fc.pre(free.size > 0);
      const sizes = [];
      for (const first of free) {
        const room = [first];
        free.delete(first);
        // Cells that share only a corner are one room too.
        for (const [x, y] of room)
          for (const cell of free)
            if (Math.abs(cell[0] - x) < 2 && Math.abs(cell[1] - y) < 2 && free.delete(cell)) room.push(cell);
        sizes.push(room.length);
      }
      expect(
        plan(
          box(0, 0, 8, 8),
          boxes.map((corners) => box(...corners)),
        ).areas,
      ).toEqual(sizes.sort((a, b) => b - a));
    }),
    { seed: 1, numRuns: sweep(300) },
  );
});

test("the free space of slanted obstacles holds exactly the right points, at any scale", () => {
  const corner = fc.tuple(fc.integer({ min: -1, max: 7 }), fc.integer({ min: -1, max: 7 }));
  const triangle = fc.tuple(corner, corner, corner).filter((t) => orientation(...t.map((p) => point(...p))) !== 0);
  const frames = fc.constantFrom(["1", "0"], ["1/3", "1e17"], ["1e-320", "0"], ["1e400", "1/7"]);
  fc.assert(
    fc.property(fc.array(triangle, { minLength: 2, maxLength: 7 }), frames, (triangles, [scale, shift]) => {
      const moved = (ring) =>
        ring.map((p) => point(...p.map((value) => rational(value).multiply(rational(scale)).add(rational(shift)))));
      const [floor, ...walls] = [box(0, 0, 8, 6), ...triangles].map(moved);
      const { rooms } = plan(floor, walls, { snap: 0 });
      for (let i = 0; i < 48; i++) {
        const [probe] = moved([[`${(i % 8) * 1009 + 401}/1009`, `${(i >> 3) * 1013 + 577}/1013`]]);
        expect(rooms.filter((room) => room.contains(probe)).length).toBe(
          walls.some((wall) => isInsideRing(wall, probe)) ? 0 : 1,
        );
      }
      // What is free and what is blocked make up the frame round them.
      const frame = moved(box(-2, -2, 9, 9));
      const blocked = read(features(...walls.map((wall) => ["wall", wall])), { outline: "type=wall", snap: 0 }).rooms;
      expect(String(exactArea(plan(frame, walls, { snap: 0 }).rooms).add(exactArea(blocked)))).toBe(
        String(exactRingArea(frame)),
      );
    }),
    { seed: 2, numRuns: sweep(60) },
  );
});

const FLAT = features(
  ["floor", box(0, 0, 10, 4)],
  ["wall", box(4, 0, 5, 1)],
  ["wall", box(4, 2, 5, 5)],
  ["door", box(4, 1, 5, 2)],
  ["hatch", box(3, 3, 6, 4)],
);

test("doors are open or shut, and openings cut walls", () => {
  expect(read(FLAT, ROLES).areas).toEqual([37]);
  expect(read(FLAT, { ...ROLES, obstacles: "Type=Wall, door" }).areas).toEqual([20, 16]);
  expect(read(FLAT, { ...ROLES, obstacles: ["type=wall", "type=door&shape=4"], room: 2 }).areas).toEqual([16]);
  expect(read(FLAT, { outline: "type=floor", obstacles: "rest", openings: "type=hatch" }).areas).toEqual([37]);
  expect(read(FLAT, { obstacles: "type=wall" }).areas).toEqual([37]);
});

test("roles are never guessed, and a misspelt one is reported", () => {
  expect(() => read(FLAT)).toThrow(
    /area 37:\n.*--outline type=floor --obstacles type=wall\n.*\n {2}type=floor \(1\), wall \(2\)/s,
  );
  expect(() => read(FLAT, { ...ROLES, obstacles: "type=wal" })).toThrow(/no shape has "type=wal"/);
  expect(read(FLAT, { ...ROLES, obstacles: "type=wall,dor" }).notes).toContain('no shape has "type=dor"');
  expect(() => plan(box(0, 0, 1, 1), [box(0, 0, 2, 2)])).toThrow(/leave no floor/);
  expect(() => read(FLAT, { ...ROLES, room: 2 })).toThrow(/no room 2/);
});

test("shapes side by side become one room, and it is said", () => {
  const { areas, notes } = read([[box(0, 0, 2, 2)], [box(2, 0, 3, 2)]]);
  expect(areas).toEqual([6]);
  expect(notes).toContain("no wall between them");
});

test("polygons that lie apart keep their 180° vertices", () => {
  expect(
    read([
      [
        [
          [0, 0],
          [1, 0],
          [2, 0],
          [0, 2],
        ],
      ],
      [box(5, 0, 9, 4)],
    ]).rooms.map((room) => room.vertices.length),
  ).toEqual([4, 4]);
});

test("a broken obstacle is used, with a note; a broken floor is refused", () => {
  const bowTie = [
    [1, 1],
    [3, 3],
    [3, 1],
    [1, 3],
  ];
  expect(plan(box(0, 0, 9, 9), [bowTie])).toMatchObject({ areas: [79], notes: expect.stringContaining("feature 2") });
  expect(() => plan(bowTie, [box(0, 0, 9, 9)])).toThrow(/feature 1: .*crosses/);
});

test("slivers are asked about, and dropped only when asked", () => {
  const walls = [box(0.001, -1, 1, 11)];
  expect(() => plan(box(0, 0, 10, 10), walls)).toThrow(/1 sliver.*1 room.*--drop-slivers\n.*2 rooms.*--snap 0\n/s);
  const kept = plan(box(0, 0, 10, 10), walls, { snap: 0 });
  expect([kept.rooms.length, kept.slivers.length]).toEqual([2, 1]);
  expect(kept.notes).toContain("1 sliver");
  expect(plan(box(0, 0, 10, 10), walls, { dropSlivers: true }).areas).toEqual([90]);
  expect(plan(box(0, 0, 10, 10), walls, { dropSlivers: true, sliverWidth: 0.0001 }).rooms.length).toBe(2);
});

test.each([
  ["each other", [box(4, 0, 5, 2), box(4, 2.000000001, 5, 4)]],
  ["the outline", [box(4, 0.005, 5, 4)]],
  ["the outline at both ends, as a hole would", [box(4, 0.001, 5, 3.998)]],
])("obstacles that just miss %s are offered closed, and then as drawn", (_, walls) => {
  const floors = floorsOf((options) => plan(box(0, 0, 10, 4), walls, options));
  expect(floors.map(({ areas }) => areas.map(Math.round))).toEqual([[20, 16], [36]]);
});

test("pieces of an outline that just miss each other are offered joined, but a file's own rooms stay apart", () => {
  const file = features(["floor", box(0, 0, 4, 4)], ["floor", box(4.001, 1, 8, 3)]);
  const floors = floorsOf((options) => read(file, options), { outline: "type=floor" });
  expect(floors.map(({ areas }) => areas.map(Math.round))).toEqual([[24], [16, 8]]);
  expect(read(file).rooms).toHaveLength(2);
});

test("longitude and latitude are measured and projected in metres", () => {
  const site = features(["floor", box(8, 60, 8.002, 60.001)]);
  // At 60° north a degree is 55,800 m east and 111,412 m north.
  for (const info of [galleryInfo(read(site)), galleryInfo(read(site, { metres: true }))]) {
    expect(info.width).toBeCloseTo(111.6, 1);
    expect(info.height).toBeCloseTo(111.41, 1);
  }
  expect([read(site).axes, read(site, { metres: true }).axes, read(FLAT, ROLES).axes]).toEqual([
    "lon-lat",
    "plane",
    "plane",
  ]);
  expect(read({ ...site, crs: { properties: { name: "EPSG:27700" } } }).axes).toBe("plane");
  expect(() => read(FLAT, { ...ROLES, metres: true })).toThrow(/--axes lon-lat/);
});

test("rooms that touch at a corner share a guard", async () => {
  const solution = await solveFloorPlan(plan(box(0, 0, 2, 2), [box(0, 0, 1, 1), box(1, 1, 2, 2)]));
  expect([solution.status, solution.guards.join()]).toEqual(["optimal", "(1, 1)"]);
});

const THREE_ROOMS = plan(box(0, 0, 20, 9), [box(3, 3, 6, 6), box(9, 0, 10, 9), box(12, 0, 13, 9), box(15, 3, 18, 6)]);

test("the rooms' solutions add up, and verify with or without the bounds of each", async () => {
  const solution = await solveFloorPlan(THREE_ROOMS);
  expect(solution).toMatchObject({ status: "optimal", lowerBound: 5, upperBound: 5, ended: "finished" });
  const stored = readSolution(JSON.stringify(solution));
  const isValid = async (change) => (await verifyFloorPlan(THREE_ROOMS, { ...stored, ...change })).valid;
  const spare = { guards: [...stored.guards, point(11, 1)], upperBound: 6, rooms: undefined };
  expect(await isValid({})).toBe(true);
  expect(await isValid({ rooms: undefined })).toBe(true);
  expect(await isValid({ ...spare, status: "feasible" })).toBe(true);
  expect(await isValid({ ...spare, lowerBound: 6 })).toBe(false);
  expect(await isValid({ ...spare, lowerBound: 6, rooms: stored.rooms })).toBe(false);
  expect(await isValid({ ...spare, lowerBound: 6, rooms: [2, 2, 2].map((lowerBound) => ({ lowerBound })) })).toBe(
    false,
  );
  expect(await isValid({ witnesses: [] })).toBe(false);
  expect((await verifyFloorPlan(THREE_ROOMS, { guards: stored.guards.slice(1) })).unseen).toBeDefined();
  expect((await verifyFloorPlan(THREE_ROOMS, { guards: [...stored.guards, point(9.5, 1)] })).faults.join()).toContain(
    "outside every room",
  );
});

test("every room is covered, however early the run ends", async () => {
  for (const options of [{ timeLimit: 0 }, { signal: AbortSignal.abort() }]) {
    const solution = await solveFloorPlan(THREE_ROOMS, options);
    expect(solution.lowerBound).toBeLessThanOrEqual(5);
    expect((await verifyFloorPlan(THREE_ROOMS, solution)).faults).toEqual([]);
  }
});

test.each([
  { solver: "bs-2013", fractional: true },
  { solver: "bs-2013", fractional: true, timeLimit: 0 },
  { solver: "bs-2013" },
])("weights add up exactly, with %j", async (options) => {
  const solution = readSolution(JSON.stringify(await solveFloorPlan(THREE_ROOMS, options)));
  expect(solution.lowerBound).toBeLessThanOrEqual(5);
  expect((await verifyFloorPlan(THREE_ROOMS, solution)).faults).toEqual([]);
  if (!solution.witnessWeights) return;
  const doubled = solution.witnessWeights.map((weight) => weight.add(weight));
  expect((await verifyFloorPlan(THREE_ROOMS, { ...solution, witnessWeights: doubled })).valid).toBe(false);
  expect(
    (await verifyFloorPlan(THREE_ROOMS, { ...solution, lowerBound: solution.lowerBound + 0.5, status: undefined }))
      .valid,
  ).toBe(false);
});

test("fading shares out the positions, and measures degrees in metres", async () => {
  const pair = read([[box(0, 0, 2, 2)], [box(5, 0, 7, 2)]]);
  const solution = await solveFloorPlan(pair, {
    solver: "fading-continuous",
    positions: [
      [1, 1],
      [6, 1],
    ],
  });
  // Each lamp is √2 from its corners, so it needs a weight of 2.
  expect(solution.upperBound).toBeCloseTo(4, 2);
  expect(solution.problem.positions).toHaveLength(2);
  expect((await verifyFloorPlan(pair, solution)).faults).toEqual([]);
  const site = features(["site", box(8, 60, 8.002, 60.001)]);
  const inDegrees = await solveFloorPlan(read(site), { solver: "fading-discrete" });
  const inMetres = await solveFloorPlan(read(site, { metres: true }), { solver: "fading-discrete" });
  expect([inDegrees.upperBound, `${inDegrees.guards[0]}`]).toEqual([inMetres.upperBound, "(8, 60)"]);
  expect((await verifyFloorPlan(read(site), inDegrees)).faults).toEqual([]);
});
