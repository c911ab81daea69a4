import { compareWithSurvey } from "../study/analysis/survey/comparison.js";
import type { Tabular } from "../study/analysis/table.js";
import { show } from "./show.js";

const MEANINGS: Record<string, string> = {
  proven: "percent proven optimal",
  optimal: "percent optimal, with or without a proof",
  within5: "percent within 5% of their lower bound",
  speedup: "log-average speedup",
};

/**
 * Shows a table from `optimalityRates` or `logAverageSpeedup` beside the survey's table of that number: each figure with its
 * number of galleries, its 95% interval and a verdict. Only like sizes are compared. Label the solvers as
 * `surveyTable(number)` does, and group by `n` and by `class` or `hasHoles`. Without `class`, the survey's classes are pooled.
 * @example
 * showBesideSurvey(4, [{ class: "ortho", n: 5000, solver: "bs-2013", runs: 30, proven: 90 }]); // higher than its 40
 */
export function showBesideSurvey(number: number, ours: Tabular): void {
  for (const [column, { rows, summary }] of compareWithSurvey(number, ours)) {
    show(`Table ${number}, ${MEANINGS[column]}:`, rows, summary);
  }
}
