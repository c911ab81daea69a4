import { logAverage } from "simple-statistics";
import { groupedBy } from "../../support/grouped-by.js";
import {
  type ComparisonOptions,
  costOf,
  instanceCount,
  solvedByAll,
  solvedTest,
  trialsOf,
  unsolvedCostOf,
} from "./costs.js";
import { instanceOf, type RunRow } from "./run-table.js";
import type { Counted } from "./table.js";

/** Who solved what, in a row that compares a solver with the baseline. */
export interface Tally extends Counted {
  /** The instances on which the baseline solved a run and the solver did not. */
  onlyBaseline: number;
  /** The other way round. */
  onlySolver: number;
  /** The instances that neither solved. They are in no figure. */
  neither: number;
  /** Who left the runs unsolved that the other solved, why, and how often. */
  unsolved: string | null;
}

export const TALLY_COLUMNS: readonly (keyof Tally)[] = [
  "instances",
  "of",
  "onlyBaseline",
  "onlySolver",
  "neither",
  "unsolved",
];

/** A solver and the baseline on one instance. Seeds repeat an instance and are not independent, so they are averaged. */
export interface Duel {
  /** The baseline's cost over the solver's. */
  readonly speedup: number;
  /** Whether it was charged for an unsolved run. */
  readonly solverFailed: boolean;
  readonly baselineFailed: boolean;
}

export interface HeadToHead {
  readonly solver: string;
  /** One for each instance that counts. */
  readonly duels: readonly Duel[];
  readonly tally: Tally;
  /** The instances left out although both finished them, since neither has a proof. */
  readonly unproven: number;
}

/** The two runs on one instance with one seed. */
export interface Pair {
  readonly ours: RunRow;
  readonly theirs: RunRow;
  readonly weSolved: boolean;
  readonly theySolved: boolean;
}

export function pairsOf(rows: readonly RunRow[], baseline: string, solver: string, options: ComparisonOptions): Pair[] {
  const isSolved = solvedTest(options);
  return trialsOf(rows).flatMap((trial) => {
    const ours = trial.find((row) => row.solver === solver);
    const theirs = trial.find((row) => row.solver === baseline);
    return ours && theirs ? { ours, theirs, weSolved: isSolved(ours), theySolved: isSolved(theirs) } : [];
  });
}

/** In an order that does not depend on that of the runs, so that the bootstrap does not either. */
function byInstance(pairs: readonly Pair[]): Pair[][] {
  const instances = [...groupedBy(pairs, ({ ours }) => instanceOf(ours))];
  return instances.sort(([a], [b]) => (a < b ? -1 : 1)).map(([, seeds]) => seeds);
}

const isSolvedByEither = (pair: Pair): boolean => pair.weSolved || pair.theySolved;
const onlyWeFailed = (pair: Pair): boolean => !pair.weSolved && pair.theySolved;
const onlyTheyFailed = (pair: Pair): boolean => pair.weSolved && !pair.theySolved;
const bothFinished = ({ ours, theirs }: Pair): boolean => ours.outcome === "finished" && theirs.outcome === "finished";

function duelOf(seeds: readonly Pair[], options: ComparisonOptions): Duel {
  const speedups = seeds.map(({ ours, theirs, weSolved, theySolved }) => {
    const ourCost = weSolved ? costOf(ours, options) : unsolvedCostOf(ours, theirs, options);
    const theirCost = theySolved ? costOf(theirs, options) : unsolvedCostOf(theirs, ours, options);
    return theirCost / ourCost;
  });
  return {
    speedup: speedups.length === 1 ? speedups[0] : logAverage(speedups),
    solverFailed: seeds.some(onlyWeFailed),
    baselineFailed: seeds.some(onlyTheyFailed),
  };
}

function reasonOf({ outcome, gaveUp }: RunRow): string {
  if (outcome !== "finished") return outcome.replaceAll("-", " ");
  return gaveUp ? `gave up, ${gaveUp}` : "no proof";
}

/** Such as "mine: time limit (5); theirs: error (1)". */
function failuresInWords(pairs: readonly Pair[]): string | null {
  const ours = pairs.filter(onlyWeFailed).map((pair) => pair.ours);
  const theirs = pairs.filter(onlyTheyFailed).map((pair) => pair.theirs);
  const kinds = groupedBy([...ours, ...theirs], (row) => `${row.solver}: ${reasonOf(row)}`);
  return Array.from(kinds, ([kind, rows]) => `${kind} (${rows.length})`).join("; ") || null;
}

/**
 * Holds a solver against the baseline, on every instance that either solved. With `unsolved: "drop"` only those count that
 * both solved, and all the `others` too.
 */
export function headToHead(
  rows: readonly RunRow[],
  { baseline, solver, others = [] }: { baseline: string; solver: string; others?: readonly string[] },
  options: ComparisonOptions,
): HeadToHead {
  const pairs = pairsOf(rows, baseline, solver, options);
  const counting =
    options.unsolved === "drop"
      ? pairsOf(solvedByAll(rows, [baseline, solver, ...others], options), baseline, solver, options)
      : pairs.filter(isSolvedByEither);
  const duels = byInstance(counting).map((seeds) => duelOf(seeds, options));
  const instances = byInstance(pairs);
  const open = instances.filter((seeds) => !seeds.some(isSolvedByEither));
  const tally = {
    instances: duels.length,
    of: instanceCount(rows.filter((row) => row.solver === solver || row.solver === baseline)),
    onlyBaseline: instances.filter((seeds) => seeds.some(onlyWeFailed)).length,
    onlySolver: instances.filter((seeds) => seeds.some(onlyTheyFailed)).length,
    neither: open.length,
    unsolved: failuresInWords(pairs),
  };
  return { solver, duels, tally, unproven: open.filter((seeds) => seeds.some(bothFinished)).length };
}
