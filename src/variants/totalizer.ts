import type { ColourFormula } from "./colour-formula.js";

/** Counts in clauses how many guards of a set have a true literal: Bailleux and Boufkhad's totalizer. Sets share their parts. */
export class Totalizer {
  private readonly formula: ColourFormula;
  private readonly most: number;
  private readonly literalOf: (guard: number) => number;
  private readonly known: Map<string, number[]> = new Map();

  /** It counts up to `most`. */
  constructor(formula: ColourFormula, most: number, literalOf: (guard: number) => number) {
    this.formula = formula;
    this.most = most;
    this.literalOf = literalOf;
  }

  /** Literal i of the result is true if more than i of these sorted guards count. The first is true only then. */
  count(guards: readonly number[]): number[] {
    if (guards.length === 1) return [this.literalOf(guards[0])];
    const key = guards.join();
    const known = this.known.get(key);
    if (known) return known;
    // Split at the highest bit in which they differ. Sets that share a stretch of wall then split it alike.
    const bit = 1 << (31 - Math.clz32(guards[0] ^ guards[guards.length - 1]));
    const left = this.count(guards.filter((guard) => !(guard & bit)));
    const right = this.count(guards.filter((guard) => guard & bit));
    const sum = this.sumOf(left, right);
    this.known.set(key, sum);
    return sum;
  }

  private sumOf(left: readonly number[], right: readonly number[]): number[] {
    const { formula } = this;
    const sum = formula.variables(Math.min(this.most, left.length + right.length));
    formula.add([-sum[0], left[0], right[0]]);
    for (const part of [left, right]) {
      for (const [i, literal] of part.entries()) formula.add([-literal, sum[i]]);
    }
    for (const [i, fromLeft] of left.entries()) {
      for (const [j, fromRight] of right.entries()) {
        if (i + j + 1 < sum.length) formula.add([-fromLeft, -fromRight, sum[i + j + 1]]);
      }
    }
    return sum;
  }
}
