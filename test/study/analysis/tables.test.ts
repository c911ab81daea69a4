import { fromCSV } from "arquero";
import { describe, expect, test } from "vitest";
import * as agp from "../../../src/study/analysis/index.js";
import { crash, run, timeout, withSpeedups } from "./runs.js";

describe("logAverageSpeedup", () => {
  test("in the survey's way, averages ratios over the instances that all solvers solved", () => {
    const runs = [
      ...[run("a", "old", 2), run("a", "new", 1), run("a", "third", 4)],
      ...[run("b", "old", 16), run("b", "new", 2), run("b", "third", 32)],
      ...[run("c", "old", 50), run("c", "new", 0.001), timeout("c", "third")],
      ...[run("d", "old", 50), crash("d", "new"), run("d", "third", 1)],
    ];
    const [old, fast, slow] = agp.logAverageSpeedup(runs, { unsolved: "drop" }).objects();
    expect(old).toMatchObject({ solver: "old", speedup: 1, low: null, high: null, instances: 2, of: 4 });
    expect(fast.speedup).toBeCloseTo(4, 12);
    expect(slow.speedup).toBeCloseTo(0.5, 12);
  });

  test("has SciPy's percentile interval, whatever the order of the runs", () => {
    const runs = withSpeedups([0.8, 1.1, 1.3, 1.9, 2.2, 2.4, 2.5, 3.1, 3.3, 4, 4.4, 5.2, 6, 7.5, 9.1, 12]);
    const row = agp.logAverageSpeedup(runs).object(1);
    expect(row.speedup).toBeCloseTo(3.2176312569, 9);
    // SciPy took 100,000 resamples; 2,000 have a standard error of about 1%.
    expect(row.low / 2.2348).toBeCloseTo(1, 1);
    expect(row.high / 4.6163).toBeCloseTo(1, 1);
    expect(agp.logAverageSpeedup(runs.toReversed(), { baseline: "old" }).object(0)).toEqual(row);
  });

  test("counts an instance once, whatever its seeds", () => {
    const seeded = (seed, old, fast) => [run("a", "old", old, { seed }), run("a", "new", fast, { seed })];
    const late = [run("a", "old", 59, { seed: 3 }), timeout("a", "new", { seed: 3 })];
    const runs = [...seeded(1, 2, 1), ...seeded(2, 8, 1), ...late, ...withSpeedups([1])];
    const [dropped, counted] = ["drop", "count"].map((unsolved) => agp.logAverageSpeedup(runs, { unsolved }).object(1));
    expect(dropped).toMatchObject({ speedup: expect.closeTo(2, 12), instances: 2 });
    expect(counted).toMatchObject({ speedup: expect.closeTo(((2 * 8 * 59) / 60) ** (1 / 6), 12), instances: 2 });
  });

  test("gives no figure where nothing can be compared", () => {
    const runs = [timeout("a", "old"), timeout("a", "new"), run("b", "new", 1, { class: "spike" })];
    expect(agp.logAverageSpeedup(runs, { by: "class" }).array("speedup")).toEqual([null, null, null]);
  });

  test("asks for a proof, unless told otherwise", () => {
    const runs = [run("a", "old", 4), run("a", "guess", 1, { status: "feasible" })];
    expect(agp.logAverageSpeedup(runs, { solved: "finished" }).get("speedup", 1)).toBe(4);
    expect(agp.logAverageSpeedup(runs).get("speedup", 1)).toBeCloseTo(4 / 60, 12);
  });
});

test("optimalityRates tells proven, optimal and near apart", () => {
  const runs = [
    ...["a", "b", "c", "d", "e"].map((name) => run(name, "exact", 1)),
    run("a", "weak", 1),
    timeout("b", "weak", { lowerBound: 10 }),
    timeout("c", "weak", { lowerBound: 20, upperBound: 21 }),
    timeout("d", "weak", { lowerBound: 20, upperBound: 22 }),
    crash("e", "weak"),
  ];
  const weak = { solver: "weak", runs: 5, proven: 20, optimal: 40, within5: 40, failed: 1 };
  expect(agp.optimalityRates(runs).object(1)).toEqual(weak);
});

