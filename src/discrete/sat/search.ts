import type { Pausable } from "../../support/pauses.js";
import { COST, countWork, ownWork } from "../../support/work.js";
import { Analysis } from "./analysis.js";
import { not, variableOf } from "./literals.js";
import { DecayingScores, MoveToFront, NO_VARIABLE, type Order } from "./orders.js";
import { Phases } from "./phases.js";
import type { Proof } from "./proof.js";
import { collectGarbage, reduce } from "./reduce.js";
import { GlueRestarts, LubyRestarts, type Restarts } from "./restarts.js";
import { FALSE, NONE, TRUE, Trail, UNASSIGNED } from "./trail.js";
import { vivify } from "./vivify.js";

/** The value of each literal in a model, or else the assumptions that cannot all hold. */
export type Outcome = { readonly values: Int8Array } | { readonly core: readonly number[] };

/** The search takes turns between a focused mode, which is better at refuting, and a stable one, better at finding models. */
interface Mode {
  readonly order: Order;
  readonly restarts: Restarts;
}

const WORK_BETWEEN_PAUSES = 2e6;
/** The nth pair of turns gives each mode n² times this work. */
const FIRST_TURN_WORK = 2e7;
/** So many conflicts lie before the first reduction and the first rephasing. Both then get rarer. */
const REDUCTION_CONFLICTS = 500;
const REPHASING_CONFLICTS = 1000;
const VIVIFICATION_SHARE = 0.15;

/** The CDCL loop, with all that it keeps from one question to the next. */
export class Search {
  readonly phases: Phases = new Phases();
  variableCount: number = 0;
  conflicts: number = 0;
  private readonly trail: Trail;
  private readonly analysis: Analysis;
  private readonly focused: Mode = { order: new MoveToFront(), restarts: new GlueRestarts() };
  private readonly stable: Mode = { order: new DecayingScores(), restarts: new LubyRestarts() };
  private mode: Mode = this.stable;
  /** The work of all searches so far. It sets the pace of the modes and of vivification. */
  private work: number = 0;
  private workAtVivification: number = 0;
  private turns: number = 0;
  private turnEnd: number = FIRST_TURN_WORK;
  private reductions: number = 0;
  private nextReduction: number = REDUCTION_CONFLICTS;
  private rephasings: number = 0;
  private nextRephasing: number = REPHASING_CONFLICTS;

  constructor(proof: Proof | undefined) {
    this.trail = new Trail(proof);
    this.analysis = new Analysis(this.trail);
  }

  addVariable(): number {
    const variable = ++this.variableCount;
    const { trail, analysis, phases, focused, stable } = this;
    if (variable >= trail.levels.length) {
      for (const part of [trail, analysis, phases, focused.order, stable.order]) part.growTo(2 * variable);
    }
    for (const part of [phases, focused.order, stable.order]) part.add(variable);
    return variable;
  }

  /** Adds a clause, but for its repeated literals and those that are false for good. It may sort the list. */
  addClause(literals: number[]): void {
    this.backtrack(0);
    const { values } = this.trail;
    const open: number[] = [];
    for (const literal of literals.length > 2 ? literals.sort((a, b) => a - b) : literals) {
      const previous = open.at(-1);
      if (values[literal] === TRUE || previous === not(literal)) return;
      if (values[literal] === UNASSIGNED && previous !== literal) open.push(literal);
    }
    this.trail.add(open, 0);
  }

  prefer(literal: number): void {
    this.backtrack(0);
    this.phases.prefer(literal);
  }

  /** Searches for a model in which the assumptions hold. It can be dropped in any pause, and keeps what it has learnt. */
  *solve(assumptions: readonly number[]): Pausable<Outcome> {
    this.backtrack(0);
    for (;;) {
      const start = ownWork();
      const outcome = this.advance(assumptions, start + WORK_BETWEEN_PAUSES);
      this.work += ownWork() - start;
      if (outcome) {
        this.phases.forgetLengths();
        return outcome;
      }
      yield;
      if (this.work >= this.turnEnd) this.switchMode();
      if (this.conflicts >= this.nextRephasing) this.rephase();
      if (this.conflicts >= this.nextReduction) yield* this.tidyClauses();
    }
  }

  /** Propagates, learns and decides, until there is an outcome or the count of work reaches `end`. */
  private advance(assumptions: readonly number[], end: number): Outcome | undefined {
    const { trail, phases } = this;
    const { order, restarts } = this.mode;
    const isStable = this.mode === this.stable;
    for (;;) {
      const conflict = trail.isRefuted ? NONE : trail.propagate();
      if (trail.isRefuted) return { core: [] };
      if (conflict !== NONE) {
        if (isStable) phases.offer(trail, trail.levelStarts[trail.level - 1]);
        this.learnFrom(conflict);
      } else if (ownWork() >= end) {
        return undefined;
      } else if (restarts.isDue) {
        restarts.noteRestart();
        this.backtrack(assumptions.length);
      } else if (trail.level < assumptions.length) {
        // Assumption i is the decision of level i + 1, which stays empty if it holds already.
        const literal = assumptions[trail.level];
        if (trail.values[literal] === FALSE) return { core: [literal, ...this.analysis.decisionsBehind([literal])] };
        if (trail.values[literal] === TRUE) trail.openLevel();
        else trail.decide(literal);
      } else {
        const variable = order.next(trail);
        if (variable === NO_VARIABLE) {
          phases.offer(trail, trail.length);
          return { values: trail.values.slice() };
        }
        trail.decide(phases.literalFor(variable, isStable));
        countWork(COST.satDecision);
      }
    }
  }

  private learnFrom(conflict: number): void {
    const { trail, mode } = this;
    const { clause, glue, involved } = this.analysis.learn(conflict);
    this.conflicts++;
    countWork(COST.satConflict);
    mode.order.bump(involved);
    mode.restarts.noteConflict(glue);
    trail.proof?.add(clause);
    this.backtrack(clause.length > 1 ? trail.levels[variableOf(clause[1])] : 0);
    const reason = trail.add(clause, glue);
    if (clause.length > 1) trail.assign(clause[0], reason);
  }

  private backtrack(level: number): void {
    const { trail, phases } = this;
    if (level >= trail.level) return;
    const { order } = this.mode;
    for (let i = trail.levelStarts[level]; i < trail.length; i++) {
      phases.save(trail.literals[i]);
      order.release(variableOf(trail.literals[i]));
    }
    trail.backtrack(level);
  }

  /** Each order is left on level 0, so it is still right when its next turn comes. */
  private switchMode(): void {
    this.backtrack(0);
    this.mode = this.mode === this.stable ? this.focused : this.stable;
    this.turns++;
    const pair = 1 + Math.floor(this.turns / 2);
    this.turnEnd = this.work + FIRST_TURN_WORK * pair * pair;
  }

  private rephase(): void {
    this.backtrack(0);
    this.phases.rephase();
    this.rephasings++;
    this.nextRephasing = this.conflicts + REPHASING_CONFLICTS * (this.rephasings + 1);
  }

  private *tidyClauses(): Pausable {
    const { trail } = this;
    this.backtrack(0);
    this.reductions++;
    this.nextReduction = this.conflicts + REDUCTION_CONFLICTS * Math.sqrt(this.reductions + 1);
    reduce(trail);
    const work = VIVIFICATION_SHARE * (this.work - this.workAtVivification);
    this.workAtVivification = this.work;
    yield* vivify(trail, this.analysis, work);
    if (!trail.isRefuted) collectGarbage(trail);
  }
}
