import { expect, test } from "vitest";
import { formatCsv, logAverageSpeedup, pairedTest, runTable } from "../../../src/study/analysis/index.js";
import { plotPerformanceProfile } from "../../../src/study/plots/index.js";
import { withSpeedups } from "./runs.js";

const by = (agplab, build?, commit = null) => ({ packages: { agplab }, build, commit });
const quiet = { onWarning: () => {} };

/** Speedups of 2, 2 and 50. The last is by the second agplab alone, or by both. */
function runsBy(first, second, isWhole = false) {
  const runs = withSpeedups([2, 2, 50]);
  const isLater = (run) => run.instance === runs.at(-1).instance && (isWhole || run.solver !== "old");
  return runs.map((run) => ({ ...run, environment: isLater(run) ? second : first }));
}

test.each([
  [by("0.2.0"), by("0.3.0", "aa")],
  [by("0.3.0", "aa"), by("0.3.0", "bb")],
])("a run of %j is never held against one of %j", (first, second) => {
  const runs = runsBy(first, second);
  for (const unsolved of ["count", "drop"] as const) {
    const row = logAverageSpeedup(runs, { ...quiet, unsolved }).object(1);
    expect([row.speedup, row.instances, row.of]).toEqual([expect.closeTo(2), 2, 3]);
  }
  expect(pairedTest(runs, quiet).object(0).instances).toBe(2);
  expect(() => plotPerformanceProfile(runs, quiet)).toThrow("several versions of agplab");
  expect(logAverageSpeedup(runsBy(first, second, true), quiet).object(1).speedup).toBeCloseTo(Math.cbrt(200));
});

test("two commits with one build are one version", () => {
  const warnings = [];
  const runs = runsBy(by("0.3.0", "aa", "1234"), by("0.3.0", "aa", "5678"));
  expect(logAverageSpeedup(runs, { onWarning: (text) => warnings.push(text) }).object(1).instances).toBe(3);
  expect(warnings.join()).not.toContain("versions");
});

test("a table of runs has no column of inputs, which name the author's files", () => {
  const runs = withSpeedups([2]).map((run) => ({ ...run, inputs: { "file:/home/ada/k": "1" } }));
  expect(formatCsv(runTable(runs))).not.toContain("inputs");
});
