import { compareWithSurvey } from "../analysis/survey/comparison.js";
import type { Tabular } from "../analysis/table.js";
import { show } from "./show.js";

const MEANINGS: Record<string, string> = {
  proven: "percent proven optimal",
  optimal: "percent optimal, with or without a proof",
  within5: "percent within 5% of their lower bound",
  speedup: "log-average speedup",
};

/**
 * Shows a table from `optimalityRates` or `logAverageSpeedup` with the figures of the survey's table of that number in
 * brackets, and says where they disagree. Label the solvers and group the runs as `surveyTable(number)` does.
 * @example
 * showBesideSurvey(4, [{ class: "ortho", n: 2000, solver: "bs-2013", proven: 90 }]); // 90 (70) ▲
 */
export function showBesideSurvey(number: number, ours: Tabular): void {
  for (const [column, { rows, summary }] of compareWithSurvey(number, ours)) {
    show(`Table ${number}, ${MEANINGS[column]}: ours, and the survey's in brackets.`, rows, summary);
  }
}
