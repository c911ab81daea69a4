import { isList, listArgument } from "../support/arguments.js";
import type { Budget } from "../support/budget.js";
import { InputError } from "../support/input-error.js";
import { checkOptions, type OptionSpec, type OptionSpecs } from "../support/option-spec.js";
import { countWork } from "../support/work.js";
import { type CoverLimits, LIMIT_SPECS, withinLimits } from "./set-cover/limits.js";
import { type IntegerSolution, LinearProgram, type ProgramRow, roundBoundUp } from "./set-cover/linear-program.js";

/**
 * A whole number from 0 to `atMost`.
 * @example
 * const crates: IntegerVariable = { atMost: 12, cost: 3 };
 * new IntegerProgram().variable(crates); // 0
 */
export interface IntegerVariable {
  /** Default 1. */
  readonly atMost?: number;
  /** What one of it costs. Default 0. To make something large, give it a negative cost. */
  readonly cost?: number;
}

/**
 * Bounds on a weighted sum of variables. All numbers are whole.
 * @example
 * const notBoth: LinearConstraint = { variables: [0, 1], atMost: 1 };
 * const twiceAsMany: LinearConstraint = { variables: [0, 1], coefficients: [1, -2], atLeast: 0 };
 */
export interface LinearConstraint {
  readonly variables: ArrayLike<number>;
  /** One for each variable. Default all 1. */
  readonly coefficients?: ArrayLike<number>;
  readonly atLeast?: number;
  readonly atMost?: number;
}

/**
 * The options of an integer program's `solve`.
 * @example
 * const options: IntegerProgramOptions = { timeLimit: 10, missed: () => [] };
 * (await new IntegerProgram().solve(options)).status; // "optimal"
 */
export interface IntegerProgramOptions extends CoverLimits {
  /** Gives constraints that these values break, or none to accept them. They are added, and the search begins again. */
  readonly missed?: (values: number[]) => readonly LinearConstraint[] | Promise<readonly LinearConstraint[]>;
}

/**
 * What the search of an integer program found.
 * @example
 * const result: IntegerProgramResult = await new IntegerProgram().solve();
 * [result.cost, result.lowerBound]; // [0, 0]
 */
export interface IntegerProgramResult {
  readonly status: "optimal" | "infeasible" | "stopped";
  /** The best values found, by variable. They are checked exactly, and `missed` has accepted them. */
  readonly values?: number[];
  /** Their cost, or infinity if there are none. */
  readonly cost: number;
  /** No values cost less. It rests on HiGHS, which computes in floating point. */
  readonly lowerBound: number;
}

/** Up to this size, one unit is far above HiGHS's tolerance of 1e-6, and a product of two numbers is exact. */
const LARGEST_NUMBER = 100_000;

const isWhole = (value: unknown): boolean => Number.isInteger(value) && Math.abs(value as number) <= LARGEST_NUMBER;
const SIZE = `from -${LARGEST_NUMBER} to ${LARGEST_NUMBER}`;
const WHOLE: OptionSpec = { kind: "custom", expected: `a whole number ${SIZE}`, holds: isWhole };

const VARIABLE_SPECS: OptionSpecs = {
  atMost: {
    kind: "custom",
    expected: `a whole number from 0 to ${LARGEST_NUMBER}`,
    holds: (value) => isWhole(value) && (value as number) >= 0,
  },
  cost: WHOLE,
};

const CONSTRAINT_SPECS: OptionSpecs = {
  variables: { kind: "custom", expected: "a list", holds: isList },
  coefficients: {
    kind: "custom",
    expected: `a list of whole numbers ${SIZE}`,
    holds: (value) => isList(value) && Array.from(value).every(isWhole),
  },
  atLeast: WHOLE,
  atMost: WHOLE,
};

/** A constraint in the one form that we give to HiGHS: the sum is at least something. */
interface Row extends ProgramRow {
  readonly indices: number[];
  readonly values: number[];
  readonly atLeast: number;
}

function holds(row: Row, values: readonly number[]): boolean {
  return row.indices.reduce((sum, variable, k) => sum + row.values[k] * values[variable], 0) >= row.atLeast;
}

/**
 * The cheapest whole numbers that meet linear constraints, found by HiGHS. It can grow between solves.
 * @example
 * const program = new IntegerProgram();
 * const [a, b, c] = [2, 3, 4].map((cost) => program.variable({ cost }));
 * program.add({ variables: [a, b, c], atLeast: 2 });
 * const notBoth = { variables: [a, b], atMost: 1 };
 * (await program.solve({ missed: (values) => (values[a] + values[b] > 1 ? [notBoth] : []) })).values; // [1, 0, 1]
 */
