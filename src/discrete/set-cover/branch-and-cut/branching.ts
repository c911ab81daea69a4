import type { Pausable } from "../../../support/pauses.js";
import { FUZZ } from "../constraint.js";
import type { Subproblem } from "./subproblem.js";

/** How many splits of each kind get a trial, and how many simplex steps a trial takes. */
const PROVEN_TRIALS = 3;
const FRESH_TRIALS = 3;
const TRIAL_STEPS = 15;
/** Pairs are formed among this many of a column's tight rows, those with the largest duals. */
const ROWS_PER_COLUMN = 16;

/** Some columns that the relaxation uses less than once in all. A cover has one of them, or none. */
interface Split {
  /** Names the split across subproblems. */
  readonly key: number;
  readonly columns: () => number[];
  /** The sum of their values. */
  readonly used: number;
  /** A guess at its worth, among splits of its kind. */
  readonly promise: number;
}

/**
 * Chooses how to branch: on a single column or, since banning one changes little when many are nearly alike, on Ryan
 * and Foster's question whether one column covers both of two rows. The likeliest splits get a short trial each.
 */
export class Brancher {
  /** By key, what a split has gained lately, for its balance. */
  private readonly gains: Map<number, number> = new Map();

  constructor(private readonly rowCount: number) {}

  /** Two subproblems that share the covers between them, the likelier first. None if no value is a fraction. */
  *branch(problem: Subproblem, limit: number): Pausable<Subproblem[]> {
    const splits = this.shortlist([pairSplits(problem, this.rowCount), singleSplits(problem)]);
    problem.dropLooseCuts();
    const cutoff = limit + 0.02;
    let best: { columns: number[]; gain: number; withFirst: boolean } | undefined;
    for (const split of splits) {
      const columns = split.columns();
      const estimates: number[] = [];
      for (const child of problem.split(columns)) estimates.push(yield* child.estimate(TRIAL_STEPS, cutoff));
      const [withOne, withNone] = estimates.map((estimate) => Math.max(1e-3, estimate - problem.objective));
      const gain = Math.sqrt(withOne * withNone);
      const rate = gain / balance(split.used);
      this.gains.set(split.key, (rate + (this.gains.get(split.key) ?? rate)) / 2);
      if (!best || gain > best.gain) best = { columns, gain, withFirst: withOne <= withNone };
      if (Math.min(...estimates) >= cutoff) break;
    }
    if (!best) return [];
    const both = problem.split(best.columns);
    return best.withFirst ? both : both.reverse();
  }

  /** The splits that did best before, and of each kind the most promising that have not been tried. */
  private shortlist(kinds: readonly Split[][]): Split[] {
    const { gains } = this;
    const list: Split[] = [];
    const take = (splits: Split[], count: number): void => {
      const end = list.length + count;
      for (const split of splits.sort((a, b) => b.promise - a.promise)) {
        // Splits with the same use are nearly always the same columns in use.
        if (list.length < end && list.every(({ used }) => used !== split.used)) list.push(split);
      }
    };
    const tried = kinds.flat().filter(({ key }) => gains.has(key));
    take(
      tried.map((split) => ({ ...split, promise: balance(split.used) * (gains.get(split.key) as number) })),
      PROVEN_TRIALS,
    );
    for (const splits of kinds) {
      const fresh = splits.filter(({ key }) => !gains.has(key));
      take(fresh, FRESH_TRIALS);
    }
    return list;
  }
}

function balance(used: number): number {
  return Math.sqrt(used * (1 - used));
}

function isFraction(value: number): boolean {
  return value > FUZZ && value < 1 - FUZZ;
}

function singleSplits({ values, working }: Subproblem): Split[] {
  return [...values.keys()]
    .filter((place) => isFraction(values[place]))
    .map((place) => {
      const used = values[place];
      return { key: -1 - working[place], columns: () => [working[place]], used, promise: balance(used) };
    });
}

/** A split for each pair of tight rows that share a column in use. */
function pairSplits({ rows, values, slacks, duals }: Subproblem, rowCount: number): Split[] {
  const inUse = new Map<number, number[]>();
  const tightRows: number[][] = Array.from(values, () => []);
  for (let row = 0; row < rowCount; row++) {
    if (slacks[row] > FUZZ) continue;
    const places = [...rows[row].working.columns.filter((place) => values[place] > 0)];
    inUse.set(row, places);
    for (const place of places) tightRows[place].push(row);
  }
  const keys = new Set<number>();
  for (const list of tightRows) {
    const top = list.sort((a, b) => duals[b] - duals[a]).slice(0, ROWS_PER_COLUMN);
    for (const first of top) for (const second of top) if (first < second) keys.add(first * rowCount + second);
  }
  return [...keys].flatMap((key) => {
    const first = Math.floor(key / rowCount);
    const second = key % rowCount;
    const used = common(inUse.get(first) ?? [], inUse.get(second) ?? []).reduce((sum, place) => sum + values[place], 0);
    const columns = (): number[] => common(rows[first].whole.columns, rows[second].whole.columns);
    const promise = balance(used) ** 2 * (0.2 + duals[first]) * (0.2 + duals[second]);
    return isFraction(used) ? [{ key, columns, used, promise }] : [];
  });
}

/** What two ascending lists share. */
function common(first: ArrayLike<number>, second: ArrayLike<number>): number[] {
  const result: number[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    if (first[i] < second[j]) i++;
    else if (first[i] > second[j]) j++;
    else result.push(first[i++]);
  }
  return result;
}
