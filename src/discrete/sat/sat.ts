import { type Budget, OutOfTime } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { IntList } from "../../support/int-list.js";
import { checkOptions } from "../../support/option-spec.js";
import { COST, countWork, ownWork } from "../../support/work.js";
import { LIMIT_SPECS, withinLimits } from "../set-cover/limits.js";
import { fromDimacs, toDimacs } from "./literals.js";
import { linesOf, Proof } from "./proof.js";
import { type Outcome, Search } from "./search.js";
import { TRUE } from "./trail.js";

/**
 * The options of a `Sat`.
 * @example
 * const options: SatOptions = { proof: true, timeLimit: 10 };
 */
export interface SatOptions {
  /** Whether to log what is learnt, for `toDrat`. */
  readonly proof?: boolean;
  /** In seconds, for each solve. There is none by default. */
  readonly timeLimit?: number;
  /** Ends a solve early, as Ctrl-C and Stop do. */
  readonly signal?: AbortSignal;
  /** @internal A run's, in place of the limits above. When it ends, `solve` throws `OutOfTime`. */
  readonly budget?: Budget;
}

/**
 * What one call of `Sat.solve` asks.
 * @example
 * const notBoth: SatQuestion = { assume: [1], missed: (holds) => (holds(1) && holds(2) ? [[-1, -2]] : []) };
 */
export interface SatQuestion {
  /** Literals that must hold, in this call only. */
  readonly assume?: readonly number[];
  /** Gets each model, and returns clauses that it breaks. They are added for good. To accept the model, return none. */
  readonly missed?: (holds: (literal: number) => boolean) => Clauses | Promise<Clauses>;
  /** The most work for this call. If that is not enough, the status is `"unknown"`, and the next call goes on from there. */
  readonly effort?: number;
}

type Clauses = readonly ArrayLike<number>[];

/**
 * What `Sat.solve` found.
 * @example
 * const answer: SatAnswer = await new Sat().solve();
 * console.log(answer.status); // "satisfiable"
 */
export interface SatAnswer {
  readonly status: "satisfiable" | "unsatisfiable" | "unknown";
  /** Whether a literal is true in the model. It throws if there is no model. */
  readonly holds: (literal: number) => boolean;
  /** If unsatisfiable: some of the assumptions, which cannot all hold. */
  readonly core: readonly number[];
}

/** Up to so many literals, `atMostOne` forbids each pair. */
const MOST_PAIRWISE = 8;

/**
 * A formula of clauses, and a SAT solver for it. Variables are the numbers 1, 2, 3, …, and `-x` is "not x". You may add
 * clauses between solves, and the solver keeps what it has learnt. In a solver of your own, write `new Sat(run.limits)`.
 * @example
 * const sat = new Sat();
 * const [x, y] = sat.variables(2);
 * sat.add([x, y]);
 * sat.add([-x]);
 * console.log((await sat.solve()).holds(y)); // true
 * console.log((await sat.solve({ assume: [-y] })).status); // "unsatisfiable"
 */
export class Sat {
  private readonly search: Search;
  private readonly proof: Proof | undefined;
  /** The clauses as they were given, each ended by a 0. */
  private readonly given: IntList = new IntList();
  private givenCount: number = 0;
  private readonly options: SatOptions;
  private isSolving: boolean = false;
  private lastStatus: SatAnswer["status"] = "unknown";

  constructor(options: SatOptions = {}) {
    checkOptions(options, { ...LIMIT_SPECS, proof: { kind: "switch" } });
    this.options = options;
    this.proof = options.proof ? new Proof() : undefined;
    this.search = new Search(this.proof);
  }

  get variableCount(): number {
    return this.search.variableCount;
  }

  get clauseCount(): number {
    return this.givenCount;
  }

  /** How many dead ends all solves so far have met. */
  get conflicts(): number {
    return this.search.conflicts;
  }

  /** A new variable. */
  variable(): number {
    this.checkIdle();
    countWork(COST.satVariable);
    return this.search.addVariable();
  }

  /** So many new variables. */
  variables(count: number): number[] {
    if (!Number.isInteger(count) || count < 0) throw new InputError(`Cannot make ${count} variables`);
    return Array.from({ length: count }, () => this.variable());
  }

  /** Demands that at least one of these literals is true. */
  add(clause: ArrayLike<number>): void {
    this.checkIdle();
    const literals = this.literalsOf(clause);
    for (let i = 0; i < clause.length; i++) this.given.push(clause[i]);
    this.given.push(0);
    this.givenCount++;
    countWork(COST.satLiteral * (1 + clause.length));
    this.search.addClause(literals);
  }

