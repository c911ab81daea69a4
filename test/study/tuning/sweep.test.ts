import { expect, test } from "vitest";
import { darkWalls, logAverageSpeedup, plotGapOverTime, plotSweep, runTable, sweep } from "../../../src/index.js";
import { crash, run, timeout } from "../analysis/runs.js";

test("a sweep has a solver for each combination, with its choices by name", () => {
  const mine = () => [];
  expect(sweep({ update: ["dark-interior", darkWalls], witnesses: { "a, b": mine } }, { guards: "vertex" })).toEqual({
    'dark-interior, "a, b"': {
      guards: "vertex",
      update: "dark-interior",
      witnesses: mine,
      parameters: { update: "dark-interior", witnesses: "a, b" },
    },
    'darkWalls, "a, b"': {
      guards: "vertex",
      update: darkWalls,
      witnesses: mine,
      parameters: { update: "darkWalls", witnesses: "a, b" },
    },
  });
  expect(sweep({ step: [2] }, () => mine)).toEqual({ "step=2": { solver: mine, parameters: { step: 2 } } });
});

test.each([
  [{}, "a space lists choices"],
  [{ step: [] }, 'the parameter "step": it has no choices'],
  [{ step: 3 }, "expected a list of choices"],
  [{ step: [1, 1] }, 'two choices are named "1"'],
  [{ step: [Infinity] }, "has no name to show"],
  [{ update: [() => []] }, "has no name to show"],
  [Object.fromEntries([..."abcdefghijklmnopqrstuvwxyz"].map((name) => [name, [1, 2]])), "search it with tune"],
])("a bad space is refused: %j", (space, message) => {
  expect(() => sweep(space)).toThrow(message);
});

const swept = (step, update, seconds) =>
  seconds.map((one, i) => {
    const [label, more] = [`${update} ${step}`, { parameters: { step, update, witnesses: "mine" } }];
    return one ? run(`i${i}`, label, one, more) : timeout(`i${i}`, label, more);
  });
const RUNS = [
  ...[run("i0", "base", 3), run("i1", "base", 3)],
  ...swept(4, "walls", [15, null]),
  ...swept(1, "walls", [1, 4]),
  ...swept(1, "inside", [2, 8]),
];

test("parameters are columns, and leave a run's own columns as they are", () => {
  const rows = runTable(RUNS).objects();
  expect(rows[0]).toMatchObject({ step: null, update: null });
  expect(rows[2]).toMatchObject({ step: 4, update: "walls", witnesses: null, own_witnesses: "mine" });
});

test("a plot over a parameter has a line for each setting of the others, and charges unsolved runs their limit", () => {
  for (const runs of [RUNS, runTable(RUNS)]) {
    expect(plotSweep(runs, { over: "step" }).data).toMatchObject([
      { name: "base", x: [1, 4], y: [3, 3] },
      { name: "walls, mine", x: [1, 4], y: [2, 30], marker: { symbol: ["square", "triangle-up-open"] } },
      { name: "inside, mine", x: [1], y: [4] },
    ]);
  }
  expect(plotSweep(RUNS, { over: "update" }).layout.xaxis.ticktext).toEqual(["walls", "inside"]);
  expect(() => plotSweep(RUNS, { over: "steps" })).toThrow("they have step, update");
});

const round = (seconds, lowerBound, upperBound) => ({ seconds, lowerBound, upperBound });
const early = (instance) => timeout(instance, "early", { rounds: [round(2, 10, 20), round(10, 19, 20)] });
const late = (instance) => timeout(instance, "late", { rounds: [round(30, 19, 20)] });

test("the gap's integral is the area under the gap", () => {
  const heuristic = run("i", "heuristic", 1, { status: "feasible", lowerBound: 10 });
  const stopped = timeout("i", "stopped", { outcome: "work-limit", seconds: 4, rounds: [round(2, 10, 20)] });
  const waited = run("i", "waited", 2, { rounds: [round(2, 10, 20), round(4, 20, 20)] });
  const areas = runTable([early("i"), late("i"), heuristic, stopped, waited, crash("i", "crash")]).array("gapIntegral");
  expect(areas).toEqual([...[2 + 4 + 2.5, 30 + 1.5, 1 + 29.5, 3, 1.5].map((area) => expect.closeTo(area)), null]);
});

test("it compares runs that stay open, and a crash keeps its whole gap", () => {
  const runs = [late("i"), early("i"), crash("i", "crash")];
  const speedups = logAverageSpeedup(runs, { measure: "gapIntegral", onWarning() {} }).array("speedup");
  expect(speedups).toEqual([1, 31.5 / 8.5, 31.5 / 60].map((speedup) => expect.closeTo(speedup)));
  const gapsAt20 = plotGapOverTime(runs).data.map(({ x, y }) => y[x.findIndex((seconds) => seconds > 20)]);
  expect(gapsAt20).toEqual([100, 5, 100]);
  expect(() => plotGapOverTime(runTable(runs))).toThrow("needs the runs themselves");
});
