import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { polygon } from "../../../src/geometry/polygon/polygon.js";
import { readFloorPlan } from "../../../src/io/formats/read-gallery.js";
import { readSolution } from "../../../src/io/formats/read-solution.js";
import { comb } from "../../../src/io/instances/named.js";
import { solveFloorPlan } from "../../../src/solvers/rooms/solve-plan.js";
import { verifyFloorPlan } from "../../../src/solvers/rooms/verify-plan.js";
import { shareCurve } from "../../../src/solvers/sensors/share-curve.js";
import { solve } from "../../../src/solvers/solve.js";
import { verify } from "../../../src/solvers/verify.js";
import { plotGallery } from "../../../src/study/plots/gallery/plot-gallery.js";
import { plotShareCurve } from "../../../src/study/plots/gallery/share-curve.js";

const box = (left, bottom, right, top) =>
  polygon([
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ]);
const SQUARE = box(0, 0, 10, 10);
const ELL = readFloorPlan("POLYGON ((0 0, 10 0, 10 4, 4 4, 4 10, 0 10))").rooms[0];
const TWO_ROOMS = readFloorPlan("MULTIPOLYGON (((0 0, 9 0, 0 9)), ((20 0, 23 0, 20 3)))");
const bounds = ({ lowerBound, upperBound }) => [lowerBound, upperBound];
const shareOf = async (gallery, problem, guards, headings) =>
  (await verify(gallery, { problem, guards, headings })).share;

/** Options that stop a solve after some rounds. */
function rounds(count) {
  const stop = new AbortController();
  return { signal: stop.signal, onProgress: ({ round }) => round >= count && stop.abort() };
}

// The least radii are 0.55902, 0.50389, 0.35355, 0.32616 and 0.29873 (Nurmela and Östergård, 2000).
test.each([
  [0.565, 2],
  [0.509, 3],
  [0.357, 4],
  [0.329, 5],
  [0.302, 6],
])("the unit square at range %f needs %i guards", async (range, count) => {
  const solution = await solve(box(0, 0, 1, 1), { range });
  expect(solution).toMatchObject({ format: "agplab-solution/2", status: "optimal", upperBound: count, share: 1 });
  expect((await verify(box(0, 0, 1, 1), solution)).faults).toEqual([]);
});

describe("the cover is decided by the true circle and cone", () => {
  test("discs that meet in single points cover, and any smaller ones do not", async () => {
    const guards = [
      [1.5, 2],
      [4.5, 2],
    ];
    expect(await shareOf(box(0, 0, 6, 4), { range: 2.5 }, guards)).toBe(1);
    expect(await shareOf(box(0, 0, 6, 4), { range: 2.499999999999999 }, guards)).toBeLessThan(1);
  });

  test.each([
    [{ range: 3 }, 0.09 * Math.PI],
    [{ range: 3, fov: 100 }, 0.025 * Math.PI],
    [{ range: 3, fov: 270 }, 0.0675 * Math.PI],
    [{ range: 3, minRange: 1 }, 0.08 * Math.PI],
    [{ range: 3, times: 2, existing: [[5, 5]] }, 0.09 * Math.PI],
    [{ range: 3, targets: [box(5, 5, 20, 20)] }, 0.09 * Math.PI],
    [{ range: 3, ignore: [box(5, -1, 20, 20)] }, 0.09 * Math.PI],
    [{ cover: "walls", range: 6 }, Math.sqrt(11) / 5],
    [{ cover: "walls", incidence: 30 }, Math.tan(Math.PI / 6)],
  ])("the share for %j is just below the true one", async (problem, truth) => {
    const share = await shareOf(SQUARE, problem, [[5, 5]], [17]);
    expect(share).toBeLessThanOrEqual(truth);
    expect(share).toBeGreaterThan(truth - 1e-5);
  });

  test("a right angle fills a corner, unless it is turned by a hair", async () => {
    expect(await shareOf(SQUARE, { fov: 90 }, [[0, 0]], [45])).toBe(1);
    expect(await shareOf(SQUARE, { fov: 90 }, [[0, 0]], [45.000000000001])).toBeLessThan(1);
    expect(bounds(await solve(SQUARE, { fov: 90 }))).toEqual([1, 1]);
  });
});

