import type { Argument } from "../../discrete/set-cover/branch-and-cut/argument.js";
import { BranchAndCut } from "../../discrete/set-cover/branch-and-cut/branch-and-cut.js";
import { greedyCover, independentRows } from "../../discrete/set-cover/greedy.js";
import { type Bounds, rowsOf, transpose } from "../../discrete/set-cover/matrix.js";
import type { Budget } from "../../support/budget.js";
import type { Pausable } from "../../support/pauses.js";
import { seededRandom } from "../../support/random.js";
import type { Block } from "./blocks.js";

/** How much work one block gets before it is the next one's turn. */
const WORK_PER_TURN = 1e7;

/** Raises the lower bound of one block, and keeps the argument for it. */
export class Prover {
  readonly block: Block;
  readonly known: Bounds;
  isDone: boolean;
  private readonly independent: readonly number[];
  private search: { readonly engine: BranchAndCut; readonly steps: Pausable } | undefined;

  /** `hints` are the rows that each of some good guards sees. A small cover at the start makes for a short proof. */
  constructor(block: Block, hints: readonly (readonly number[])[]) {
    const { matrix } = block;
    const byRow = transpose(matrix);
    const columnWith = (rows: readonly number[]): number | undefined =>
      rowsOf(byRow, rows[0]).find((c) => rows.every((row) => rowsOf(matrix, c).includes(row)));
    const initial = hints.flatMap((rows) => columnWith(rows) ?? []);
    this.block = block;
    this.independent = independentRows(matrix, byRow);
    this.known = { columns: greedyCover(matrix, initial), lowerBound: this.independent.length };
    this.isDone = this.known.columns.length === this.known.lowerBound;
  }

  /** Why no cover has fewer than `known.lowerBound` columns. */
  get argument(): Argument {
    const { independent } = this;
    if (this.known.lowerBound > independent.length) return this.search?.engine.argument as Argument;
    return { steps: [], closing: { origins: independent, weights: independent.map(() => 1), unit: 1 } };
  }

  /** Works for one turn, or until the lower bound rises. */
  advance(): void {
    if (!this.search) {
      const engine = new BranchAndCut(this.block.matrix, this.known, seededRandom(1), { keepsArgument: true });
      this.search = { engine, steps: engine.run() };
    }
    const before = this.known.lowerBound;
    for (let spent = 0; spent < WORK_PER_TURN && !this.isDone && this.known.lowerBound === before; ) {
      const step = this.search.steps.next();
      spent += step.value ?? 0;
      this.isDone = step.done === true;
    }
  }
}

/** The bounds of all blocks, added up. */
export function totals(provers: readonly Prover[]): { lower: number; upper: number } {
  return {
    lower: provers.reduce((sum, { known }) => sum + known.lowerBound, 0),
    upper: provers.reduce((sum, { known }) => sum + known.columns.length, 0),
  };
}

/** Gives the blocks turns until their bounds add up to the target, their covers to less, or none can go on. */
export async function proveTogether(provers: readonly Prover[], target: number, budget: Budget): Promise<void> {
  const waiting = provers.filter((prover) => !prover.isDone);
  for (let prover = waiting.shift(); prover; prover = waiting.shift()) {
    const { lower, upper } = totals(provers);
    if (lower >= target || upper < target) return;
    await budget.breathe();
    budget.check();
    prover.advance();
    if (!prover.isDone) waiting.push(prover);
  }
}