test("a bound for one problem proves nothing about another", () => {
  const vertex = run("a", "vertex", 1, { problem: { guards: "vertex", cover: "area" } });
  const fractional = timeout("a", "fractional", { problem: { guards: "vertex", cover: "area", fractional: true } });
  expect(agp.optimalityRates([vertex, timeout("a", "point"), fractional]).array("optimal")).toEqual([100, 0, 0]);
});

test("pairedTest finds six wins of six as likely as 2 in 64, and counts a timeout as a loss", () => {
  const runs = [...withSpeedups([2, 3, 4, 5, 6, 7]), run("x", "old", 1), timeout("x", "new")];
  const row = { solver: "new", wins: 6, losses: 0, p: 2 / 64, pHolm: 2 / 64, instances: 6, of: 7 };
  expect(agp.pairedTest(runs, { unsolved: "drop" }).objects()).toMatchObject([row]);
  // The loss has the highest of seven ranks, and 19 of the 128 sets of ranks add up to no more.
  expect(agp.pairedTest(runs).objects()).toMatchObject([{ wins: 6, losses: 1, p: (2 * 19) / 128, instances: 7 }]);
});

test("timeByPhase averages finished runs, and books the rest as other", () => {
  const row = agp.timeByPhase([run("a", "s", 4), run("b", "s", 12), timeout("c", "s")]).object(0);
  expect(row).toMatchObject({ visibility: 4, arrangement: 2, matrix: 0, other: 2, total: 8, instances: 2, of: 3 });
});

test("growthExponents has SciPy's slope, and drops a size with a timeout whole", () => {
  const runs = [1, 1.4, 3.1, 2.6, 9, 11, 0.1].map((t, i) => run(`i${i}`, "s", t, { n: 100 * 2 ** Math.floor(i / 2) }));
  const row = agp.growthExponents([...runs, timeout("late", "s", { n: 800 })]).object(0);
  expect(row).toMatchObject({ exponent: expect.closeTo(1.5359824482, 9), r2: expect.closeTo(0.9700346285, 9) });
  expect(row).toMatchObject({ class: "ortho", sizes: 3, instances: 6, of: 8 });
  expect(row.low < row.exponent && row.exponent < row.high).toBe(true);
  expect(agp.growthExponents(runs.slice(0, 2)).get("exponent", 0)).toBe(null);
});

const analyses = [agp.optimalityRates, agp.logAverageSpeedup, agp.pairedTest, agp.timeByPhase, agp.growthExponents];

test.each(analyses)("%o reads records, their table and their CSV alike, and no runs at all", (analysis) => {
  const runs = [...withSpeedups([2, 3, 5]), timeout("i0", "third"), crash("i1", "third")];
  const expected = analysis(runs, { by: "hasHoles" }).objects();
  expect(analysis(agp.runTable(runs), { by: "hasHoles" }).objects()).toEqual(expected);
  expect(analysis(fromCSV(agp.formatCsv(agp.runTable(runs))), { by: "hasHoles" }).objects()).toEqual(expected);
  expect(analysis([]).numRows()).toBe(0);
});

test("groups come with sizes ascending", () => {
  const runs = [1000, 200, 500].map((n) => run(`i${n}`, "s", 1, { n }));
  expect(agp.optimalityRates(runs, { by: ["class", "n"] }).array("n")).toEqual([200, 500, 1000]);
});

test("mistakes are refused by name", () => {
  const runs = withSpeedups([2]);
  expect(() => agp.logAverageSpeedup(runs, { baseline: "odl" })).toThrow(/"odl" is not among the solvers: old/);
  expect(() => agp.logAverageSpeedup(runs, { by: "size" })).toThrow(/no column "size"/);
  expect(() => agp.logAverageSpeedup(runs, { measure: "holes" })).toThrow(/holes is 0/);
  expect(() => agp.logAverageSpeedup([...runs, runs[0]])).toThrow(/"old" has two runs on i0/);
  expect(() => agp.logAverageSpeedup(Promise.resolve(runs))).toThrow(/await/);
  expect(() => agp.optimalityRates([{ instance: "a" }])).toThrow(/no "solver"/);
});
