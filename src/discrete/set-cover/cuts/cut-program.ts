import { type Budget, OutOfTime } from "../../../support/budget.js";
import { takeNew } from "../../../support/lists.js";
import { type Entries, LinearProgram, type LinearSolution } from "../linear-program.js";
import { halvedCounts, type OddSet, rightSide } from "./odd-set.js";

function entriesOf(coefficients: ReadonlyMap<number, number>): Entries {
  return { indices: [...coefficients.keys()], values: [...coefficients.values()] };
}

/** An optimal solution. Throws `OutOfTime` if the budget ended first. */
export async function optimumOf(program: LinearProgram, budget: Budget): Promise<LinearSolution> {
  const solution = await program.solve(budget);
  if (solution.status === "optimal") return solution;
  if (budget.expired) throw new OutOfTime();
  throw new Error(`HiGHS ended with the status "${solution.status}" on a program that has an optimum`);
}

/** The relaxation of a set cover problem that grows by rows, columns and cuts. A new column enters the old cuts. */
export class CutProgram {
  /** The rows of each column, and the columns of each row. */
  readonly rowsOf: number[][] = [];
  readonly columnsOf: number[][] = [];
  /** The constraints, in the order of the duals: one for each row, and the cuts. */
  readonly sets: OddSet[] = [];
  /** The constraints that each row is in. */
  private readonly setsOf: number[][] = [];
  private readonly known: Set<string> = new Set();

  private constructor(private readonly program: LinearProgram) {}

  static async create(): Promise<CutProgram> {
    return new CutProgram(await LinearProgram.create());
  }

  /** Appends rows, each given by the columns that cover it. */
  addRows(rows: readonly number[][]): void {
    const first = this.columnsOf.length;
    for (const columns of rows) {
      for (const column of columns) this.rowsOf[column].push(this.columnsOf.length);
      this.columnsOf.push(columns);
      this.setsOf.push([]);
    }
    this.addSets(rows.map((_, i) => [first + i]));
  }

  /** Appends columns, each given by the rows that it covers. */
  addColumns(columns: readonly number[][]): void {
    for (const rows of columns) {
      for (const row of rows) this.columnsOf[row].push(this.rowsOf.length);
      this.rowsOf.push(rows);
    }
    this.program.addColumns(columns.map((rows) => entriesOf(halvedCounts(rows.map((row) => this.setsOf[row])))));
  }

  /** Appends the constraints that are new, and returns how many those are. */
  addSets(sets: readonly OddSet[]): number {
    const fresh = takeNew(sets, this.known, (set) => set.toSorted((a, b) => a - b).join());
    for (const set of fresh) {
      for (const row of set) this.setsOf[row].push(this.sets.length);
      this.sets.push(set);
    }
    const rowOf = (set: OddSet): Entries => entriesOf(halvedCounts(set.map((row) => this.columnsOf[row])));
    this.program.addRows(fresh.map((set) => ({ ...rowOf(set), atLeast: rightSide(set) })));
    return fresh.length;
  }

  /** Every row must have a column. */
  solve(budget: Budget): Promise<LinearSolution> {
    return optimumOf(this.program, budget);
  }

  dispose(): void {
    this.program.dispose();
  }
}
