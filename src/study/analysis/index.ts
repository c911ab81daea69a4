// Tables and statistics of runs, as arquero tables.
//
// A speedup is the log-average of ratios on the same gallery and seed, with a bootstrap interval; the test is Wilcoxon's signed-rank
// test. Each solver is held against the baseline alone. An unsolved run costs at least its limit and its rival's cost, so it never
// wins, and the row says that its figure is a bound.
export type { ComparisonOptions } from "./costs.js";
export { environmentTable } from "./environment-table.js";
export { withIntervals } from "./estimate.js";
export { formatCsv } from "./export/csv.js";
export { formatLatex, type LatexOptions } from "./export/latex.js";
export { formatMarkdown } from "./export/markdown.js";
export type { AnalysisOptions } from "./groups.js";
export { growthExponents } from "./growth-exponents.js";
export { judgeClaim } from "./judge-claim.js";
export { logAverageSpeedup } from "./log-average-speedup.js";
export { optimalityRates } from "./optimality-rates.js";
export { pairedTest } from "./paired-test.js";
export type { CreepingShadow } from "./rounds/creeping.js";
export { type RecordedRound, type Recording, recordSolve } from "./rounds/recording.js";
export { type Runs, runTable } from "./run-table.js";
export { shrinkGallery } from "./shrink-gallery.js";
export { surveyTable } from "./survey/survey-table.js";
export type { TableOf } from "./table.js";
export { timeByPhase } from "./time-by-phase.js";
