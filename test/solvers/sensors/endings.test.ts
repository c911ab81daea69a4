import fc from "fast-check";
import { expect, test } from "vitest";
import {
  InputError,
  polygon,
  readFloorPlan,
  readGallery,
  readSolution,
  solve,
  solveFloorPlan,
  verify,
  verifyFloorPlan,
} from "../../../src/index.js";
import { workSoFar } from "../../../src/support/work.js";
import { longTest, sweep } from "../../support/sweep.js";

const RECT = readGallery("POLYGON ((0 0, 20 0, 20 10, 0 10))");
const saved = (solution) => readSolution(JSON.stringify(solution));
const bounds = ({ lowerBound, upperBound }) => [lowerBound, upperBound];
const square = (x, y, side) =>
  polygon([
    [x, y],
    [x + side, y],
    [x + side, y + side],
    [x, y + side],
  ]);
const roomsInRows = (count) => ({
  rooms: Array.from({ length: count }, (_, i) => square(4 * (i % 20), 4 * Math.floor(i / 20), 3)),
});
/** A first cover gets a moment's work, and so does the last look at its guards. */
const MOST_OVERRUN = 1e9;

/** The solution or the refusal, and the work that it took. */
async function measured(solving) {
  const before = workSoFar();
  const outcome = await solving().catch((error) => error);
  if (outcome instanceof Error && !(outcome instanceof InputError)) throw outcome;
  return { outcome, work: workSoFar() - before };
}

test.each([
  { guards: "wall", range: 5 },
  { cover: "walls", guards: "wall", range: 5, incidence: 30 },
  { range: 5, minRange: 4.9 },
])("%j ends at its limit, and says what is left and what can be had", async (options) => {
  const { outcome, work } = await measured(() => solve(RECT, { ...options, workLimit: 1e8 }));
  expect(outcome.message).toMatch(/\(.*, .*\).*A share of (about )?0\.\d+ can be had/);
  expect(work).toBeLessThan(1e8 + MOST_OVERRUN);
});

longTest("a line that is only just in reach is given up, also without a limit", async () => {
  const solving = solve(RECT, { guards: "wall", range: 5, timeLimit: Infinity });
  await expect(solving).rejects.toThrow(/no cover was found: .* A share of 0.9999 can be had/);
});

test("a timer's abort is heard before the first cover", async () => {
  const solving = solve(RECT, { range: 0.05, signal: AbortSignal.timeout(20) });
  await expect(solving).rejects.toThrow(/stopped before the first cover.*A share of/);
});

test("the largest share has an answer however early it is stopped", async () => {
  const found = await solve(RECT, { range: 0.3, mostGuards: 500, workLimit: 0 });
  expect([found.ended, found.share > 0]).toEqual(["work-limit", true]);
});

longTest("fading light ends at its limit before it has lit everything", async () => {
  const options = { solver: "fading-continuous", guards: "point", radius: 0.2, workLimit: 0 };
  const positions = Array.from({ length: 101 * 51 }, (_, i) => [(i % 101) / 5, Math.floor(i / 101) / 5]);
  const { outcome, work } = await measured(() => solve(RECT, { ...options, positions }));
  expect(outcome.message).toMatch(/no cover was found within the work limit/);
  expect(work).toBeLessThan(MOST_OVERRUN);
});

test("walls that need too many guards are refused before any search", async () => {
  const hall = readGallery("POLYGON ((0 0, 20000 0, 20000 10000, 0 10000))");
  const { outcome, work } = await measured(() => solve(hall, { cover: "walls", range: 0.1 }));
  expect(outcome.message).toMatch(/at least 29\d{4} guards/);
  expect(work).toBeLessThan(1e6);
});

test("a bound from witnesses in corners holds after saving", async () => {
  const room = square(0, 0, 4);
  const found = await solve(room, { cover: "walls", incidence: 30, workLimit: 1e8 });
  expect(found.lowerBound).toBeGreaterThan(1);
  expect((await verify(room, saved(found))).faults).toEqual([]);
});

test.each([
  ["0 0, 16 12, 10 20, -6 8", 90],
  ["1000000.1 0, 1000001.7 1.2, 1000001.1 2, 999999.5 0.8", 90],
  ["0 0, 7 1, 4 5", 45.1],
])("one cone fills the slanted corner of %s", async (ring, fov) => {
  const room = readGallery(`POLYGON ((${ring}))`);
  const found = await solve(room, { fov, workLimit: 1e9 });
  expect(bounds(found)).toEqual([1, 1]);
  expect((await verify(room, saved(found))).faults).toEqual([]);
  if (fov !== 90) return;
  expect((await verify(room, found, { fov: 89.999999999999 })).valid).toBe(false);
  expect((await verify(room, { ...found, headings: [found.headings[0] + 1e-9] })).valid).toBe(false);
});

test.each([
  [{ share: 0.99 }, 25],
  [{ share: 0.99, cover: "walls" }, 25],
  [{ share: 0.5 }, 13],
  [{ share: 0.99, times: 2 }, 50],
])("each of 25 rooms counts in the bound for %j", async (options, least) => {
  const plan = roomsInRows(25);
  const found = await solveFloorPlan(plan, { ...options, workLimit: 1e8 });
  expect(bounds(found)).toEqual([least, least]);
  expect((await verifyFloorPlan(plan, saved(found))).faults).toEqual([]);
});

