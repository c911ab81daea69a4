import { expect, test } from "vitest";
import {
  environmentTable,
  formatCsv,
  formatLatex,
  formatMarkdown,
  growthExponents,
  logAverageSpeedup,
  optimalityRates,
  pairedTest,
  runTable,
  timeByPhase,
} from "../../../src/study/analysis/index.js";
import { run, withSpeedups } from "./runs.js";

const six = withSpeedups([2, 3, 4, 5, 6, 7]);
const on = (cpu, agplab) => (one) => ({ ...one, environment: { cpu, packages: { agplab }, commit: null } });

function warningsOf(runs, options = {}, analyse = logAverageSpeedup) {
  const warnings = [];
  analyse(runs, { ...options, onWarning: (text) => warnings.push(text) });
  return warnings.join("\n");
}

test("a comparison warns when it mixes versions or processors", () => {
  const mixed = (other) => six.map((one, i) => (i % 2 ? other : on("A", "1.0.0"))({ ...one, work: 5 }));
  expect(warningsOf(mixed(on("A", "1.0.0")))).toBe("");
  for (const analyse of [logAverageSpeedup, pairedTest, optimalityRates, timeByPhase, growthExponents]) {
    expect(warningsOf(mixed(on("A", "2.0.0")), {}, analyse)).toContain("versions of agplab: 1.0.0, 2.0.0");
  }
  expect(warningsOf(mixed(on("B", "1.0.0")))).toContain("processors: A, B");
  expect(warningsOf(mixed(on("B", "1.0.0")), { measure: "work" })).toBe("");
  expect(environmentTable(mixed(on("B", "1.0.0"))).objects()).toMatchObject([
    { cpu: "A", runs: 6 },
    { cpu: "B", runs: 6 },
  ]);
});

test("and when its times are too short, or its instances too few", () => {
  const taking = (seconds, more = {}) => six.map((one) => ({ ...one, seconds, ...more }));
  expect(warningsOf(taking(0.01))).toContain("too short to mean much, at about 10 ms");
  expect(warningsOf(taking(0.01, { repeats: [0.01, 0.01, 0.01] }))).toBe("");
  expect(warningsOf(taking(0.0005, { repeats: [0.01, 0.01, 0.01] }))).toContain("too short");
  expect(warningsOf(taking(0.01), { measure: "upperBound" })).toBe("");
  expect(warningsOf(six.slice(2), {}, pairedTest)).toContain("only 5 instances");
});

test("work is a measure, and a run without it is named", () => {
  const counted = six.map((one) => ({ ...one, work: one.solver === "old" ? 900 : 300 }));
  expect(logAverageSpeedup(counted, { measure: "work" }).object(1).speedup).toBeCloseTo(3, 12);
  expect(() => logAverageSpeedup(six, { measure: "work" })).toThrow("stored with no count of work");
});

test("exported tables name the version, whatever arquero has done to them", () => {
  const runs = six.map(on("A", "1.2.3"));
  const table = logAverageSpeedup(runs, { by: "class" }).groupby("class").pivot("solver", "speedup").select("class");
  expect(formatCsv(table)).toBe("class,agplab\northo,1.2.3\n");
  expect(formatLatex(table)).toMatch(/^% The runs were made with agplab 1\.2\.3\.\n/);
  expect(formatMarkdown(table)).toMatch(/\n\nThe runs were made with agplab 1\.2\.3\.\n$/);
  expect(formatCsv(runTable(runs)).match(/agplab/g)).toHaveLength(1);
  expect(formatCsv(runTable([run("a", "b", 1)]).select("solver"))).toBe("solver\nb\n");
});
