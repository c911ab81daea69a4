import fc from "fast-check";
import { expect, test } from "vitest";
import {
  growthExponents,
  judgeClaim,
  logAverageSpeedup,
  pairedTest,
  timeByPhase,
} from "../../../src/study/analysis/index.js";
import { compareWithSurvey } from "../../../src/study/analysis/survey/comparison.js";
import { sweep } from "../../support/sweep.js";
import { crash, run, timeout, withSpeedups } from "./runs.js";

const quiet = { onWarning: () => {} };
const rowOf = (runs, options = {}) => logAverageSpeedup(runs, { ...quiet, ...options }).object(1);
const unproven = (instance, solver, seconds) => run(instance, solver, seconds, { status: "feasible" });

test("an unsolved run costs the most of what it spent, its limit and its rival's cost", () => {
  const against = (mine, options?) => rowOf([run("a", "old", 2, { work: 200 }), mine], options).speedup;
  expect(against(timeout("a", "new", { seconds: 80 }))).toBeCloseTo(2 / 80, 12);
  expect(against(crash("a", "new"))).toBeCloseTo(2 / 60, 12);
  expect(against({ ...crash("a", "new"), timeLimit: 1 })).toBe(1);
  expect(against({ ...crash("a", "new"), workLimit: 1000 }, { measure: "work" })).toBeCloseTo(0.2, 12);
  expect(against(crash("a", "new"), { measure: "work" })).toBe(1);
});

test("a run that one limit has ended is not charged the other, which it might never have needed", () => {
  const speedup = (old, options?) => rowOf([old, run("a", "new", 1, { work: 100 })], options).speedup;
  const spent = { seconds: 3, work: 400, workLimit: 5000 };
  expect(speedup(timeout("a", "old", { ...spent, outcome: "work-limit" }))).toBeCloseTo(3, 12);
  expect(speedup(timeout("a", "old", spent), { measure: "work" })).toBeCloseTo(4, 12);
});

test("a row says who failed, and which way its figure is a bound", () => {
  const both = [run("a", "old", 4), run("a", "new", 1), timeout("d", "old"), timeout("d", "new")];
  const newFails = [run("b", "old", 15), timeout("b", "new")];
  const oldFails = [crash("c", "old"), run("c", "new", 7.5)];
  expect(rowOf(both)).toMatchObject({ bound: null, instances: 1, of: 2, neither: 1, unsolved: null });
  expect(rowOf([...both, ...newFails])).toMatchObject({ bound: "at most", speedup: expect.closeTo(1, 12) });
  expect(rowOf([...both, ...oldFails])).toMatchObject({ bound: "at least", onlySolver: 1 });
  expect(rowOf([...both, ...newFails, ...oldFails])).toMatchObject({
    ...{ bound: "either way", speedup: expect.closeTo(2, 12), instances: 3, of: 4 },
    ...{ onlyBaseline: 1, onlySolver: 1, neither: 1, unsolved: "new: time limit (1); old: error (1)" },
  });
});

test("a third solver's timeouts take no gallery from the other two", () => {
  const pair = withSpeedups(Array(24).fill(2));
  const third = Array.from({ length: 24 }, (_, i) => (i % 2 ? timeout(`i${i}`, "third") : run(`i${i}`, "third", 9)));
  expect(rowOf([...pair, ...third])).toMatchObject({ instances: 24, of: 24, bound: null });
  expect(rowOf([...pair, ...third], { unsolved: "drop" })).toMatchObject({ instances: 12, of: 24 });
});

test("heuristics are compared only on request, and the message names the option", () => {
  const runs = [unproven("a", "old", 4), unproven("a", "new", 1)];
  for (const analyse of [logAverageSpeedup, pairedTest, timeByPhase, growthExponents]) {
    expect(() => analyse(runs)).toThrow('To compare heuristics, give the option solved: "finished"');
  }
  expect(rowOf(runs, { solved: "finished" }).speedup).toBe(4);
  const warnings = [];
  rowOf([...runs, ...withSpeedups([2, 2, 2, 2, 2, 2])], { onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/and "new" finished without a proof .* solved: "finished"/)]);
  expect(() => rowOf(runs, { unsolved: "skip" })).toThrow("unsolved must be one of count, drop");
});

