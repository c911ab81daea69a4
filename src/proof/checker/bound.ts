import { type Meter, reject } from "./limits.js";
import { readChoice, readObject, readSet, readWhole, readWholes } from "./read.js";

/** Some witnesses, the columns that hold them, and the proof that it takes `bound` columns to hold them all. */
export interface Part {
  readonly witnesses: number;
  /** They number the part's witnesses from 0. */
  readonly columns: readonly (readonly number[])[];
  readonly bound: number;
  readonly proof: readonly unknown[];
}

/** Σ factors · x[columns] ≥ atLeast, where x is 1 for a chosen column and else 0. No factor is above `atLeast`. */
interface Constraint {
  readonly columns: Int32Array;
  readonly factors: BigInt64Array;
  readonly atLeast: bigint;
}

/** About the memory of a constraint, or of a waiting case, with these columns. */
const bytesFor = (columns: Int32Array): number => 500 + 12 * columns.length;

const KEYS = {
  cut: ["rule", "constraints"],
  split: ["rule", "columns"],
  ban: ["rule", "constraints", "weights", "unit"],
  refute: ["rule", "constraints", "weights", "unit"],
};

/** Assumes that fewer than `bound` columns hold all the witnesses, and follows a proof that refutes it, case by case. */
class Refutation {
  private readonly meter: Meter;
  private readonly most: bigint;
  private readonly constraints: Constraint[] = [];
  /** The columns that may still be chosen. */
  private allowed: Int32Array;
  /** For each split whose second case is still to come: what holds in that case. */
  private readonly waiting: { allowed: Int32Array; constraintCount: number }[] = [];
  private readonly loads: BigInt64Array;
  isComplete: boolean = false;

  constructor({ witnesses, columns, bound }: Part, meter: Meter) {
    this.meter = meter;
    this.most = BigInt(bound) - 1n;
    this.allowed = Int32Array.from(columns.keys());
    this.loads = new BigInt64Array(columns.length);
    const holders: number[][] = Array.from({ length: witnesses }, () => []);
    for (const [c, column] of columns.entries()) for (const witness of column) holders[witness].push(c);
    for (const list of holders) this.addOneOf(list);
  }

  apply(value: unknown, what: string): void {
    const rule = readChoice(readObject(value, what).rule, `the rule of ${what}`, ["cut", "split", "ban", "refute"]);
    const step = readObject(value, what, KEYS[rule]);
    this.meter.spend(4 * this.loads.length);
    if (rule === "split") {
      this.split(readSet(step.columns, what, this.loads.length));
      return;
    }
    const used = readWholes(step.constraints, `the constraints of ${what}`, this.constraints.length);
    const weights = rule === "cut" ? used.map(() => 1) : readWholes(step.weights, `the weights of ${what}`);
    if (weights.length !== used.length) reject(`${what} needs one weight for each constraint`);
    const sum = this.addUp(used, weights, what);
    if (rule === "cut") {
      this.cut(sum);
      return;
    }
    const unit = BigInt(readWhole(step.unit, `the unit of ${what}`));
    const room = this.room(sum, unit);
    if (rule === "ban") this.allowed = this.allowed.filter((c) => unit - this.loads[c] <= room);
    else if (room >= 0n) reject(`${what} does not refute its case`);
    else this.nextCase();
  }

  /** Adds up constraints with weights, to Σ loads · x ≥ sum. No load is above the sum, so none overflows. */
  private addUp(used: readonly number[], weights: readonly number[], what: string): bigint {
    const { loads } = this;
    loads.fill(0n);
    let sum = 0n;
    for (const [k, number] of used.entries()) {
      const { columns, factors, atLeast } = this.constraints[number];
      const weight = BigInt(weights[k]);
      sum += weight * atLeast;
      if (sum >= 2n ** 62n) reject(`the sum in ${what} is past the limit of 2^62`);
      this.meter.spend(10 + columns.length);
      for (let i = 0; i < columns.length; i++) loads[columns[i]] += weight * factors[i];
    }
    return sum;
  }

  /** Half the sum, with every number rounded up. Its left side is whole, and at least half the sum. */
  private cut(sum: bigint): void {
    const columns = this.allowed.filter((c) => this.loads[c] > 0n);
    const factors = new BigInt64Array(columns.length).map((_, k) => (this.loads[columns[k]] + 1n) >> 1n);
    this.add({ columns, factors, atLeast: (sum + 1n) >> 1n });
  }

  /**
   * With at most `most` columns, Σ (unit - load) · x ≤ unit · most - sum. The negative terms are least when all their
   * columns are chosen. What is then left for the positive terms is the room.
   */
  private room(sum: bigint, unit: bigint): bigint {
    let room = unit * this.most - sum;
    for (const c of this.allowed) if (this.loads[c] > unit) room += this.loads[c] - unit;
    return room;
  }

  /** In the first case one of these columns is chosen, and in the second none is. */
  private split(columns: readonly number[]): void {
    const listed = new Set(columns);
    const allowed = this.allowed.filter((c) => !listed.has(c));
    this.meter.keep(bytesFor(allowed));
    this.waiting.push({ allowed, constraintCount: this.constraints.length });
    this.addOneOf(columns);
  }

  private nextCase(): void {
    const next = this.waiting.pop();
    this.isComplete = !next;
    for (const { columns } of this.constraints.splice(next?.constraintCount ?? 0)) this.meter.keep(-bytesFor(columns));
    if (!next) return;
    this.meter.keep(-bytesFor(next.allowed));
    this.allowed = next.allowed;
  }

  private addOneOf(columns: readonly number[]): void {
    this.add({ columns: Int32Array.from(columns), factors: new BigInt64Array(columns.length).fill(1n), atLeast: 1n });
  }

  private add(constraint: Constraint): void {
    this.meter.keep(bytesFor(constraint.columns));
    this.constraints.push(constraint);
  }
}

/** Checks each part's proof. No column has witnesses of two parts, so their bounds add up. */
export function checkBound(parts: readonly Part[], lowerBound: number, meter: Meter): void {
  const total = parts.reduce((sum, { bound }) => sum + BigInt(bound), 0n);
  if (total < BigInt(lowerBound)) reject(`the lower bound is ${lowerBound}, but the parts' bounds add up to ${total}`);
  for (const [p, part] of parts.entries()) {
    const refutation = new Refutation(part, meter);
    for (const [i, step] of part.proof.entries()) {
      if (refutation.isComplete) reject(`the proof of part ${p + 1} goes on after its last case`);
      refutation.apply(step, `line ${i + 1} of the proof of part ${p + 1}`);
    }
    if (!refutation.isComplete) reject(`the proof of part ${p + 1} ends with a case that is not refuted`);
  }
}