test("conditions that rule nothing out give the classic optimum", async () => {
  const plain = await solve(comb(4));
  for (const options of [{ range: 1e3 }, { fov: 360 }, { share: 1 }, { times: 1, minRange: 0 }]) {
    expect(await solve(comb(4), options)).toMatchObject({
      guards: plain.guards,
      status: "optimal",
      problem: options,
      share: 1,
    });
  }
  expect((await solve(comb(4), { range: Number.POSITIVE_INFINITY })).share).toBeUndefined();
});

test.each([
  [{ times: 3 }, 12],
  [{ guards: "wall" }, 4],
  [{ existing: comb(4).vertices }, 0],
  [{ positions: (gallery) => gallery.convexVertices }, 4],
])("the comb with four teeth, for %j, needs %i guards", async (options, count) => {
  const solution = await solve(comb(4), options);
  expect(bounds(solution)).toEqual([count, count]);
  expect((await verify(comb(4), solution)).faults).toEqual([]);
});

test("a forbidden zone over the kernel costs a guard, unless a wing is ignored", async () => {
  const forbidden = [box(-1, -1, 5, 5)];
  expect(bounds(await solve(ELL, { forbidden }))).toEqual([2, 2]);
  expect(bounds(await solve(ELL, { forbidden, ignore: [box(4, -1, 11, 5)] }))).toEqual([1, 1]);
  expect((await verify(ELL, { guards: [[1, 1]] }, { forbidden })).faults).toEqual([
    "the guard (1, 1) stands in a forbidden zone",
  ]);
});

test("tiles prove a bound for a share, and verify does not take a higher one", async () => {
  const solution = await solve(comb(4), { share: 0.99 });
  expect(bounds(solution)).toEqual([4, 4]);
  expect((await verify(comb(4), readSolution(JSON.stringify(solution)))).faults).toEqual([]);
  expect((await verify(comb(4), solution, { share: 0.5 })).faults.join()).toMatch(/the tiles prove a lower bound of/);
  expect((await verify(comb(4), { ...solution, tiles: undefined })).faults.join()).toMatch(
    /single witnesses prove nothing/,
  );
  const heavier = { ...solution.tiles, weights: solution.witnesses.map(() => 1) };
  const spare = { ...solution, guards: [...solution.guards, [0, 0]], lowerBound: 5, upperBound: 5 };
  expect((await verify(comb(4), { ...spare, tiles: heavier })).faults.join()).toMatch(/the tiles prove .* not 5/);
  expect((await verify(comb(4), { ...solution, tiles: { ...heavier, weights: [1] } })).faults.join()).toMatch(
    /a number for each witness/,
  );
});

test("a share and a budget are for all rooms together, and zones come with the plan", async () => {
  const solution = await solveFloorPlan(TWO_ROOMS, { share: 0.85 });
  expect(bounds(solution)).toEqual([1, 1]);
  expect((await verifyFloorPlan(TWO_ROOMS, solution)).valid).toBe(true);
  expect((await verifyFloorPlan(TWO_ROOMS, solution, { share: 0.95 })).valid).toBe(false);
  const best = await solveFloorPlan(TWO_ROOMS, { mostGuards: 1, ...rounds(2) });
  expect([best.status, best.share.toFixed(4)]).toEqual(["feasible", "0.9000"]);
  expect((await verifyFloorPlan(TWO_ROOMS, { ...best, lowerBound: 1, status: "optimal" })).valid).toBe(false);
  expect((await solveFloorPlan({ ...TWO_ROOMS, zones: { targets: [box(19, 0, 30, 9)] } })).guards).toHaveLength(1);
});

test("the curve of shares rises to a cover, and stays below its bound", async () => {
  const curve = await shareCurve(ELL, [1, 4, 9], { range: 3.3, timeLimit: 600, start: { guards: [[2, 2]] } });
  expect(curve.map(({ guards }) => guards)).toEqual([1, 4]);
  expect(curve[0].share).toBeGreaterThan(0.38);
  expect(curve[0].shareBound).toBeCloseTo((Math.PI * 3.3 ** 2) / 64, 6);
  expect(curve[1].share).toBe(1);
  expect(plotShareCurve(curve).data[0].y.at(-1)).toBe(100);
});

test("a run without time still covers, and keeps the guards that it starts from", async () => {
  const start = {
    guards: [
      [2.5, 2.5],
      [7.5, 2.5],
      [2.5, 7.5],
      [7.5, 7.5],
    ],
  };
  expect(`${(await solve(SQUARE, { range: 3.54, start, timeLimit: 0 })).guards}`).toBe(
    "(5/2, 5/2),(15/2, 5/2),(5/2, 15/2),(15/2, 15/2)",
  );
  expect((await verify(ELL, await solve(ELL, { range: 2, fov: 120, timeLimit: 0 }))).faults).toEqual([]);
});

