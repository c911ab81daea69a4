import { grown, not, variableOf } from "./literals.js";
import type { Trail } from "./trail.js";

/** Which value to give a decided variable. Each array holds a literal for each variable. */
export class Phases {
  /** What the user prefers. */
  private original: Int32Array = new Int32Array(0);
  /** The value that it last had. */
  private saved: Int32Array = new Int32Array(0);
  /** The longest trail without a conflict since the last rephasing, and that since the best was last used. */
  private target: Int32Array = new Int32Array(0);
  private best: Int32Array = new Int32Array(0);
  private targetLength: number = 0;
  private bestLength: number = 0;
  private rephasings: number = 0;

  growTo(variableCount: number): void {
    this.original = grown(this.original, variableCount);
    this.saved = grown(this.saved, variableCount);
    this.target = grown(this.target, variableCount);
    this.best = grown(this.best, variableCount);
  }

  add(variable: number): void {
    this.prefer(not(2 * variable));
  }

  prefer(literal: number): void {
    for (const phases of [this.original, this.saved, this.target, this.best]) phases[variableOf(literal)] = literal;
  }

  save(literal: number): void {
    this.saved[variableOf(literal)] = literal;
  }

  /** The stable mode steers back towards the target, in order to extend it to a model. */
  literalFor(variable: number, isStable: boolean): number {
    return isStable ? this.target[variable] : this.saved[variable];
  }

  /** The trail up to this length holds no conflict. */
  offer({ literals }: Trail, length: number): void {
    if (length > this.targetLength) {
      this.targetLength = length;
      for (let i = 0; i < length; i++) this.target[variableOf(literals[i])] = literals[i];
    }
    if (length > this.bestLength) {
      this.bestLength = length;
      for (let i = 0; i < length; i++) this.best[variableOf(literals[i])] = literals[i];
    }
  }

  /** For a new question, to which the old lengths say nothing. */
  forgetLengths(): void {
    this.targetLength = 0;
    this.bestLength = 0;
  }

  /** Starts again from the best values, and every fourth time from the original ones, to get out of a dead end. */
  rephase(): void {
    this.rephasings++;
    const source = this.rephasings % 4 === 0 ? this.original : this.best;
    this.saved.set(source);
    this.target.set(source);
    this.targetLength = 0;
    if (source === this.best) this.bestLength = 0;
  }
}