  /** Demands that at most one of these literals is true. A long list gets helper variables, to keep the clauses few. */
  atMostOne(literals: readonly number[]): void {
    this.literalsOf(literals);
    let group: number[] = [];
    for (const literal of literals) {
      if (group.length === MOST_PAIRWISE) {
        const anySoFar = this.variable();
        for (const member of group) this.add([-member, anySoFar]);
        group = [anySoFar];
      }
      for (const member of group) this.add([-member, -literal]);
      group.push(literal);
    }
  }

  /** Has the search try this literal before its negation. Without that it tries false, and later the last model's value. */
  prefer(literal: number): void {
    this.checkIdle();
    this.search.prefer(checked(literal, this.variableCount));
  }

  /** Searches for values that make all clauses true. */
  solve(question: SatQuestion = {}): Promise<SatAnswer> {
    return withinLimits(this.options, (budget) => this.answer(question, budget));
  }

  /** The formula in the DIMACS format, which every SAT solver reads. Each assumption becomes a clause of its own. */
  toDimacs(assume: readonly number[] = []): string {
    this.literalsOf(assume);
    const header = `p cnf ${this.variableCount} ${this.givenCount + assume.length}\n`;
    return header + linesOf(this.given.view()) + assume.map((literal) => `${literal} 0\n`).join("");
  }

  /** After an unsatisfiable solve, a proof of that in the DRAT format. It refutes `toDimacs` with the same assumptions. */
  toDrat(): string {
    if (!this.proof) throw new InputError("No proof was logged. Make the solver with { proof: true }");
    if (this.lastStatus !== "unsatisfiable")
      throw new InputError(`There is no proof: the last status is "${this.lastStatus}"`);
    return this.proof.toString();
  }

  private async answer(question: SatQuestion, budget: Budget): Promise<SatAnswer> {
    this.checkIdle();
    const { assume = [], missed, effort = Infinity, ...others } = question;
    checkOptions({ effort, ...others }, { effort: { kind: "number", least: 0 } });
    const assumptions = this.literalsOf(assume);
    const end = ownWork() + effort;
    for (;;) {
      const answer = answerOf(await this.searchUntil(end, assumptions, budget), this.variableCount);
      this.lastStatus = answer.status;
      if (answer.status !== "satisfiable" || !missed) return answer;
      const known = this.variableCount;
      const clauses = await missed(answer.holds);
      if (!Array.isArray(clauses))
        throw new InputError("missed must return a list of clauses, which is empty to accept the model");
      if (clauses.length === 0) return answer;
      for (const clause of clauses) this.add(clause);
      const isKept = (clause: ArrayLike<number>): boolean =>
        Array.from(clause).some((literal) => Math.abs(literal) <= known && answer.holds(literal));
      if (this.variableCount === known && clauses.every(isKept)) {
        throw new InputError("missed returned only clauses that the model keeps, so the search would never end");
      }
    }
  }

  private async searchUntil(end: number, assumptions: readonly number[], budget: Budget): Promise<Outcome | undefined> {
    const searching = this.search.solve(assumptions);
    this.lastStatus = "unknown";
    this.isSolving = true;
    try {
      for (;;) {
        await budget.breathe();
        if (budget.expired && this.options.budget) throw new OutOfTime();
        if (budget.expired || ownWork() >= end) return undefined;
        const step = searching.next();
        if (step.done) return step.value;
      }
    } finally {
      this.isSolving = false;
    }
  }

  private literalsOf(clause: ArrayLike<number>): number[] {
    if (typeof clause?.length !== "number")
      throw new InputError(`Expected a list of literals, such as [1, -2], not ${clause}`);
    const literals: number[] = [];
    for (let i = 0; i < clause.length; i++) literals.push(checked(clause[i], this.variableCount));
    return literals;
  }

  private checkIdle(): void {
    if (this.isSolving) throw new InputError("This SAT solver is still solving. Await its solve() first");
  }
}

/** A user's literal as the solver's. */
function checked(literal: number, variableCount: number): number {
  if (Number.isInteger(literal) && literal !== 0 && Math.abs(literal) <= variableCount) return fromDimacs(literal);
  throw new InputError(
    `${literal} is not a literal: use a number from variable(), or its negative. There are ${variableCount} variables`,
  );
}

function answerOf(outcome: Outcome | undefined, variableCount: number): SatAnswer {
  if (outcome && "values" in outcome) {
    const holds = (literal: number): boolean => outcome.values[checked(literal, variableCount)] === TRUE;
    return { status: "satisfiable", holds, core: [] };
  }
  const status = outcome ? "unsatisfiable" : "unknown";
  const holds = (): never => {
    throw new InputError(`There is no model: the status is "${status}"`);
  };
  return { status, holds, core: outcome?.core.map(toDimacs) ?? [] };
}