test("a small room needs a guard of its own, unless the share can do without it", async () => {
  const plan = { rooms: [square(0, 0, 10), square(20, 0, 1), square(30, 0, 1)] };
  const boundsFor = async (share) => bounds(await solveFloorPlan(plan, { share, workLimit: 0 }));
  expect([(await boundsFor(0.98))[0], (await boundsFor(0.99))[0], (await boundsFor(0.999))[0]]).toEqual([1, 2, 3]);
});

test("work grows about linearly with a zone's vertices and with the rooms", async () => {
  const disc = (count) =>
    Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).map((angle) =>
      [10 + 4 * Math.cos(angle), 5 + 4 * Math.sin(angle)].map((value) => value.toFixed(9)),
    );
  const ofZone = async (count) => (await solve(RECT, { range: 30, ignore: [disc(count)], workLimit: 0 })).work;
  expect((await ofZone(1600)) / (await ofZone(200))).toBeLessThan(12);
  const ofRooms = async (count) => (await solveFloorPlan(roomsInRows(count), { range: 3.5, workLimit: 0 })).work;
  expect((await ofRooms(400)) / (await ofRooms(50))).toBeLessThan(12);
});

test.each([
  [{ range: 5, visibility: "rotational-sweep" }, /leave out the option visibility/],
  [{ share: 0.9, placement: "avp-corners" }, /without the option placement/],
  [{ share: 0.9, setCover: "highs" }, /without the option setCover/],
])("%j is refused, since it would have no effect", async (options, message) => {
  await expect(solve(RECT, options)).rejects.toThrow(message);
});

const PLANS = [
  "POLYGON ((0 0, 10 0, 10 4, 4 4, 4 10, 0 10))",
  "POLYGON ((0 0, 8 0, 8 8, 0 8), (3 4, 5 4, 5 6, 3 6))",
  "POLYGON ((0 0, 10 0.3, 11 6, 8 9, 6.1 4, 3 9, -1 7))",
  "MULTIPOLYGON (((0 0, 7 0, 7 5, 0 5)), ((8 0, 11 1, 10 4)))",
].map((text) => readFloorPlan(text));
const TABLE = [
  [
    [0.5, 0.5],
    [3.1, 0.7],
    [2.2, 2.6],
  ],
];
const EVERYWHERE = [square(-5, -5, 30)];
const maybe = (...choices) => fc.constantFrom(...choices.map(() => ({})), ...choices);
const conditions = fc
  .tuple(
    maybe({ range: 2 }, { range: 4.5 }, { range: 3, minRange: 2.9 }, { range: 6, minRange: 0.7 }, { minRange: 9 }),
    maybe({ fov: 20 }, { fov: 90 }, { fov: 180 }, { fov: 250 }),
    maybe({ cover: "walls" }, { cover: "walls", incidence: 30 }, { cover: "walls", incidence: 70 }),
    maybe({ share: 0.5 }, { share: 0.99 }, { mostGuards: 0 }, { mostGuards: 3 }),
    maybe({}, { times: 2 }),
    maybe(
      { guards: "wall" },
      { guards: "vertex" },
      {
        positions: [
          [0, 0],
          [1, 3],
          [3, 3],
          [6, 1],
        ],
      },
    ),
    maybe({}, { existing: [[0, 0]], existingHeadings: [20] }),
    maybe({ ignore: TABLE, forbidden: TABLE }, { targets: TABLE }, { forbidden: TABLE }, { forbidden: EVERYWHERE }),
  )
  .map((parts) => Object.assign({}, ...parts));

test("any conditions end within the limit, verify after saving, and are no worse after going on", async () => {
  const outcomes = { solved: 0, refused: 0 };
  const limits = fc.constantFrom(0, 3e7, 1.5e8);
  const property = fc.asyncProperty(
    fc.constantFrom(...PLANS),
    conditions,
    limits,
    limits,
    async (plan, options, first, second) => {
      const { outcome, work } = await measured(() => solveFloorPlan(plan, { ...options, workLimit: first }));
      expect(work).toBeLessThan(first + MOST_OVERRUN);
      if (outcome instanceof InputError) {
        expect(outcome.message).toMatch(/A share of .* can be had|leave nothing of the walls/);
        outcomes.refused++;
        return;
      }
      outcomes.solved++;
      const start = saved(outcome);
      expect((await verifyFloorPlan(plan, start)).faults).toEqual([]);
      const next = await solveFloorPlan(plan, { start, workLimit: second, seed: 2 });
      expect(JSON.stringify(next.problem)).toBe(JSON.stringify(outcome.problem));
      expect(next.lowerBound).toBeGreaterThanOrEqual(start.lowerBound);
      if (options.mostGuards !== undefined) expect(next.share).toBeGreaterThanOrEqual(start.share);
      if (options.mostGuards === undefined || start.share === 1)
        expect(next.upperBound).toBeLessThanOrEqual(start.upperBound);
      expect((await verifyFloorPlan(plan, saved(next))).faults).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 23, numRuns: sweep(100), endOnFailure: true });
  expect(Math.min(outcomes.solved, outcomes.refused)).toBeGreaterThan(0);
}, 600_000);
