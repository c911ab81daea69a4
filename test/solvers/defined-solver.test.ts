import { expect, test } from "vitest";
import { darkRegions } from "../../src/geometry/arrangement/dark-regions.js";
import { generate } from "../../src/io/instances/generate.js";
import { comb } from "../../src/io/instances/named.js";
import { defineSolver } from "../../src/solvers/defined-solver.js";
import { solve } from "../../src/solvers/solve.js";
import { verify } from "../../src/solvers/verify.js";
import { darkWalls } from "../../src/strategies/witness-updates.js";
import { InputError } from "../../src/support/input-error.js";
import { ell } from "../support/ell.js";

const gallery = generate("simple-simple", { vertices: 30, seed: 2 });
const solveBy = (search, options = {}, on = gallery) => solve(on, { ...options, solver: defineSolver("mine", search) });

async function lightAvps(run) {
  const witnesses = [...run.gallery.vertices];
  while (!run.isSolved) {
    const places = (await run.arrangement(witnesses)).light.map((avp) => avp.point);
    const { columns, lowerBound } = await run.minimumCover(await run.sightMatrix(places, witnesses));
    run.offerBound(lowerBound, witnesses);
    witnesses.push(...run.offerGuards(columns.map((column) => places[column])).flatMap(darkWalls));
    await run.endRound();
  }
}

test("a search function becomes a solver with bounds, rounds, phases and work", async () => {
  const heard = [];
  const solution = await solveBy(lightAvps, { onProgress: ({ round }) => heard.push(round) });
  expect(solution).toMatchObject({ solver: "mine", status: "optimal", upperBound: (await solve(gallery)).upperBound });
  expect((await verify(gallery, solution)).valid).toBe(true);
  expect(heard).toEqual(solution.rounds.map((_, i) => i + 1));
  expect(solution.rounds[0]).toMatchObject({ witnesses: 30, candidates: expect.toSatisfy((count) => count > 0) });
  expect(Object.values(solution.phases).every((seconds) => seconds > 0)).toBe(true);
  expect((await solveBy(lightAvps)).work).toBe(solution.work);
});

test("guards that do not cover are completed, and a reason for giving up is kept", async () => {
  const solution = await solveBy(({ offerGuards, giveUp, gallery: { vertices } }) => {
    expect(offerGuards([vertices[0]])).not.toEqual([]);
    giveUp("no ideas left");
  });
  expect(solution).toMatchObject({ status: "feasible", ended: "finished", gaveUp: "no ideas left", lowerBound: 1 });
  expect(darkRegions(gallery, solution.guards)).toEqual([]);
  expect(await solveBy((run) => run.giveUp("too soon"), {}, ell)).not.toHaveProperty("gaveUp");
});

test.each([
  [
    "asks if it is solved",
    (run) => {
      while (!run.isSolved);
    },
  ],
  [
    "offers guards",
    (run) => {
      for (;;) run.offerGuards([]);
    },
  ],
  [
    "ends rounds without an await",
    (run) => {
      for (;;) {
        void run.endRound();
        run.check();
      }
    },
  ],
])("an endless search that %s ends at the time limit", async (_, search) => {
  const solution = await solveBy(search, { timeLimit: 0.02 });
  expect(solution.ended).toBe("time-limit");
  expect(darkRegions(gallery, solution.guards)).toEqual([]);
});

test("a timer's signal ends an endless search", async () => {
  const endless = async (run) => {
    for (;;) await run.endRound();
  };
  expect((await solveBy(endless, { signal: AbortSignal.timeout(10) })).ended).toBe("interrupted");
});

test.each([
  [{}, (run) => run.offerGuards([[-5, -5]]), /outside the polygon/],
  [{ guards: "vertex" }, (run) => run.offerGuards([midpointOf(run)]), /not a vertex/],
  [{ cover: "walls" }, (run) => run.offerBound(1, [midpointOf(run)]), /not on a wall/],
  [{}, (run) => run.offerBound(2, [midpointOf(run)]), /1 witness cannot prove/],
  [{}, (run) => run.offerBound(1.5, run.gallery.vertices), /whole number/],
  [
    {},
    (run) => [run.offerBound(9, run.gallery.vertices), run.offerGuards(run.gallery.vertices.slice(1))],
    /9 of the solver mine is false: 8 guards/,
  ],
  [{ witnesses: "all-vertices" }, () => {}, /the solver mine has no use for the option witnesses/],
])("with %j, %s is refused", async (options, search, message) => {
  const error = await solveBy(search, options, comb(3)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

function midpointOf(run) {
  return darkRegions(run.gallery, [])[0].point;
}

test.each(["default", "c+bs-2013", "bs-2013"])(
  "%s hands its strategies the round, the guards and seeded randomness",
  async (solver) => {
    const callsFor = async (seed) => {
      const calls = [];
      const note = (kind, { round, guards, random }) =>
        calls.push({ kind, round, guards: guards.length, drawn: random() });
      await solve(gallery, {
        solver,
        seed,
        witnesses: (p, context) => note("witnesses", context) && [p.vertices[0]],
        placement: (avp, context) => note("placement", context) && [avp.point, ...avp.corners],
        update(dark, p, context) {
          note("update", context);
          if (solver !== "bs-2013") expect(darkRegions(p, context.guards)).not.toEqual([]);
          return darkWalls(dark);
        },
      });
      return calls;
    };
    const calls = await callsFor(1);
    expect(calls[0]).toMatchObject({ kind: "witnesses", round: 1, guards: 0 });
    expect(calls.some(({ kind, round, guards }) => kind === "update" && round > 1 && guards > 0)).toBe(true);
    expect(await callsFor(1)).toEqual(calls);
    expect((await callsFor(2))[0].drawn).not.toBe(calls[0].drawn);
  },
);
