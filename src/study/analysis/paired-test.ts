import { warnOfComparisons } from "./cautions.js";
import { baselineOf, type ComparisonOptions, checkSomeSolved } from "./costs.js";
import { checkAnalysis, columnsOf, groupsOf } from "./groups.js";
import { type Duel, headToHead, TALLY_COLUMNS, type Tally } from "./head-to-head.js";
import { type Runs, rowsOf } from "./run-table.js";
import { holmCorrected } from "./statistics/holm.js";
import { signedRankTest } from "./statistics/signed-rank.js";
import type { GroupRow, TableOf } from "./table.js";
import { tableFrom } from "./versions.js";

/** A row of `pairedTest`. */
export interface TestRow extends GroupRow, Tally {
  wins: number;
  losses: number;
  p: number | null;
  pHolm: number | null;
}

/** A lead that ranks below any that two costs can give, and that the test still tells from a tie. */
const SMALLEST_LEAD = 1e-11;

/** The logarithm of the speedup. A side that failed has lost, even if it is charged no more than its rival's cost. */
function leadIn({ speedup, solverFailed, baselineFailed }: Duel): number {
  return speedup === 1 ? SMALLEST_LEAD * (Number(baselineFailed) - Number(solverFailed)) : Math.log(speedup);
}

/**
 * Whether each solver differs from the baseline by more than chance: Wilcoxon's two-sided signed-rank test on the
 * logarithms of their ratios, on the instances of `logAverageSpeedup`. `wins` and `losses` count those on which the solver
 * was cheaper and dearer; an unsolved run loses to a solved one. `pHolm` is `p` corrected for all the tests in the table.
 * @example
 * const instances = { classes: ["ortho" as const], sizes: [20], count: 3 };
 * const solvers = { point: {}, vertex: { guards: "vertex" as const } };
 * show(pairedTest(await experiment({ instances, solvers, warmUp: 0 }), { measure: "upperBound" }));
 */
export function pairedTest(runs: Runs, options: ComparisonOptions = {}): TableOf<TestRow> {
  checkAnalysis(options);
  const all = rowsOf(runs);
  checkSomeSolved(all, options);
  const baseline = baselineOf(all, options);
  const groups = groupsOf(all, options.by);
  const comparisons = groups.flatMap(({ key, rows, solvers }) =>
    [...solvers.keys()]
      .filter((solver) => solver !== baseline)
      .map((solver) => ({ key, ...headToHead(rows, { baseline, solver }, options) })),
  );
  const tests = comparisons.map(({ key, solver, duels, tally }) => {
    const leads = duels.map(leadIn);
    const wins = leads.filter((lead) => lead > 0).length;
    const losses = leads.filter((lead) => lead < 0).length;
    return { ...key, solver, wins, losses, p: leads.length > 0 ? signedRankTest(leads) : null, ...tally };
  });
  const corrected = holmCorrected(tests.map(({ p }) => p));
  warnOfComparisons(groups, comparisons, options);
  return tableFrom(
    all,
    tests.map((test, i) => ({ ...test, pHolm: corrected[i] })),
    [...columnsOf(options.by), "solver", "wins", "losses", "p", "pHolm", ...TALLY_COLUMNS],
  );
}
