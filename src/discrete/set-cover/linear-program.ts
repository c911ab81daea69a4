import type { Highs, HighsCallbackMap, Model, SparseMatrix } from "highs";
import type { Budget } from "../../support/budget.js";
import { TooLarge } from "../../support/too-large.js";
import { COST, countWork } from "../../support/work.js";
import { HIGHS_OUT_OF_MEMORY, loadHighs, withinMemory } from "./highs.js";
import { type CoverMatrix, columnCount, rowsOf } from "./matrix.js";
import { type Prices, usefulCopies } from "./prices.js";

/** The entries of a row or a column. Without `values` they are all 1. */
export interface Entries {
  readonly indices: ArrayLike<number>;
  readonly values?: ArrayLike<number>;
}

/** The constraint Σ values · x[indices] ≥ `atLeast`, which is 1 by default. */
export interface ProgramRow extends Entries {
  readonly atLeast?: number;
}

/** A variable from 0 to `atMost` (no limit by default), at a `cost` (1 by default), and its entries in the rows. */
export interface ProgramColumn extends Entries {
  readonly cost?: number;
  readonly atMost?: number;
}

export interface LinearSolution {
  /** `stopped`: the budget or the iterations ran out, and the values need not be feasible. */
  readonly status: "optimal" | "infeasible" | "stopped";
  readonly objective: number;
  /** By column. Like the duals, they hold only within HiGHS's tolerance of 1e-7. */
  readonly values: Float64Array;
  /** By row, and never negative. */
  readonly duals: Float64Array;
}

export interface IntegerSolution {
  /** The best solution found, by column, if there is one. */
  readonly values: Float64Array | undefined;
  /** Its cost, or infinity. */
  readonly objective: number;
  /** HiGHS's dual bound, not rounded: see `roundBoundUp`. Infinite if there is no solution. */
  readonly bound: number;
  /** The units of work up to here. The caller counts them, since only it knows whether the run will be repeated. */
  readonly work: number;
}

export interface IntegerOptions {
  readonly budget?: Budget;
  /** A solution to start from, by column. */
  readonly start?: ArrayLike<number>;
  readonly nodeLimit?: number;
  /** Hears of each better solution and bound, and stops the search by returning true. */
  readonly onProgress?: (best: IntegerSolution) => boolean | undefined;
  /** Hears of the work so far after each step that has brought nothing better. */
  readonly onStep?: (work: number) => void;
}

/**
 * An LP is solved in slices of about this much work, between which an abort can arrive. They are cut by iterations: a
 * pause changes the course of the simplex method, so pauses by the clock would make the answer depend on the machine.
 */
const SLICE_WORK = 2e8;
const LEAST_SLICE_ITERATIONS = 100;
/** About so many of a search's first steps are rounds of cuts and heuristics on the whole matrix. */
const ROOT_POLLS = 20;
/** The model status with which HiGHS reports an allocation that failed. */
const MEMORY_LIMIT = 18;
const NO_LIMIT = 2 ** 31 - 1;

/** The whole number that a bound from HiGHS proves, allowing for its tolerances, or else the one that is known. */
export function roundBoundUp(bound: number, known: number = 0): number {
  return Math.max(known, Math.ceil(bound - 1e-4));
}

/**
 * A covering program in HiGHS: minimize cost · x subject to A x ≥ b and x ≥ 0. It can grow between solves, and each
 * solve starts from the last basis. It holds memory outside the JavaScript heap until it is disposed of.
 */
export class LinearProgram {
  rowCount: number = 0;
  columnCount: number = 0;
  private readonly model: Model;
  private emptyRowsHold: boolean = true;
  private entryCount: number = 0;
  /** After its memory has run out, HiGHS must not be called again, not even to free the model. */
  private isBroken: boolean = false;

  private constructor(private readonly highs: Highs) {
    this.model = withinMemory(() => highs.createModel());
    // Any large enough x is feasible here, so the search for a first solution would only cost time.
    this.model.options.set({ output_flag: false, mip_rel_gap: 0, mip_heuristic_run_feasibility_jump: false });
  }

  /** An empty program, or the relaxation of a set cover problem. */
  static async create(matrix?: CoverMatrix): Promise<LinearProgram> {
    const program = new LinearProgram(await loadHighs());
    if (matrix) program.load(matrix);
    return program;
  }

  /** Fills an empty program with the relaxation of a set cover problem. Its objective is in the prices' `unit`. */
  load(matrix: CoverMatrix, prices?: Prices): void {
    const priced = (c: number): Partial<ProgramColumn> | undefined =>
      prices && {
        cost: prices.costs[c] / prices.unit,
        // A limit that cannot bind would still take its share of the duals.
        atMost: prices.repeats || usefulCopies(matrix, prices, c) <= 1 ? undefined : 1,
      };
    this.addRows(Array.from({ length: matrix.rowCount }, (_, row) => ({ indices: [], atLeast: prices?.demands[row] })));
    this.addColumns(
      Array.from({ length: columnCount(matrix) }, (_, c) => ({ indices: rowsOf(matrix, c), ...priced(c) })),
    );
  }

