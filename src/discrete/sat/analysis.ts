import { COST, countWork } from "../../support/work.js";
import { GLUE, LITERALS, SIZE } from "./clauses.js";
import { grown, not, variableOf } from "./literals.js";
import { NONE, type Trail } from "./trail.js";

// What is known of a variable during one analysis. 0 is nothing.
/** Its literal is in the clause, or was resolved away on the conflict's level. */
const MET = 1;
/** Its value follows from the clause's other literals. */
const IMPLIED = 2;
const NOT_IMPLIED = 3;

const DEEPEST_MINIMISATION = 200;

/** What a conflict teaches. */
export interface Lesson {
  /** After the jump back, the first literal is the only one that is not false. The second is of the highest other level. */
  readonly clause: number[];
  readonly glue: number;
  /** The variables that took part. */
  readonly involved: number[];
}

/** Follows reasons back along the trail, to find out why something was assigned. */
export class Analysis {
  private marks: Int8Array = new Int8Array(0);
  private readonly marked: number[] = [];
  /** Sets of levels and of variables, which hold those whose entry is the current `stamp`. */
  private readonly levelStamps: number[] = [];
  private variableStamps: Float64Array = new Float64Array(0);
  private stamp: number = 0;
  private steps: number = 0;

  constructor(private readonly trail: Trail) {}

  growTo(variableCount: number): void {
    this.marks = grown(this.marks, variableCount);
    this.variableStamps = grown(this.variableStamps, variableCount);
  }

  /** The clause to learn from a conflict above level 0. */
  learn(conflict: number): Lesson {
    const { places } = this.trail;
    while (this.levelStamps.length <= this.trail.level) this.levelStamps.push(0);
    const earlier: number[] = [];
    const asserted = this.resolveToFirstUip(conflict, earlier);
    const involved = this.marked.slice();
    const glue = this.stampLevels(earlier, 0, earlier.length);
    const needed = earlier.filter((literal) => !this.followsFromMarked(variableOf(literal), 0));
    needed.sort((a, b) => places[variableOf(b)] - places[variableOf(a)]);
    const clause = this.shrink(needed, [asserted]);
    this.clearMarks();
    return { clause, glue: Math.max(1, glue), involved };
  }

  /** The decisions from which it follows that all these literals have their values. */
  decisionsBehind(literals: Iterable<number>): number[] {
    const { trail, marked, marks } = this;
    const arena = trail.clauses.arena.items;
    const visit = (variable: number): void => {
      this.steps++;
      if (marks[variable] === 0 && trail.levels[variable] > 0) this.mark(variable, MET);
    };
    for (const literal of literals) visit(variableOf(literal));
    const decisions: number[] = [];
    for (const variable of marked) {
      if (trail.reasons[variable] === NONE) {
        decisions.push(trail.literals[trail.places[variable]]);
        continue;
      }
      const reason = trail.reasonOf(variable);
      for (let i = 1; i < arena[reason + SIZE]; i++) visit(variableOf(arena[reason + LITERALS + i]));
    }
    this.clearMarks();
    return decisions;
  }

  /**
   * Replaces the literals of the conflict's level by their causes, latest first, until one is left: the first unique
   * implication point (UIP). Returns its negation, and puts the literals of lower levels into `earlier`.
   */
  private resolveToFirstUip(conflict: number, earlier: number[]): number {
    const { trail, marks } = this;
    const { literals, levels, level } = trail;
    const arena = trail.clauses.arena.items;
    let clause = conflict;
    let skipped = 0;
    let open = 0;
    let place = trail.length;
    for (;;) {
      if (arena[clause + GLUE] > 0) this.noteUse(clause);
      const end = clause + LITERALS + arena[clause + SIZE];
      this.steps += arena[clause + SIZE];
      for (let i = clause + LITERALS + skipped; i < end; i++) {
        const variable = variableOf(arena[i]);
        if (marks[variable] !== 0 || levels[variable] === 0) continue;
        this.mark(variable, MET);
        if (levels[variable] === level) open++;
        else earlier.push(arena[i]);
      }
      do place--;
      while (marks[variableOf(literals[place])] === 0);
      open--;
      if (open === 0) return not(literals[place]);
      clause = trail.reasonOf(variableOf(literals[place]));
      skipped = 1;
    }
  }

