import fc from "fast-check";
import { expect, test } from "vitest";
import { ringArea } from "../../src/geometry/exact/area.js";
import { point } from "../../src/geometry/exact/point.js";
import { interiorPoint } from "../../src/geometry/polygon/interior-point.js";
import { readFloorPlan } from "../../src/io/formats/read-gallery.js";
import { generate } from "../../src/io/instances/generate.js";
import { Model } from "../../src/problem/model.js";
import { defineSolver } from "../../src/solvers/defined-solver.js";
import { solveFloorPlan } from "../../src/solvers/rooms/solve-plan.js";
import { verifyFloorPlan } from "../../src/solvers/rooms/verify-plan.js";

const PLAN = readFloorPlan("MULTIPOLYGON (((0 0, 10 0, 10 4, 4 4, 4 10, 0 10)), ((20 0, 23 0, 20 3)))");
const [CORNER, WING, ANNEX] = [point(4, 4), point(9, 1), point(20, 0)];

test("what is drawn of a sensor has the area that it is proven to cover", () => {
  const sensors = fc.record({
    seed: fc.integer({ min: 1, max: 99 }),
    place: fc.nat(99),
    heading: fc.integer({ min: -400, max: 400 }),
    fov: fc.constantFrom(0.5, 45, 90, 180, 200, 359, 360),
    near: fc.constantFrom(0, 0.05, 0.2),
    far: fc.constantFrom(0.25, 0.6),
  });
  fc.assert(
    fc.property(sensors, ({ seed, place, heading, fov, near, far }) => {
      const gallery = generate("simple-simple", { vertices: 20, seed });
      const size = Math.sqrt(gallery.area);
      const places = [...gallery.vertices, ...gallery.triangles.map(interiorPoint)];
      const guards = [places[place % places.length]];
      const model = new Model(gallery, { fov, minRange: near * size, range: far * size });
      const [reach] = model.reaches(guards, [heading]);
      const drawn = reach.length > 0 ? ringArea(reach) / gallery.area : 0;
      const { share } = model.uncovered(guards, [heading]);
      expect(Math.abs(drawn - share)).toBeLessThan(1e-6 + 2e-3 * share);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  [{}, [CORNER, ANNEX], [], 2],
  [{}, [CORNER], [/^no guard sees \(2\d/], 1],
  [{ guards: "vertex" }, [CORNER, WING, ANNEX], [/\(9, 1\) is not a vertex/], 3],
  [{ existing: [ANNEX] }, [CORNER], [], 1],
  [{ share: 0.9 }, [CORNER], [], 1],
  [{ share: 0.95 }, [CORNER], [/a share of 0.934.* must be 0.95/], 1],
  [{ mostGuards: 1 }, [CORNER], [], 64 / 68.5],
  [{ mostGuards: 1 }, [CORNER, ANNEX], [/at most 1 are allowed/], 1],
  [{ fov: 90 }, [CORNER], [/needs a heading/], 1],
])("for %j, a whole set of guards is judged and valued", (problem, guards, faults, value) => {
  const found = new Model(PLAN, problem).assess(guards);
  expect(found.faults).toEqual(faults.map((fault) => expect.stringMatching(fault)));
  expect(found.value).toBeCloseTo(value, 6);
});

test("a model cannot be changed, and refuses a condition that it does not know", () => {
  const model = new Model(PLAN, { range: 5 });
  expect(() => Object.assign(model, { range: 6 })).toThrow(TypeError);
  expect(() => Object.assign(model.problem, { range: 6 })).toThrow(TypeError);
  expect(() => new Model(PLAN, { height: 2 })).toThrow(/the condition "height"/);
  expect(() => new Model(PLAN, { fading: { alpha: 2 }, range: 3 })).toThrow(/cannot go with the condition range/);
  expect(() => new Model(PLAN, { fading: { alpha: 2 } }).assess([CORNER, ANNEX])).toThrow(/with weights/);
});

const TAKES = { takes: ["range", "fov", "times", "share", "mostGuards", "existing"] };
const oneByOne = defineSolver(
  "one-by-one",
  async ({ problem, offerGuards, endRound }) => {
    const guards = [];
    for (let dark = offerGuards([]); dark.length > 0 && guards.length < (problem.mostGuards ?? 999); ) {
      guards.push(dark[0].point);
      dark = offerGuards(guards);
      await endRound();
    }
  },
  TAKES,
);
const idle = defineSolver("idle", () => {}, TAKES);

test.each([{ range: 4 }, { times: 2 }, { range: 3, share: 0.8 }, { range: 3, mostGuards: 2 }, { existing: [ANNEX] }])(
  "a user's solver takes %j on all rooms, and its answer is completed if it gives none",
  async (problem) => {
    for (const solver of [oneByOne, idle]) {
      const solution = await solveFloorPlan(PLAN, { ...problem, solver, workLimit: 1e8 });
      expect(solution).toMatchObject({ solver: solver.name, problem });
      expect(solution.guards.length).toBeGreaterThan(0);
      expect(solution.rounds.every(({ upperBound }) => Number.isFinite(upperBound))).toBe(true);
      expect((await verifyFloorPlan(PLAN, solution)).faults).toEqual([]);
    }
  },
);

test("a user's solver gives headings, and gets only the conditions that it takes", async () => {
  const annex = { rooms: [PLAN.rooms[1]] };
  const run = (search, problem) => solveFloorPlan(annex, { ...problem, solver: defineSolver("own", search, TAKES) });
  expect(await run(({ offerGuards }) => void offerGuards([ANNEX], [45]), { fov: 90 })).toMatchObject({
    status: "optimal",
    headings: [45],
  });
  await expect(run(({ offerGuards }) => offerGuards([ANNEX]), { fov: 90 })).rejects.toThrow(/needs a heading/);
  await expect(run(({ offerBound }) => offerBound(1, [ANNEX]), { share: 0.5 })).rejects.toThrow(/prove nothing/);
  await expect(run(() => {}, { minRange: 1 })).rejects.toThrow(/no use for the option minRange/);
  expect(() => defineSolver("own", () => {}, { takes: ["height"] })).toThrow(/a list with some of/);
  const single = defineSolver("single", (one) => void one.gallery, TAKES);
  await expect(solveFloorPlan(PLAN, { range: 4, solver: single })).rejects.toThrow(/use model.rooms/);
});
