import type { Budget } from "../../support/budget.js";
import type { Pausable } from "../../support/pauses.js";
import { seededRandom } from "../../support/random.js";
import { TooLarge, unlessTooLarge } from "../../support/too-large.js";
import { COST, countWork, uncounted } from "../../support/work.js";
import { BranchAndCut } from "./branch-and-cut/branch-and-cut.js";
import { type IntegerSolution, LinearProgram, roundBoundUp } from "./linear-program.js";
import { type Bounds, type CoverMatrix, columnCount } from "./matrix.js";
import { columnsOfValues, costOf, meetsDemands, type Prices } from "./prices.js";

/** What an effort of 1 allows one component: numbers visited by the branch and cut, and nodes of HiGHS. */
export const WORK_PER_EFFORT = 1e8;
const NODES_PER_EFFORT = 100;
/** HiGHS calls a cover optimal once its bound is this close. */
const HIGHS_GAP = 1e-6;

/** The exact solution of one component, as plain data. It takes the same course on whichever thread it runs. */
export interface Task {
  readonly engine: "branch-and-cut" | "highs";
  readonly matrix: CoverMatrix;
  /** Only HiGHS takes these. With them, a bound is one on the cost. */
  readonly prices?: Prices;
  readonly start: Bounds;
  readonly seed: number;
  readonly effort: number;
}

/** A task under way. It can pause, but a run of HiGHS then begins anew. */
export class Proof {
  readonly known: Bounds;
  /** Whether there is no more to do: the bounds have met, the effort is spent, or the engine has failed. */
  ended: boolean = false;
  /** The work of the branch and cut so far. */
  spent: number = 0;
  /** The units of work that the task has taken. What is done a second time, after a pause, counts once. */
  work: number = 0;
  /** Why the engine could not go on, if it ran out of memory. */
  failure: string | undefined;
  private steps: Pausable | undefined;

  constructor(readonly task: Task) {
    this.known = { ...task.start };
  }

  /** The cost of the best cover so far. */
  private get cost(): number {
    return costOf(this.known.columns, this.task.prices);
  }

  /** Goes on until `spent` reaches `share`, the budget ends, or `onProgress` returns true. */
  async advance(share: number, budget: Budget, onProgress: () => boolean): Promise<void> {
    const { engine, matrix, seed, effort } = this.task;
    if (engine === "highs") return this.tryHighs(budget, onProgress);
    const steps = this.steps ?? uncounted(() => new BranchAndCut(matrix, this.known, seededRandom(seed)).run());
    this.steps = steps;
    for (let nextPause = 0; this.spent < share; ) {
      if (this.spent >= nextPause) {
        nextPause = this.spent + 1e6;
        await budget.breathe();
        if (budget.expired) return;
      }
      const { lowerBound, columns } = this.known;
      const step = uncounted(() => steps.next());
      this.spent += step.value ?? 0;
      this.book(COST.proofStart + COST.proofVisit * Math.round(this.spent));
      this.ended = step.done || this.spent >= effort * WORK_PER_EFFORT;
      const changed = lowerBound !== this.known.lowerBound || columns !== this.known.columns;
      if (this.ended) this.steps = undefined;
      if ((changed && onProgress()) || this.ended) return;
    }
  }

  /** Takes in what another run of the task has found. */
  learn({ columns, lowerBound }: Bounds): void {
    const { known } = this;
    if (costOf(columns, this.task.prices) < this.cost) known.columns = columns;
    if (lowerBound > known.lowerBound && this.task.engine === "highs") known.floatingPointBound = true;
    known.lowerBound = Math.min(this.cost, Math.max(known.lowerBound, lowerBound));
  }

  /** Counts the work of a run of the task, as far as that has come further than any before it. */
  book(work: number): void {
    if (work <= this.work) return;
    countWork(work - this.work);
    this.work = work;
  }

  /** What a bound from HiGHS proves, allowing for its tolerances. */
  private provenBy(bound: number): number {
    const { prices } = this.task;
    if (!Number.isFinite(bound)) return 0;
    if (!prices || prices.isWhole) return roundBoundUp(bound);
    return this.cost / prices.unit - bound <= HIGHS_GAP ? this.cost : (bound - HIGHS_GAP) * prices.unit;
  }

  private async tryHighs(budget: Budget, onProgress: () => boolean): Promise<void> {
    const outcome = await unlessTooLarge(() => this.runHighs(budget, onProgress));
    if (!(outcome instanceof TooLarge)) return;
    this.failure = outcome.message;
    this.ended = true;
  }

  private async runHighs(budget: Budget, onProgress: () => boolean): Promise<void> {
    const { matrix, prices, start, effort } = this.task;
    const { known } = this;
    const program = await LinearProgram.create();
    try {
      uncounted(() => program.load(matrix, prices));
      if (!prices?.repeats) program.setBounds(0, 1);
      const values = new Float64Array(columnCount(matrix));
      for (const c of start.columns) values[c]++;
      let isEnough = false;
      // What HiGHS does after it was told to stop depends on where it runs, so that is left out.
      const isOver = (): boolean => isEnough || budget.expired;
      const onStep = (work: number): void => {
        if (!isOver()) this.book(work);
      };
      const note = (found: IntegerSolution): boolean => {
        if (isOver()) return true;
        this.book(found.work);
        const columns = found.values ? columnsOfValues(found.values) : [];
        this.learn({ columns: meetsDemands(matrix, columns, prices) ? columns : known.columns, lowerBound: 0 });
        this.learn({ columns: known.columns, lowerBound: this.provenBy(found.bound) });
        isEnough = onProgress() || known.lowerBound === this.cost;
        return isEnough;
      };
      const nodeLimit = effort * NODES_PER_EFFORT;
      note(program.solveInteger({ budget, start: values, nodeLimit, onProgress: note, onStep }));
      this.ended = !budget.expired || known.lowerBound === this.cost;
    } finally {
      program.dispose();
    }
  }
}