  /** Appends rows. Their `indices` are columns that exist already. */
  addRows(rows: readonly ProgramRow[]): void {
    if (rows.length === 0) return;
    const lower = Float64Array.from(rows, (row) => row.atLeast ?? 1);
    const upper = new Float64Array(rows.length).fill(Number.POSITIVE_INFINITY);
    const matrix: SparseMatrix = { format: "csr", numRows: rows.length, numCols: this.columnCount, ...pack(rows) };
    this.guarded(() => this.model.addRows({ lower, upper, matrix }));
    this.countEntries(matrix);
    this.rowCount += rows.length;
    this.emptyRowsHold &&= lower.every((atLeast) => atLeast <= 0);
  }

  /** Appends columns. Their `indices` are rows that exist already. */
  addColumns(columns: readonly ProgramColumn[]): void {
    if (columns.length === 0) return;
    const matrix: SparseMatrix = { format: "csc", numRows: this.rowCount, numCols: columns.length, ...pack(columns) };
    this.countEntries(matrix);
    this.guarded(() =>
      this.model.addCols({
        cost: Float64Array.from(columns, (column) => column.cost ?? 1),
        lower: new Float64Array(columns.length),
        upper: Float64Array.from(columns, (column) => column.atMost ?? Number.POSITIVE_INFINITY),
        matrix,
      }),
    );
    this.columnCount += columns.length;
  }

  /** Replaces the cost of every column. */
  setCosts(costs: ArrayLike<number>): void {
    if (this.columnCount > 0)
      this.guarded(() => this.model.changeColsCost(this.allColumns(), Float64Array.from(costs)));
  }

  /** Confines every column. */
  setBounds(atLeast: number, atMost: number): void {
    const forAll = (bound: number): Float64Array => new Float64Array(this.columnCount).fill(bound);
    if (this.columnCount > 0)
      this.guarded(() => this.model.changeColsBounds(this.allColumns(), forAll(atLeast), forAll(atMost)));
  }

  /** Solves with real variables. It lets the event loop run, and ends soon after the budget does. */
  async solve(budget?: Budget): Promise<LinearSolution> {
    if (this.columnCount === 0) {
      const status = this.emptyRowsHold ? "optimal" : "infeasible";
      return { status, objective: 0, values: new Float64Array(0), duals: new Float64Array(this.rowCount) };
    }
    const { optimal, infeasible, unboundedOrInfeasible, iterationLimit } = this.highs.constants.modelStatus;
    // Presolve would start anew in each slice, and leave no basis to go on from.
    const slice = Math.max(LEAST_SLICE_ITERATIONS, Math.round(SLICE_WORK / this.workPerIteration));
    this.model.options.set({ presolve: "off", simplex_iteration_limit: slice });
    let code = iterationLimit as number;
    while (code === iterationLimit) {
      code = this.run(budget?.wallSecondsLeft ?? NO_LIMIT);
      this.countSlice();
      await budget?.breathe();
      if (budget?.expired) break;
    }
    const { colValue, rowDual } = this.guarded(() => this.model.getSolution());
    return {
      status:
        code === optimal ? "optimal" : code === infeasible || code === unboundedOrInfeasible ? "infeasible" : "stopped",
      objective: this.model.getObjectiveValue(),
      values: colValue,
      duals: rowDual.map((dual) => Math.max(0, dual)),
    };
  }

  /** Solves with whole variables. This blocks the thread until it is done or the budget has ended. */
  solveInteger(options: IntegerOptions = {}): IntegerSolution {
    return this.guarded(() => this.search(options));
  }