  /** A learnt clause that takes part in a conflict lives longer, and its glue may have fallen. */
  private noteUse(clause: number): void {
    const { clauses } = this.trail;
    const arena = clauses.arena.items;
    const start = clause + LITERALS;
    const glue = this.stampLevels(arena, start, start + arena[clause + SIZE]) - 1;
    arena[clause + GLUE] = Math.max(1, Math.min(glue, arena[clause + GLUE]));
    clauses.markUsed(clause);
  }

  /** Stamps the levels of `literals[start..end)`, and counts them. */
  private stampLevels(literals: ArrayLike<number>, start: number, end: number): number {
    const { levelStamps } = this;
    const { levels } = this.trail;
    const stamp = ++this.stamp;
    let count = 0;
    for (let i = start; i < end; i++) {
      const level = levels[variableOf(literals[i])];
      if (levelStamps[level] !== stamp) count++;
      levelStamps[level] = stamp;
    }
    return count;
  }

  /** Minimisation: whether each cause of a variable is in the clause, or follows from the clause in turn. */
  private followsFromMarked(variable: number, depth: number): boolean {
    const { trail } = this;
    if (trail.reasons[variable] === NONE || depth > DEEPEST_MINIMISATION) return false;
    const arena = trail.clauses.arena.items;
    const reason = trail.reasonOf(variable);
    const end = reason + LITERALS + arena[reason + SIZE];
    for (let i = reason + LITERALS + 1; i < end; i++) {
      if (!this.isImplied(variableOf(arena[i]), depth + 1)) return false;
    }
    return true;
  }

  private isImplied(variable: number, depth: number): boolean {
    this.steps++;
    const level = this.trail.levels[variable];
    if (level === 0) return true;
    if (this.marks[variable] !== 0) return this.marks[variable] !== NOT_IMPLIED;
    const isLevelInClause = this.levelStamps[level] === this.stamp;
    const isImplied = isLevelInClause && this.followsFromMarked(variable, depth);
    this.mark(variable, isImplied ? IMPLIED : NOT_IMPLIED);
    return isImplied;
  }

  /** Appends the literals, which are sorted latest first, to a clause. Those of one level become one where they can. */
  private shrink(literals: readonly number[], clause: number[]): number[] {
    const { levels } = this.trail;
    let start = 0;
    while (start < literals.length) {
      const level = levels[variableOf(literals[start])];
      let end = start + 1;
      while (end < literals.length && levels[variableOf(literals[end])] === level) end++;
      const single = end - start > 1 ? this.uipOf(literals, start, end) : literals[start];
      if (single !== NONE) clause.push(single);
      else for (let i = start; i < end; i++) clause.push(literals[i]);
      start = end;
    }
    return clause;
  }

  /** One literal that can stand for `block[start..end)`, which share a level, without new ones of other levels; or `NONE`. */
  private uipOf(block: readonly number[], start: number, end: number): number {
    const { trail, variableStamps, stamp } = this;
    const { literals, levels } = trail;
    const arena = trail.clauses.arena.items;
    const latest = variableOf(block[start]);
    for (let i = start; i < end; i++) variableStamps[variableOf(block[i])] = stamp;
    let open = end - start;
    for (let place = trail.places[latest]; ; place--) {
      const variable = variableOf(literals[place]);
      if (variableStamps[variable] !== stamp) continue;
      open--;
      if (open === 0) return not(literals[place]);
      const reason = trail.reasonOf(variable);
      const reasonEnd = reason + LITERALS + arena[reason + SIZE];
      this.steps += arena[reason + SIZE];
      for (let i = reason + LITERALS + 1; i < reasonEnd; i++) {
        const cause = variableOf(arena[i]);
        if (levels[cause] !== levels[latest]) {
          if (!this.isImplied(cause, 1)) return NONE;
        } else if (variableStamps[cause] !== stamp) {
          variableStamps[cause] = stamp;
          open++;
        }
      }
    }
  }

  private mark(variable: number, mark: number): void {
    this.marks[variable] = mark;
    this.marked.push(variable);
  }

  private clearMarks(): void {
    for (const variable of this.marked) this.marks[variable] = 0;
    countWork(COST.satCause * this.steps + COST.satMark * this.marked.length);
    this.marked.length = 0;
    this.steps = 0;
  }
}
