import type { Steps } from "./constraint.js";
import { oneOf } from "./constraint.js";
import { FUZZ, type Subproblem } from "./subproblem.js";
import { T } from "./tune.js";

/** Some columns that the solution uses less than once in all: a cover has one of them, or none. */
interface Split {
  /** The two rows that they all cover, or a single column and -1. */
  readonly first: number;
  readonly second: number;
  readonly used: number;
  readonly promise: number;
}

/**
 * Chooses how to branch. Banning one column changes little when many are nearly alike, so the question is Ryan and
 * Foster's: does one column cover both of these rows? The most promising pairs are tried with a few simplex steps.
 */
export class Brancher {
  private readonly rowCount: number;
  /** By pair of rows, the score of its last trials. */
  private readonly history: Map<number, { score: number; trials: number }> = new Map();

  constructor(rowCount: number) {
    this.rowCount = rowCount;
  }

  /** Two subproblems that share the covers between them, the likelier first. None if the solution is whole. */
  *branch(problem: Subproblem, limit: number): Steps<Subproblem[]> {
    const splits = this.pairs(problem);
    if (splits.length === 0) splits.push(...singles(problem));
    problem.dropLooseCuts(T.loose);
    const cutoff = limit + 0.02;
    let best: { columns: Int32Array; score: number; withFirst: boolean } | undefined;
    for (const split of splits) {
      const columns = columnsOf(problem, split);
      const estimates: number[] = [];
      for (const child of children(problem, columns)) estimates.push(yield* child.estimate(T.sbit, cutoff));
      const [a, b] = estimates.map((estimate) => Math.max(1e-3, estimate - problem.objective));
      const score = a * b;
      const key = split.first * this.rowCount + split.second;
      const old = this.history.get(key) ?? { score: 0, trials: 0 };
      this.history.set(key, {
        score: old.score + Math.sqrt(score / (split.used * (1 - split.used))),
        trials: old.trials + 1,
      });
      if (!best || score > best.score) best = { columns, score, withFirst: a <= b };
      if (Math.min(...estimates) >= cutoff) break;
    }
    if (!best) return [];
    const both = children(problem, best.columns);
    return best.withFirst ? both : both.reverse();
  }

  private pairs(problem: Subproblem): Split[] {
    const { rows, values, slacks, duals } = problem;
    const { rowCount } = this;
    // A row's importance: the duals of all constraints, spread over the columns in use and gathered by row.
    const tightRows: number[][] = Array.from(values, () => []);
    for (let row = 0; row < rowCount; row++) {
      if (slacks[row] > T.tight) continue;
      for (const place of rows[row].working.columns) if (values[place] > FUZZ) tightRows[place].push(row);
    }
    const shared = new Map<number, number>();
    tightRows.forEach((list, place) => {
      if (values[place] > 1 - FUZZ) return;
      const top =
        list.length > 24
          ? list
              .sort((a, b) => duals[b] - duals[a])
              .slice(0, 24)
              .sort((a, b) => a - b)
          : list;
      for (let i = 0; i < top.length; i++) for (let j = 0; j < i; j++) shared.set(top[j] * rowCount + top[i], 0);
    });
    const support: number[][] = Array.from({ length: rowCount }, () => []);
    tightRows.forEach((list, place) => {
      for (const row of list) support[row].push(place);
    });
    const splits: Split[] = [];
    const fresh: Split[] = [];
    for (const key of shared.keys()) {
      const first = Math.floor(key / rowCount);
      const second = key % rowCount;
      let used = 0;
      for (const place of common(support[first], support[second])) used += values[place];
      if (used > 1 - 10 * FUZZ) continue;
      const h = this.history.get(key);
      const balance = used * (1 - used);
      if (h) splits.push({ first, second, used, promise: (Math.sqrt(balance) * h.score) / h.trials });
      else fresh.push({ first, second, used, promise: balance * (T.dw + duals[first]) * (T.dw + duals[second]) });
    }
    const seen = new Set<number>();
    const top = (list: Split[], count: number): Split[] => {
      const result: Split[] = [];
      for (const split of list.sort((a, b) => b.promise - a.promise)) {
        if (result.length >= count) break;
        if (!seen.has(split.used)) result.push(split);
        seen.add(split.used);
      }
      return result;
    };
    const old = top(splits, T.sbold);
    return [...old, ...top(fresh, T.sb - old.length)];
  }
}

function singles({ values, working }: Subproblem): Split[] {
  return [...values.keys()]
    .filter((place) => values[place] > FUZZ && values[place] < 1 - FUZZ)
    .map((place) => ({
      first: working[place],
      second: -1,
      used: values[place],
      promise: values[place] * (1 - values[place]),
    }))
    .sort((a, b) => b.promise - a.promise)
    .slice(0, T.sb);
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

function columnsOf({ rows }: Subproblem, { first, second }: Split): Int32Array {
  return new Int32Array(second < 0 ? [first] : common(rows[first].whole.columns, rows[second].whole.columns));
}

/** The covers with one of these columns, and those with none. */
function children(problem: Subproblem, columns: Int32Array): Subproblem[] {
  const both = [problem.clone(), problem.clone()];
  both[0].add([oneOf(columns)], false);
  both[1].ban(columns);
  return both;
}
