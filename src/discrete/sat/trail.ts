import { COST, countWork } from "../../support/work.js";
import { Clauses, CURSOR, LITERALS, SCRATCH, SIZE } from "./clauses.js";
import { grown, not, variableOf } from "./literals.js";
import type { Proof } from "./proof.js";

export const TRUE = 1;
export const FALSE = -1;
export const UNASSIGNED = 0;

/** In place of a clause: the reason of a decision, or the conflict of a propagation that met none. */
export const NONE = -1;

/** The reason for a literal that a binary clause implied. It is negative, and holds the clause's other literal. */
const binaryReason = (other: number): number => -other;

/** The literals that are true now, in the order in which they were decided or implied; and unit propagation. */
export class Trail {
  readonly clauses: Clauses = new Clauses();
  literals: Int32Array = new Int32Array(0);
  length: number = 0;
  /** By literal: `TRUE`, `FALSE` or `UNASSIGNED`. */
  values: Int8Array = new Int8Array(0);
  /** By variable: its decision level, its place on the trail, and the clause that implied it. */
  levels: Int32Array = new Int32Array(0);
  places: Int32Array = new Int32Array(0);
  reasons: Int32Array = new Int32Array(0);
  /** For each decision level from 1, where on the trail it starts. */
  readonly levelStarts: number[] = [];
  /** Whether the clauses are known to contradict each other, without any assumption. */
  isRefuted: boolean = false;
  /** How much of the trail has been propagated through binary clauses, and through long ones. */
  private binaryHead: number = 0;
  private longHead: number = 0;

  constructor(readonly proof: Proof | undefined) {}

  growTo(variableCount: number): void {
    this.clauses.growTo(variableCount);
    this.literals = grown(this.literals, variableCount);
    this.values = grown(this.values, 2 * variableCount);
    this.levels = grown(this.levels, variableCount);
    this.places = grown(this.places, variableCount);
    this.reasons = grown(this.reasons, variableCount);
  }

  get level(): number {
    return this.levelStarts.length;
  }

  openLevel(): void {
    this.levelStarts.push(this.length);
  }

  decide(literal: number): void {
    this.openLevel();
    this.assign(literal, NONE);
  }

  /** Takes back all levels above this one. */
  backtrack(level: number): void {
    if (level >= this.level) return;
    const { literals, values, length } = this;
    const start = this.levelStarts[level];
    for (let i = start; i < length; i++) {
      values[literals[i]] = UNASSIGNED;
      values[not(literals[i])] = UNASSIGNED;
    }
    this.length = start;
    this.binaryHead = start;
    this.longHead = start;
    this.levelStarts.length = level;
  }

  /** Stores a clause, and returns it as a reason for its first literal. A unit clause is only allowed on level 0. */
  add(literals: readonly number[], glue: number): number {
    if (literals.length > 2) return this.clauses.addLong(literals, glue);
    if (literals.length === 2) {
      this.clauses.addBinary(literals[0], literals[1]);
      return binaryReason(literals[1]);
    }
    if (literals.length === 1) this.assign(literals[0], NONE);
    else this.isRefuted = true;
    return NONE;
  }

  /** The clause that implied a variable. From its second literal on, it holds the causes. */
  reasonOf(variable: number): number {
    const reason = this.reasons[variable];
    if (reason >= 0) return reason;
    this.clauses.arena.items[SCRATCH + LITERALS + 1] = -reason;
    return SCRATCH;
  }

  assign(literal: number, reason: number): void {
    const variable = variableOf(literal);
    const level = this.levelStarts.length;
    this.values[literal] = TRUE;
    this.values[not(literal)] = FALSE;
    this.levels[variable] = level;
    this.reasons[variable] = reason;
    this.places[variable] = this.length;
    this.literals[this.length++] = literal;
    // The reason may be forgotten later, so a proof needs the fact itself.
    if (level === 0 && reason !== NONE) this.proof?.add([literal]);
  }

  /** Assigns all literals that clauses imply, by the cheap binary ones first. Returns a clause that is false, or `NONE`. */
  propagate(): number {
    const start = this.longHead;
    let conflict = NONE;
    while (conflict === NONE && this.longHead < this.length) {
      if (this.binaryHead < this.length) conflict = this.visitPartners(not(this.literals[this.binaryHead++]));
      else conflict = this.visitWatches(not(this.literals[this.longHead++]));
    }
    countWork(COST.satAssignment * (this.length - start));
    if (conflict !== NONE && this.level === 0) this.isRefuted = true;
    return conflict;
  }

  private visitPartners(falsified: number): number {
    const { values } = this;
    const { partners, arena } = this.clauses;
    const { items } = partners;
    const start = partners.start[falsified];
    const end = partners.end[falsified];
    if (start === end) return NONE;
    countWork(COST.satWatch * (end - start));
    for (let i = start; i < end; i++) {
      const partner = items[i];
      const value = values[partner];
      if (value === UNASSIGNED) this.assign(partner, binaryReason(falsified));
      else if (value === FALSE) {
        arena.items[SCRATCH + LITERALS] = partner;
        arena.items[SCRATCH + LITERALS + 1] = falsified;
        return SCRATCH;
      }
    }
    return NONE;
  }

  /** Each clause that watches this literal is true already, watches another from now on, implies one, or is the conflict. */
  private visitWatches(falsified: number): number {
    const { values } = this;
    const { watches } = this.clauses;
    const arena = this.clauses.arena.items;
    const start = watches.start[falsified];
    const end = watches.end[falsified];
    let { items } = watches;
    let kept = start;
    let opened = 0;
    let conflict = NONE;
    for (let i = start; i < end; i += 2) {
      const blocker = items[i];
      const clause = items[i + 1];
      items[kept++] = blocker;
      items[kept++] = clause;
      if (values[blocker] === TRUE || conflict !== NONE) continue;

      opened++;
      const first = clause + LITERALS;
      const other = arena[first] ^ arena[first + 1] ^ falsified;
      if (values[other] === TRUE) {
        items[kept - 2] = other;
        continue;
      }
      const place = findNotFalse(arena, clause, values);
      if (place === NONE) {
        arena[first] = other;
        arena[first + 1] = falsified;
        if (values[other] === FALSE) conflict = clause;
        else this.assign(other, clause);
      } else if (values[arena[place]] === TRUE) {
        items[kept - 2] = arena[place];
      } else {
        arena[first] = other;
        arena[first + 1] = arena[place];
        arena[place] = falsified;
        watches.pushPair(arena[first + 1], other, clause);
        items = watches.items;
        kept -= 2;
      }
    }
    watches.end[falsified] = kept;
    countWork(COST.satWatch * ((end - start) >> 1) + COST.satClause * opened);
    return conflict;
  }
}

/** Where in the arena a clause has an unwatched literal that is not false, or `NONE`. */
function findNotFalse(arena: Int32Array, clause: number, values: Int8Array): number {
  const cursor = clause + arena[clause + CURSOR];
  const end = clause + LITERALS + arena[clause + SIZE];
  let place = cursor;
  while (place < end && values[arena[place]] === FALSE) place++;
  if (place === end) {
    place = clause + LITERALS + 2;
    while (place < cursor && values[arena[place]] === FALSE) place++;
    if (place === cursor) return NONE;
  }
  arena[clause + CURSOR] = place - clause;
  return place;
}
