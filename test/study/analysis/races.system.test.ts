// Real races in which leaving out the unsolved runs would crown the loser.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import type * as Agplab from "../../../src/index.js";
import { built } from "../experiments/support.js";

const agplab: typeof Agplab = built("index.js");
const { avpInterior, darkInteriorAndEdges, defineSolver, experiment, logAverageSpeedup, pairedTest, polygon } = agplab;

const solver = "c+bs-2013";
const byWork = { measure: "work" };
const settings = { warmUp: 0, workers: 1, check: false };

test("a strategy that is quicker on half the galleries, and times out on the others, loses", async () => {
  const creeping = [1, 2, 3, 4, 5, 6].map((stretch) => {
    const { rings } = agplab.namedGallery("creeping-shadow");
    const [outline, ...holes] = rings.map((ring) => ring.map(({ x, y }) => [stretch * x, y]));
    return polygon(outline, holes);
  });
  const runs = await experiment({
    ...settings,
    instances: [{ classes: ["spike"], sizes: [60], count: 6 }, ...creeping],
    solvers: { preset: { solver }, mine: { solver, witnesses: "convex-vertices", update: "dark-interior" } },
    workLimit: 1.5e8,
  });
  const row = logAverageSpeedup(runs, byWork).object(1);
  expect(row).toMatchObject({ bound: "at most", instances: 12, onlyBaseline: 6, unsolved: "mine: work limit (6)" });
  expect(row.speedup).toBeLessThan(0.07);
  expect(pairedTest(runs, byWork).object(0)).toMatchObject({ wins: 6, losses: 6, p: expect.closeTo(0.176, 3) });
  expect(logAverageSpeedup(runs, { ...byWork, unsolved: "drop" }).object(1).speedup).toBeCloseTo(1.66, 2);
});

test("giving up never wins, and the row says why; a placement that calls ours ties", async () => {
  const quits = defineSolver("quits", (run) => {
    run.offerGuards(run.gallery.reflexVertices);
    run.giveUp("no idea");
  });
  const update = (dark, gallery) => (dark.area < 0.02 * gallery.area ? [] : darkInteriorAndEdges(dark));
  const wrapped = { solver, placement: (avp) => avpInterior(avp) };
  const solvers = { preset: { solver }, quits, lazy: { solver, update }, wrapped };
  const runs = await experiment({ ...settings, instances: { sizes: [100] }, solvers });
  expect(logAverageSpeedup(runs, byWork).objects().slice(1)).toMatchObject([
    { bound: "at most", speedup: 1, unsolved: "quits: gave up, no idea (6)" },
    { bound: "at most", speedup: 1, unsolved: "lazy: gave up, the update strategy put no new witness in the dark (5)" },
    { bound: null, speedup: 1, low: 1, high: 1, unsolved: null },
  ]);
  expect(pairedTest(runs, byWork).objects()).toMatchObject([
    { wins: 0, losses: 6, p: 2 / 64 },
    { wins: 0, losses: 5, p: 2 / 32 },
    { wins: 0, losses: 0, p: 1 },
  ]);
});

test("the tour's stored table compares Chwa points on all its galleries, though shadow AVPs time out", () => {
  const text = readFileSync("notebooks/01-tour.ipynb", "utf8");
  expect(text).toMatch(/Chwa points +– +[\d. ]+ 24 +–/);
  expect(text).toMatch(/shadow AVPs +at most +[\d. ]+ 24 +shadow AVPs: work limit/);
});