test("a bound decides a claim only on the side that it proves", () => {
  const row = { solver: "lazy", n: 200, instances: 12, speedup: 5, low: 4, high: 6 };
  const bounds = [null, "at most", "at least", "either way"];
  const verdicts = (side) => bounds.map((bound) => judgeClaim("c", { ...row, bound }, side).verdict);
  const open = "too close to call";
  expect(verdicts({ above: 2 })).toEqual(["holds", open, "holds", open]);
  expect(verdicts({ above: 9 })).toEqual(["does not hold", "does not hold", open, open]);
  const rows = bounds.map((bound) => ({ ...row, bound }));
  const beside = compareWithSurvey(8, rows).get("speedup").rows;
  expect(beside.map(({ verdict }) => verdict)).toEqual(["higher", open, "higher", open]);
});

const SOLVED = { outcome: "finished", status: "optimal" };
const UNSOLVED = [
  { outcome: "finished", status: "feasible" },
  { outcome: "time-limit", status: "feasible" },
  { outcome: "work-limit", status: "feasible" },
  { outcome: "error", status: "none" },
];
const isSolved = (one) => one.status === "optimal";

/** Three solvers on six instances with two seeds. Some runs cost more than their limits. */
const studies = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 90 }), fc.constantFrom(SOLVED, SOLVED, SOLVED, SOLVED, ...UNSOLVED)), {
    minLength: 36,
    maxLength: 36,
  })
  .map((draws) =>
    draws.map(([cost, ending], i) => {
      const solver = ["old", "new", "third"][i % 3];
      const more = { seed: Math.floor(i / 3) % 2, work: 10 * cost, workLimit: 500, ...ending };
      return run(`i${Math.floor(i / 6)}`, solver, cost, more);
    }),
  );
const measures = fc.constantFrom("seconds", "work");

test("making a run slower, or unsolved, never raises its solver's speedup", () => {
  const changes = fc.tuple(fc.nat(11), fc.integer({ min: 1, max: 5 }), fc.constantFrom({}, {}, {}, ...UNSOLVED));
  const property = fc.property(studies, measures, changes, (runs, measure, [trial, factor, ending]) => {
    const [theirs, ours] = runs.slice(3 * trial);
    // Which limit ended an unsolved run is not a matter of better or worse.
    const worse = { ...ours, seconds: factor * ours.seconds, work: factor * ours.work, ...(isSolved(ours) && ending) };
    // A run that the solver alone had solved leaves the comparison when it becomes unsolved; see the next test.
    fc.pre(isSolved(theirs) || isSolved(worse) === isSolved(ours));
    const changed = runs.with(3 * trial + 1, worse);
    const [before, after] = [runs, changed].map((study) => rowOf(study, { measure }).speedup);
    expect(after).toBeLessThanOrEqual(before * (1 + 1e-12));
    const [testBefore, testAfter] = [runs, changed].map((study) => pairedTest(study, { measure, ...quiet }).object(0));
    expect(testAfter.wins).toBeLessThanOrEqual(testBefore.wins);
  });
  fc.assert(property, { seed: 1, numRuns: sweep(150) });
});

test("an instance that neither solves leaves the figure, which had been no more than a lower bound", () => {
  const rest = [...withSpeedups([8]), timeout("a", "old")];
  expect(rowOf([...rest, run("a", "new", 30)])).toMatchObject({ bound: "at least", speedup: expect.closeTo(4, 12) });
  expect(rowOf([...rest, timeout("a", "new")])).toMatchObject({
    bound: null,
    speedup: expect.closeTo(8, 12),
    neither: 1,
  });
});

test("adding a solver changes no other row, but for Holm's correction", () => {
  const property = fc.property(studies, measures, (runs, measure) => {
    const pair = runs.filter((one) => one.solver !== "third");
    const more = [...runs, run("another", "third", 1, { work: 1 })];
    const options = { measure, ...quiet };
    expect(logAverageSpeedup(more, options).objects().slice(0, 2)).toEqual(logAverageSpeedup(pair, options).objects());
    const { pHolm: _, ...alone } = pairedTest(pair, options).object(0);
    expect(pairedTest(more, options).object(0)).toMatchObject(alone);
    expect(alone.instances).toBe(rowOf(pair, options).instances);
  });
  fc.assert(property, { seed: 1, numRuns: sweep(50) });
});
