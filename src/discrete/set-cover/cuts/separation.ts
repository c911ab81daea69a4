import { append } from "../../../support/lists.js";
import { atOnce } from "../../../support/pauses.js";
import type { Random } from "../../../support/random.js";
import { COST, countWork } from "../../../support/work.js";
import { oneOf } from "../constraint.js";
import type { OddSet } from "./odd-set.js";
import { findOddSums } from "./parity-search.js";

/*
 * An odd set's cut is violated when the slacks of its rows, and the values of the columns that cover an odd number of
 * them, add up to less than 1. The searches work in doubles: that decides which cuts are found, and all cuts are valid.
 */

const ZERO = 1e-6;
const LEAST_VIOLATION = 0.01;
const MOST_ROWS = 1500;
const MOST_CUTS = 60;
const TRIPLES_A_ROW = 3;

/** Some rows, their slack, and the columns in use that cover an odd number of them. Both lists ascend. */
interface Sum {
  readonly rows: readonly number[];
  readonly odd: readonly number[];
  readonly slack: number;
}

/** A fractional solution, with the rows that may be in a violated cut. */
export class FractionalPoint {
  private readonly values: Float64Array;
  private readonly slacks: Float64Array;
  private readonly singles: Sum[];

  constructor(columnsOf: readonly (readonly number[])[], values: Float64Array) {
    this.values = values;
    this.slacks = new Float64Array(columnsOf.length);
    const byPattern = new Map<string, Sum>();
    // Of rows that look alike to this solution, the one with the fewest columns gives the strongest cut.
    for (const row of [...columnsOf.keys()].sort((a, b) => columnsOf[b].length - columnsOf[a].length)) {
      const odd = columnsOf[row].filter((column) => values[column] > ZERO).sort((a, b) => a - b);
      this.slacks[row] = Math.max(0, this.weightOf(odd) - 1);
      if (this.slacks[row] < 1 - LEAST_VIOLATION && odd.every((column) => values[column] < 1 - ZERO))
        byPattern.set(odd.join(), { rows: [row], odd, slack: this.slacks[row] });
    }
    this.singles = [...byPattern.values()].sort((a, b) => a.slack - b.slack).slice(0, MOST_ROWS);
  }

  /** Violated set-cover cuts: triples. Any two rows of one share a column in use, so only such triples are tried. */
  setCoverCuts(): OddSet[] {
    const holders = new Map<number, number[]>();
    this.singles.forEach(({ odd }, i) => {
      for (const column of odd) append(holders, column, i);
    });
    const later = this.singles.map(
      ({ odd }, i) => new Set(odd.flatMap((column) => holders.get(column) ?? []).filter((j) => j > i)),
    );
    return this.deepest(this.singles.flatMap((_, first) => this.triplesFrom(first, later)));
  }

  /** Violated edge-cover cuts: odd sets of any size. */
  edgeCoverCuts(random: Random): OddSet[] {
    const { singles, values } = this;
    const constraints = singles.map(({ odd }) => oneOf(Int32Array.from(odd)));
    const sums = findOddSums({ constraints, values, slacks: singles.map(({ slack }) => slack) }, MOST_CUTS, random);
    return atOnce(sums).map(({ members }) => members.map((member) => singles[member].rows[0]));
  }

  private triplesFrom(first: number, later: readonly ReadonlySet<number>[]): Sum[] {
    const { singles } = this;
    const found: Sum[] = [];
    for (const second of later[first]) {
      const pair = this.add(singles[first], singles[second]);
      // The third row has a value of 1 and its slack, so it cancels no more than that of the pair's odd columns.
      if (this.violation(pair) + 1 < LEAST_VIOLATION) continue;
      for (const third of later[second]) {
        if (!later[first].has(third)) continue;
        const triple = this.add(pair, singles[third]);
        if (this.violation(triple) >= LEAST_VIOLATION) found.push(triple);
        if (found.length === TRIPLES_A_ROW) return found;
      }
    }
    return found;
  }

  private deepest(sums: readonly Sum[]): OddSet[] {
    const depth = (sum: Sum): number => this.violation(sum) / Math.sqrt(sum.rows.length);
    return [...new Map(sums.map((sum) => [sum.rows.join(), { rows: sum.rows, depth: depth(sum) }])).values()]
      .sort((a, b) => b.depth - a.depth)
      .slice(0, MOST_CUTS)
      .map(({ rows }) => rows);
  }

  private add(a: Sum, b: Sum): Sum {
    countWork(COST.cutSum);
    const rows = inJustOne(a.rows, b.rows);
    return { rows, odd: inJustOne(a.odd, b.odd), slack: rows.reduce((sum, row) => sum + this.slacks[row], 0) };
  }

  private violation({ odd, slack }: Sum): number {
    return 1 - slack - this.weightOf(odd);
  }

  private weightOf(columns: readonly number[]): number {
    return columns.reduce((sum, column) => sum + this.values[column], 0);
  }
}

/** The symmetric difference of two ascending lists. */
function inJustOne(a: readonly number[], b: readonly number[]): number[] {
  const result: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    if (j === b.length || a[i] < b[j]) result.push(a[i++]);
    else if (i === a.length || b[j] < a[i]) result.push(b[j++]);
    else {
      i++;
      j++;
    }
  }
  return result;
}
