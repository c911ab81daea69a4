import type { Budget } from "../../support/budget.js";
import type { Random } from "../../support/random.js";
import { type CoverMatrix, columnCount, indices } from "./matrix.js";

const WORK_BETWEEN_CLOCK_READS = 1 << 19;

/**
 * Row-weighting local search, after Gao, Yao, Weise and Li (2015). It holds one column fewer than the best cover and
 * swaps columns, while each row that stays bare gains weight until covering it pays.
 */
export class RowWeighting {
  /** The smallest cover so far. */
  best: number[];
  private readonly weight: Int32Array;
  /** The weight that a chosen column alone covers, or that another would newly cover. */
  private readonly score: Int32Array;
  /** The step at which a column last came or went. */
  private readonly moved: Int32Array;
  /** How many chosen columns cover a row, and the xor of their numbers, which names the column when there is one. */
  private readonly count: Int32Array;
  private readonly owner: Int32Array;
  private readonly chosen: Int32Array;
  private chosenCount: number = 0;
  private readonly bare: Int32Array;
  private readonly placeInBare: Int32Array;
  private bareCount: number;
  private step: number = 0;
  private lastAdded: number = -1;
  /** Entries of the matrix visited so far. */
  private work: number = 0;

  constructor(
    private readonly matrix: CoverMatrix,
    private readonly byRow: CoverMatrix,
    cover: readonly number[],
    private readonly random: Random,
  ) {
    const { rowCount, start } = matrix;
    this.best = [...cover];
    this.weight = new Int32Array(rowCount).fill(1);
    this.score = new Int32Array(columnCount(matrix));
    for (let c = 0; c < this.score.length; c++) this.score[c] = start[c + 1] - start[c];
    this.moved = new Int32Array(this.score.length);
    this.count = new Int32Array(rowCount);
    this.owner = new Int32Array(rowCount);
    this.chosen = new Int32Array(cover.length);
    this.bare = indices(rowCount);
    this.placeInBare = indices(rowCount);
    this.bareCount = rowCount;
    for (const c of cover) this.add(c);
  }

  /** Searches until the cover has `target` columns, or `patience` visits of entries have brought no smaller one. */
  run(target: number, patience: number, budget?: Budget): number[] {
    let giveUp = this.work + patience;
    let nextClockRead = this.work;
    while (this.best.length > Math.max(1, target) && this.work < giveUp) {
      if (this.work >= nextClockRead) {
        if (budget?.expired) break;
        nextClockRead = this.work + WORK_BETWEEN_CLOCK_READS;
      }
      this.step++;
      if (this.bareCount > 0) this.swap();
      else this.removeCheapest();
      if (this.bareCount > 0) continue;
      this.best = Array.from(this.chosen.subarray(0, this.chosenCount));
      giveUp = this.work + patience;
    }
    return this.best;
  }

  private swap(): void {
    const removed = this.removeCheapest();
    this.lastAdded = this.bestFor(this.bare[Math.floor(this.random() * this.bareCount)], removed);
    this.add(this.lastAdded);
    const { bare, weight, score } = this;
    const { start, rows: holders } = this.byRow;
    for (let k = 0; k < this.bareCount; k++) {
      const row = bare[k];
      weight[row]++;
      for (let i = start[row], end = start[row + 1]; i < end; i++) score[holders[i]]++;
      this.work += start[row + 1] - start[row];
    }
  }

  /** The column of this row that gains most, the one that has rested longest among equals. */
  private bestFor(row: number, barred: number): number {
    const { score, moved } = this;
    const { start, rows: holders } = this.byRow;
    let best = barred;
    let most = -1;
    for (let i = start[row], end = start[row + 1]; i < end; i++) {
      const c = holders[i];
      if (score[c] < most || c === barred || (score[c] === most && moved[c] >= moved[best])) continue;
      best = c;
      most = score[c];
    }
    return best;
  }

  private removeCheapest(): number {
    const { chosen, chosenCount, score, moved, lastAdded } = this;
    let place = 0;
    let least = 0x7fffffff;
    for (let k = 0; k < chosenCount; k++) {
      const c = chosen[k];
      if (score[c] > least || c === lastAdded || (score[c] === least && moved[c] >= moved[chosen[place]])) continue;
      place = k;
      least = score[c];
    }
    const column = chosen[place];
    chosen[place] = chosen[--this.chosenCount];
    this.work += chosenCount + 20;
    this.remove(column);
    return column;
  }

  private add(column: number): void {
    const { count, owner, weight, score, bare, placeInBare } = this;
    const { start, rows } = this.matrix;
    const { start: first, rows: holders } = this.byRow;
    const gain = score[column];
    for (let i = start[column], end = start[column + 1]; i < end; i++) {
      const row = rows[i];
      const before = count[row]++;
      if (before === 1) score[owner[row]] -= weight[row];
      owner[row] ^= column;
      if (before > 0) continue;
      const last = bare[--this.bareCount];
      bare[placeInBare[row]] = last;
      placeInBare[last] = placeInBare[row];
      const w = weight[row];
      for (let j = first[row], stop = first[row + 1]; j < stop; j++) score[holders[j]] -= w;
      this.work += first[row + 1] - first[row];
    }
    score[column] = gain;
    this.moved[column] = this.step;
    this.chosen[this.chosenCount++] = column;
  }

  private remove(column: number): void {
    const { count, owner, weight, score, bare, placeInBare } = this;
    const { start, rows } = this.matrix;
    const { start: first, rows: holders } = this.byRow;
    const loss = score[column];
    for (let i = start[column], end = start[column + 1]; i < end; i++) {
      const row = rows[i];
      const after = --count[row];
      owner[row] ^= column;
      if (after === 1) score[owner[row]] += weight[row];
      if (after > 0) continue;
      placeInBare[row] = this.bareCount;
      bare[this.bareCount++] = row;
      const w = weight[row];
      for (let j = first[row], stop = first[row + 1]; j < stop; j++) score[holders[j]] += w;
      this.work += first[row + 1] - first[row];
    }
    score[column] = loss;
    this.moved[column] = this.step;
  }
}
