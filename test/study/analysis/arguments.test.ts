import { expect, test } from "vitest";
import * as agp from "../../../src/index.js";
import { withSpeedups } from "./runs.js";

const runs = withSpeedups([2, 3, 4, 5, 6, 7]);
const tables = [agp.logAverageSpeedup, agp.pairedTest, agp.growthExponents, agp.optimalityRates, agp.timeByPhase];
const plots = [agp.plotBathtub, agp.plotGrowth, agp.plotPerformanceProfile, agp.plotPhases, agp.plotSolvedOverTime];

test("a wrong argument type gets our own error", () => {
  const calls = [
    ...[...tables, ...plots].flatMap((analyse) =>
      [null, { by: 7 }, { onWarning: 1 }].map((bad) => () => analyse(runs, bad)),
    ),
    ...[agp.formatLatex, agp.formatMarkdown, agp.saveTable].map((format) => () => format([], null)),
    ...[agp.loadRuns, agp.galleryOf, agp.solutionOf, agp.surveyStudy].flatMap((load) => [() => load(), () => load(7)]),
    () => agp.plotBounds(runs[0], null),
  ];
  for (const call of calls) expect(call).toThrow(agp.InputError);
});
