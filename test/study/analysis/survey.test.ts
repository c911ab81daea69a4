import { mean } from "simple-statistics";
import { afterEach, expect, test, vi } from "vitest";
import { judgeClaim, surveyTable } from "../../../src/study/analysis/index.js";
import { surveyStudy } from "../../../src/study/analysis/node/index.js";
import { wilsonInterval } from "../../../src/study/analysis/statistics/wilson.js";
import { compareWithSurvey } from "../../../src/study/analysis/survey/comparison.js";

afterEach(() => vi.unstubAllEnvs());

test("table 7, taken from table 4, has the averages that the survey prints", () => {
  const printed = { simple: 74, ortho: 77.3, "simple-simple": 32, "ortho-ortho": 31.3, "von-koch": 75.3, spike: 98.7 };
  for (const [name, average] of Object.entries(printed)) {
    const rows = surveyTable(7).objects();
    expect(mean(rows.filter((row) => row.class === name).map((row) => row.proven))).toBeCloseTo(average, 1);
  }
});

test("every published rate is a whole number of 90 or 30 instances, and a proof is never likelier than an optimum", () => {
  for (const number of [1, 3, 4, 9, 11]) {
    for (const rate of surveyTable(number).array("proven")) expect(0.9 * rate).toBeCloseTo(Math.round(0.9 * rate), 1);
  }
  const optimal = surveyTable(5).array("optimal");
  expect([...surveyTable(4).array("proven")].filter((rate, i) => rate > optimal[i])).toEqual([]);
  expect(() => surveyTable(12)).toThrow(/1 to 11/);
});

const verdicts = (number, column, rows) =>
  compareWithSurvey(number, rows)
    .get(column)
    .rows.map(({ survey, verdict }) => [survey, verdict]);

test("Wilson's interval has the values that Newcombe (1998) prints", () => {
  const near = (value) => expect.closeTo(value, 4);
  expect(wilsonInterval(81 / 263, 263)).toEqual({ low: near(0.2553), high: near(0.3662) });
  expect(wilsonInterval(0, 20)).toEqual({ low: 0, high: near(0.1611) });
  expect(wilsonInterval(1 / 29, 29)).toEqual({ low: near(0.0061), high: near(0.1718) });
});

test("a rate gets a verdict only at the survey's size, and from enough galleries", () => {
  const row = { class: "ortho", n: 5000, solver: "bs-2013", runs: 30 };
  const rows = [
    { ...row, proven: 90 },
    { ...row, proven: 40 },
    { ...row, proven: 0 },
    { ...row, proven: 60 },
    { ...row, proven: 100, runs: 2 },
    { ...row, proven: 90, runs: undefined },
    { ...row, proven: 90, n: 100 },
    { ...row, proven: 90, solver: "default" },
  ];
  expect(verdicts(4, "proven", rows)).toEqual([
    [40, "higher"],
    [40, "agrees"],
    [40, "lower"],
    [40, "too close to call"],
    [40, "too close to call"],
    [40, "not comparable"],
    [null, "not comparable"],
    [null, "not comparable"],
  ]);
  expect(() => compareWithSurvey(2, rows)).toThrow(/needs speedup/);
});

test("without classes, the survey's are pooled if it has them all", () => {
  const row = { n: 1000, solver: "bs-2013", runs: 90, proven: 100 };
  expect(verdicts(4, "proven", [{ ...row, hasHoles: true }])).toEqual([
    [expect.closeTo((13.3 + 16.7 + 100) / 3), "higher"],
  ]);
  expect(verdicts(4, "proven", [{ ...row, solver: "c-2013.1" }])).toEqual([[null, "not comparable"]]);
});

test("a table that the survey parts by holes is pooled if it has both halves", () => {
  const row = { n: 500, solver: "bs-2013", runs: 90, proven: 100 };
  expect(verdicts(1, "proven", [row, { ...row, solver: "c-2009" }])).toEqual([
    [expect.closeTo((100 + 97.8) / 2), "agrees"],
    [null, "not comparable"],
  ]);
  expect(() => compareWithSurvey(1, [{ ...row, class: "ortho" }])).toThrow(/needs hasHoles/);
});

test("a speedup is judged by its interval, and the baseline is left out", () => {
  const row = { class: "simple", n: 200, solver: "bs-2013", instances: 10 };
  const rows = [
    { ...row, solver: "c-2009", speedup: 1 },
    { ...row, speedup: 8, low: 6, high: 11 },
    { ...row, speedup: 8, low: 4, high: 16 },
    { ...row, speedup: 20, low: 12, high: 30 },
  ];
  expect(verdicts(2, "speedup", rows).map(([, verdict]) => verdict)).toEqual(["agrees", "too close to call", "higher"]);
  const start = { solver: "all-vertices, all-vertices", instances: 10, speedup: 1.6, low: 1.5, high: 1.7 };
  expect(
    verdicts(10, "speedup", [
      { ...start, n: 200 },
      { ...start, n: 60 },
    ]),
  ).toEqual([
    [1.64, "agrees"],
    [null, "not comparable"],
  ]);
});

test.each([
  [{ low: 1.1, high: 1.5 }, { above: 1 }, "holds"],
  [{ low: 1.1, high: 1.5 }, { below: 1 }, "does not hold"],
  [{ low: 1.1, high: 1.5 }, { below: 2 }, "holds"],
  [{ low: 1.1, high: 1.5 }, { above: 2 }, "does not hold"],
  [{ low: 1.1, high: 1.5 }, { above: 1.5 }, "too close to call"],
  [{ low: 1.1, high: 1.5, instances: 5 }, { above: 1 }, "too close to call"],
  [{ low: null, high: null }, { below: 1 }, "too close to call"],
])("for %j, the claim %j: %s", (row, side, verdict) => {
  expect(judgeClaim("a claim", { instances: 6, ...row }, side).verdict).toBe(verdict);
});

test("the paper setting is the survey's 900 instances at 20 minutes", () => {
  const sizes = { quick: { sizes: [60], count: 2, timeLimit: 5 } };
  const { instances, timeLimit, store } = surveyStudy("paper", sizes);
  expect([instances.length, timeLimit, store]).toEqual([900, 1200, "out/store"]);
  expect(surveyStudy("quick", sizes).instances).toHaveLength(12);
  expect(() => surveyStudy("full", sizes)).toThrow(/"quick" or "paper"/);
  vi.stubEnv("AGPLAB_INSTANCES", "test/fixtures/cases/valid");
  expect(surveyStudy("quick", sizes).instances.map(({ name }) => name)).toContain("pillar-grid");
});

test("a study's work limit grows with the galleries of a folder", () => {
  const sizes = { quick: { sizes: [20], workLimit: 1e8 }, paper: { workLimit: 1e12 } };
  expect(surveyStudy("quick", sizes)).toMatchObject({ workLimit: 1e8, timeLimit: 60 });
  expect(surveyStudy("paper", sizes)).toMatchObject({ workLimit: 1e12, timeLimit: 20_000 });
  vi.stubEnv("AGPLAB_INSTANCES", "test/fixtures/cases/valid");
  const { instances, workLimit } = surveyStudy("quick", { quick: { sizes: [4], workLimit: 4 } });
  expect(workLimit).toBe(Math.max(...instances.map(({ n }) => n)));
});
