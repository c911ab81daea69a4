import { mean } from "simple-statistics";
import { afterEach, expect, test, vi } from "vitest";
import { surveyStudy, surveyTable } from "../../src/analysis/index.js";
import { compareWithSurvey } from "../../src/analysis/survey/comparison.js";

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

test("a comparison marks what disagrees, and says when it took another size", () => {
  const ours = [
    { class: "ortho", n: 2000, solver: "bs-2013", proven: 90 },
    { class: "ortho", n: 2000, solver: "default", proven: 100 },
    { class: "simple", n: 60, solver: "bs-2013", proven: 100 },
  ];
  const { rows, summary } = compareWithSurvey(4, ours).get("proven");
  expect(rows).toEqual([
    { class: "ortho", n: 2000, "bs-2013": "90 (70) ▲", default: "100" },
    { class: "simple", n: 60, "bs-2013": "100 (96.7)" },
  ]);
  expect(summary).toMatch(/1 of 2\. Ours is higher \(▲\) for "bs-2013" in 1 row\..* 200 vertices/);
  expect(() => compareWithSurvey(2, ours)).toThrow(/needs speedup/);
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