test("a user's strategies are called, and the bounds stay true", async () => {
  const called = new Set();
  const noted = (name, points) => called.add(name) && points;
  const solution = await solve(ELL, {
    range: 3,
    witnesses: () => noted("witnesses", [[1, 1]]),
    update: (dark) => noted("update", [dark.point]),
    placement: (avp) => noted("placement", [avp.point]),
    ...rounds(12),
  });
  expect(called.size).toBe(3);
  expect((await verify(ELL, solution)).faults).toEqual([]);
});

test.each([
  [{ guards: "wall", range: 4 }, /out of reach of every allowed guard. A share of 0.9[0-5]/],
  [{ positions: [[5, 5]], range: 3 }, /out of reach of every allowed guard. A share of 0.2827 can be had/],
  [{ range: 2, minRange: 2 }, /minRange must be less than the range/],
  [{ incidence: 60 }, /only for cover "walls"/],
  [{ share: 0.5, mostGuards: 2 }, /not both/],
  [{ fov: 90, existing: [[1, 1]] }, /needs a heading/],
  [{ existing: [[11, 1]] }, /the existing guard \(11, 1\) lies outside/],
  [{ targets: [box(20, 20, 30, 30)] }, /leave nothing/],
  [{ ignore: [5] }, /zone 1 of ignore: expected a polygon/],
  [{ range: 0.001 }, /are the units right/],
  [{ range: "5" }, /must be a positive number/],
  [{ range: 5, solver: "c-2013.2" }, /has no use for the option range/],
  [{ guards: "wall", solver: "bs-2013" }, /cannot solve for guards "wall"/],
])("%j is refused", async (options, message) => {
  await expect(solve(SQUARE, options)).rejects.toThrow(message);
});

test("lengths on longitude and latitude are refused, and are metres after projecting", async () => {
  const text = "SRID=4326;POLYGON ((8 50, 8.0002 50, 8.0002 50.0001, 8 50.0001))";
  for (const options of [{ range: 8 }, { solver: "fading-discrete", radius: 8 }]) {
    await expect(solve(readFloorPlan(text).rooms[0], options)).rejects.toThrow(/--metres/);
  }
  expect(bounds(await solveFloorPlan(readFloorPlan(text, { metres: true }), { range: 8 }))).toEqual([2, 2]);
});

test("a plot draws a sector of a ring, and the dark round it", () => {
  const marks = { guards: [[5, 5]], headings: [90], problem: { range: 3, minRange: 1, fov: 90 } };
  const { data } = plotGallery(SQUARE, marks, { views: true, dark: true });
  const areaOf = ({ x, y }) =>
    x.reduce((sum, _, i) => sum + (x[i] === null || x[i + 1] == null ? 0 : x[i] * y[i + 1] - x[i + 1] * y[i]), 0) / 2;
  expect(areaOf(data.find(({ name }) => name === "views"))).toBeCloseTo(2 * Math.PI, 2);
  expect(areaOf(data.find(({ name }) => name === "dark"))).toBeCloseTo(100 - 2 * Math.PI, 2);
  expect(data.at(-1).name).toBe("guards, which cover 6.28%");
});

test("a stored solution of version 2 opens whole, and is valid", async () => {
  const text = readFileSync(new URL("../../fixtures/stored/sensors.json", import.meta.url), "utf8");
  const solution = readSolution(text);
  expect(JSON.parse(JSON.stringify(solution))).toEqual(JSON.parse(text));
  expect(await verify(ELL, solution)).toMatchObject({ faults: [], problem: { range: 6, fov: 120 } });
});

test("solves that overlap in one thread give the answers that they give alone", async () => {
  const run = (range) => solve(ELL, { range, ...rounds(6) });
  const course = ({ guards, rounds }) => [guards.map(String), rounds.map(bounds)];
  const alone = [await run(1.5), await run(1.2)];
  expect((await Promise.all([run(1.5), run(1.2)])).map(course)).toEqual(alone.map(course));
});

test.each([{}, { share: 0.99 }])(
  "a solve of %o that is stopped long before its first cover says that it has no answer",
  async (more) => {
    const stopped = solve(SQUARE, { range: 0.03, ...more, signal: AbortSignal.abort() });
    await expect(stopped).rejects.toThrow(/stopped before the first cover/);
  },
);