export class IntegerProgram {
  private readonly variables: Required<IntegerVariable>[] = [];
  private readonly rows: Row[] = [];

  /** Adds a variable, and returns its index. They count from 0. */
  variable(options: IntegerVariable = {}): number {
    checkOptions(options, VARIABLE_SPECS);
    return this.variables.push({ atMost: options.atMost ?? 1, cost: options.cost ?? 0 }) - 1;
  }

  add(constraint: LinearConstraint): void {
    checkOptions(constraint, CONSTRAINT_SPECS);
    const { atLeast, atMost } = constraint;
    if (atLeast === undefined && atMost === undefined) throw new InputError("a constraint needs atLeast or atMost");
    const terms = this.termsOf(constraint);
    const indices = Array.from(terms.keys());
    const values = Array.from(terms.values());
    if (atLeast !== undefined) this.rows.push({ indices, values, atLeast });
    if (atMost !== undefined) this.rows.push({ indices, values: values.map((value) => -value), atLeast: -atMost });
  }

  /** In a solver of your own, give it `run.limits`. */
  solve(options: IntegerProgramOptions = {}): Promise<IntegerProgramResult> {
    checkOptions(options, { ...LIMIT_SPECS, missed: { kind: "function" } });
    return withinLimits(options, (budget) => this.search(budget, options.missed));
  }

  /** Each variable's coefficient. One that is named twice counts twice. */
  private termsOf({ variables, coefficients }: LinearConstraint): Map<number, number> {
    if (!variables) throw new InputError("a constraint needs its variables");
    if (coefficients && coefficients.length !== variables.length)
      throw new InputError(`a constraint has ${variables.length} variables, but ${coefficients.length} coefficients`);
    const terms = new Map<number, number>();
    for (const [k, variable] of Array.from(variables).entries()) {
      if (!Number.isInteger(variable) || !this.variables[variable])
        throw new InputError(`there is no variable ${variable}: the program has ${this.variables.length}, from 0 on`);
      terms.set(variable, (terms.get(variable) ?? 0) + (coefficients?.[k] ?? 1));
    }
    return terms;
  }

  private async search(budget: Budget, missed: IntegerProgramOptions["missed"]): Promise<IntegerProgramResult> {
    let lowerBound = this.variables.reduce((sum, { cost, atMost }) => sum + Math.min(0, cost * atMost), 0);
    while (!budget.expired) {
      const found = await this.solveOnce(budget);
      if (found.bound === Infinity) return { status: "infeasible", cost: Infinity, lowerBound: Infinity };
      // More constraints only raise the optimum, so an earlier round's bound stays true.
      lowerBound = roundBoundUp(found.bound, lowerBound) || 0;
      if (!found.values) break;
      const values = Array.from(found.values, Math.abs);
      if (!this.rows.every((row) => holds(row, values)))
        throw new InputError("HiGHS cannot tell these sums apart within its tolerance: use smaller coefficients");
      if (await this.addMissed(values, missed)) continue;
      const cost = values.reduce((sum, value, v) => sum + value * this.variables[v].cost, 0);
      return {
        status: lowerBound >= cost ? "optimal" : "stopped",
        values,
        cost,
        lowerBound: Math.min(lowerBound, cost),
      };
    }
    return { status: "stopped", cost: Infinity, lowerBound };
  }

  /** Whether there were any. */
  private async addMissed(values: number[], missed: IntegerProgramOptions["missed"]): Promise<boolean> {
    const constraints = missed ? listArgument("what missed returns", "constraints", await missed(values.slice())) : [];
    if (constraints.length === 0) return false;
    const first = this.rows.length;
    for (const constraint of constraints) this.add(constraint);
    if (this.rows.slice(first).every((row) => holds(row, values)))
      throw new InputError("missed gave only constraints that the values meet, so the search would never end");
    return true;
  }

  private async solveOnce(budget: Budget): Promise<IntegerSolution> {
    await budget.breathe();
    const program = await LinearProgram.create();
    let counted = 0;
    const count = (work: number): undefined => {
      countWork(Math.max(0, work - counted));
      counted = Math.max(counted, work);
    };
    try {
      program.addColumns(this.variables.map((variable) => ({ indices: [], ...variable })));
      program.addRows(this.rows);
      const found = program.solveInteger({ budget, onStep: count, onProgress: ({ work }) => count(work) });
      count(found.work);
      return found;
    } finally {
      program.dispose();
    }
  }
}
