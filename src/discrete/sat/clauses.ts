import { IntList } from "../../support/int-list.js";
import { ListPool } from "./list-pool.js";

// A clause is an index into the arena. These are the offsets of its fields from there.
export const SIZE = 0;
/** On how many decision levels a learnt clause's literals lay: the fewer, the more useful. A given clause has 0. */
export const GLUE = 1;
/** How many more reductions a learnt clause survives without being used, or `GARBAGE`. */
export const LIVES = 2;
/** 1 once `vivify` has tried it. */
export const VIVIFIED = 3;
/** The offset at which the last search for a literal to watch ended. The next one starts there. */
export const CURSOR = 4;
/** The first two literals are the watched ones. If the clause is a reason, the first is the one that it implied. */
export const LITERALS = 5;

export const GARBAGE = -1;
/** Learnt clauses up to this glue are the middle tier, which lives longer and is vivified. */
export const MIDDLE_GLUE = 6;

/** A place in the arena where a binary clause is written for a moment, so that it can be read like any other. */
export const SCRATCH = 0;
export const FIRST_CLAUSE = LITERALS + 2;

/** All clauses of two or more literals, and the lists by which propagation finds them. */
export class Clauses {
  /** The clauses of three or more literals, one after another. */
  readonly arena: IntList = new IntList();
  /** For each literal, the other literals of its binary clauses. Those clauses are nowhere else, and stay for good. */
  readonly partners: ListPool = new ListPool();
  /** For each literal, pairs of a blocker and a clause that watches it. If the blocker is true, so is the clause. */
  readonly watches: ListPool = new ListPool();

  constructor() {
    this.arena.length = FIRST_CLAUSE;
    this.arena.items[SCRATCH + SIZE] = 2;
  }

  growTo(variableCount: number): void {
    this.partners.growTo(2 * variableCount);
    this.watches.growTo(2 * variableCount);
  }

  addBinary(first: number, second: number): void {
    this.partners.push(first, second);
    this.partners.push(second, first);
  }

  addLong(literals: readonly number[], glue: number): number {
    const { arena } = this;
    const clause = arena.length;
    arena.reserve(LITERALS + literals.length);
    arena.length += LITERALS + literals.length;
    const { items } = arena;
    items[clause + SIZE] = literals.length;
    items[clause + GLUE] = glue;
    items[clause + VIVIFIED] = 0;
    items[clause + CURSOR] = LITERALS + 2;
    items.set(literals, clause + LITERALS);
    this.markUsed(clause);
    this.watch(clause);
    return clause;
  }

  markUsed(clause: number): void {
    const { items } = this.arena;
    items[clause + LIVES] = items[clause + GLUE] <= MIDDLE_GLUE ? 2 : 1;
  }

  /** A view, which is valid until the next clause is added. */
  literalsOf(clause: number): Int32Array {
    return this.arena.items.subarray(clause + LITERALS, this.after(clause));
  }

  /** The long clauses that were learnt, oldest first. */
  learnt(): number[] {
    const { items, length } = this.arena;
    const found: number[] = [];
    for (let clause = FIRST_CLAUSE; clause < length; clause = this.after(clause)) {
      if (items[clause + GLUE] > 0) found.push(clause);
    }
    return found;
  }

  /** Moves the clauses that `keeps` accepts together, and watches them anew. No clause may be in use as a reason. */
  compact(keeps: (clause: number) => boolean): void {
    const { items, length } = this.arena;
    this.watches.clear();
    let target = FIRST_CLAUSE;
    let clause = FIRST_CLAUSE;
    while (clause < length) {
      const next = this.after(clause);
      if (keeps(clause)) {
        items.copyWithin(target, clause, next);
        this.watch(target);
        target += next - clause;
      }
      clause = next;
    }
    this.arena.length = target;
  }

  private after(clause: number): number {
    return clause + LITERALS + this.arena.items[clause + SIZE];
  }

  private watch(clause: number): void {
    const first = this.arena.items[clause + LITERALS];
    const second = this.arena.items[clause + LITERALS + 1];
    this.watches.pushPair(first, second, clause);
    this.watches.pushPair(second, first, clause);
  }
}