  private search(options: IntegerOptions): IntegerSolution {
    const { budget, start, nodeLimit = NO_LIMIT, onProgress, onStep } = options;
    const { model, columnCount } = this;
    const { callbackType, modelStatus } = this.highs.constants;
    const none = { values: undefined, objective: Number.POSITIVE_INFINITY, bound: Number.POSITIVE_INFINITY, work: 0 };
    if (columnCount === 0)
      return this.emptyRowsHold ? { values: new Float64Array(0), objective: 0, bound: 0, work: 0 } : none;
    const effort = { polls: 0, iterations: 0 };
    let best: IntegerSolution = { ...none, bound: Number.NEGATIVE_INFINITY };
    let stop = false;
    const note = (news: Partial<IntegerSolution>): void => {
      best = { ...best, ...news, work: this.integerWork(effort) };
      stop ||= onProgress?.(best) === true;
    };
    const callbacks: HighsCallbackMap = {
      [callbackType.mipImprovingSolution]: ({ data }) => {
        note({ values: data.mip_solution?.map(Math.round), objective: data.objective_function_value });
      },
      [callbackType.mipInterrupt]: (event) => {
        effort.polls++;
        effort.iterations = Number(event.data.mip_total_lp_iterations ?? 0);
        const bound = event.data.mip_dual_bound ?? Number.NaN;
        if (bound > best.bound && Number.isFinite(bound)) note({ bound });
        else onStep?.(this.integerWork(effort));
        if (stop || budget?.expired) event.interrupt();
      },
    };
    model.changeColsIntegrality(this.allColumns(), new Int32Array(columnCount).fill(1));
    try {
      this.model.options.set({
        presolve: "choose",
        simplex_iteration_limit: NO_LIMIT,
        mip_max_nodes: Math.min(NO_LIMIT, Math.ceil(nodeLimit)),
      });
      if (start) model.setSolution({ colValue: Float64Array.from(start) });
      if (this.run(budget?.wallSecondsLeft ?? NO_LIMIT, callbacks) === modelStatus.infeasible) return none;
      best = { ...best, work: this.integerWork(effort) };
      if (model.info.get("primal_solution_status") === this.highs.constants.solutionStatus.feasible) {
        const values = model.getSolution().colValue.map(Math.round);
        const { cost } = model.getCols(this.allColumns());
        best = { ...best, values, objective: values.reduce((sum, value, c) => sum + value * cost[c], 0) };
      }
      const bound = Number(model.info.get("mip_dual_bound"));
      return Number.isFinite(bound) && bound > best.bound ? { ...best, bound } : best;
    } finally {
      if (!this.isBroken) model.clearIntegrality();
    }
  }

  dispose(): void {
    if (!this.isBroken) this.model.dispose();
  }

  private guarded<T>(work: () => T): T {
    try {
      return withinMemory(work);
    } catch (error) {
      this.isBroken ||= error instanceof TooLarge;
      throw error;
    }
  }

  private countEntries({ indices }: SparseMatrix): void {
    this.entryCount += indices.length;
    countWork(COST.programEntry * indices.length);
  }

  private get workPerIteration(): number {
    return (
      COST.pivot +
      COST.pivotLine * (this.rowCount + this.columnCount) +
      COST.pivotHundredEntries * Math.round(this.entryCount / 100)
    );
  }

  private countSlice(): void {
    const iterations = Math.max(0, Number(this.model.info.get("simplex_iteration_count")));
    countWork(COST.simplexStart);
    countWork(COST.simplexStartEntry * this.entryCount);
    countWork(COST.pivot * iterations);
    countWork(COST.pivotLine * iterations * (this.rowCount + this.columnCount));
    countWork(COST.pivotHundredEntries * iterations * Math.round(this.entryCount / 100));
  }

  /** While it searches, HiGHS tells little of its effort, but it asks whether to stop after each step. */
  private integerWork({ polls, iterations }: { polls: number; iterations: number }): number {
    const early = Math.min(polls, ROOT_POLLS);
    const start = COST.searchStart + COST.searchStartEntry * this.entryCount;
    const root = early * (COST.rootStep + COST.rootStepEntry * this.entryCount);
    return (
      start +
      root +
      COST.searchStep * (polls - early) +
      COST.searchPivotLine * iterations * (this.rowCount + this.columnCount)
    );
  }

  private run(seconds: number, callbacks?: HighsCallbackMap): number {
    // The time limit of HiGHS counts all runs of a model.
    this.model.zeroAllClocks();
    this.model.options.set("time_limit", Math.min(seconds, NO_LIMIT));
    const status: number = this.guarded(() => this.model.run(callbacks).modelStatus);
    if (status === MEMORY_LIMIT) throw new TooLarge(HIGHS_OUT_OF_MEMORY);
    return status;
  }

  private allColumns(): { kind: "range"; from: number; to: number } {
    return { kind: "range", from: 0, to: this.columnCount - 1 };
  }
}

function pack(lines: readonly Entries[]): Pick<SparseMatrix, "starts" | "indices" | "values"> {
  const starts = new Int32Array(lines.length + 1);
  for (let k = 0; k < lines.length; k++) starts[k + 1] = starts[k] + lines[k].indices.length;
  const positions = new Int32Array(starts[lines.length]);
  const values = new Float64Array(positions.length).fill(1);
  for (const [k, line] of lines.entries()) {
    positions.set(line.indices, starts[k]);
    if (line.values) values.set(line.values, starts[k]);
  }
  return { starts, indices: positions, values };
}
