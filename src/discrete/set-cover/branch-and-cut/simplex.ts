import type { Pausable } from "../../../support/pauses.js";
import type { Constraint } from "../constraint.js";
import type { Basis } from "./basis.js";
import { Tableau } from "./tableau.js";

const TOLERANCE = 1e-9;
const SMALLEST_PIVOT = 1e-6;
const LARGEST_DRIFT = 1e-7;
const WORK_PER_STEP = 1e6;

/** Minimize costs · x subject to the constraints, x ≥ 0, and x = 0 where `banned`. */
export interface Program {
  readonly constraints: readonly Constraint[];
  readonly costs: Float64Array;
  readonly banned: Uint8Array;
}

/**
 * The dual and the primal simplex method, from any basis, which they change in place. They round, and may fail:
 * nothing here is trusted, since every bound is worked out again from the duals in exact arithmetic.
 */
export class Simplex {
  /** By variable: the columns, then the constraints' slacks. */
  readonly values: Float64Array;
  /** By variable. A slack's reduced cost is its constraint's dual. */
  readonly reduced: Float64Array;
  private readonly program: Program;
  private readonly tableau: Tableau;
  /** Pricing weights. In the dual method they are NaN until first needed. */
  private readonly weights: Float64Array;
  private readonly products: Float64Array;
  private readonly candidates: Int32Array;
  private readonly banned: Uint8Array;

  constructor(program: Program, basis: Basis) {
    const variables = program.costs.length + program.constraints.length;
    this.program = program;
    this.tableau = new Tableau(program.constraints, program.costs.length, basis);
    this.values = new Float64Array(variables);
    this.reduced = new Float64Array(variables);
    this.weights = new Float64Array(variables);
    this.products = new Float64Array(variables);
    this.candidates = new Int32Array(variables);
    this.banned = new Uint8Array(variables);
    this.banned.set(program.banned);
  }

  get objective(): number {
    return this.tableau.basis.columns.reduce((sum, c) => sum + this.program.costs[c] * this.values[c], 0);
  }

  /** Runs to the optimum. False if it found no feasible solution. */
  *solve(): Pausable<boolean> {
    const patience = 20 * this.values.length + 1000;
    for (let attempt = 0; attempt < 4; attempt++) {
      if (!(yield* this.dual(patience))) {
        yield* this.tableau.reinvert();
        continue;
      }
      yield* this.primal(patience);
      if (this.values.every((value, v) => (this.banned[v] ? Math.abs(value) : -value) < 100 * TOLERANCE)) return true;
    }
    return false;
  }

  /** Dual steps, as if no reduced cost were negative, until the objective reaches `cutoff`. False if infeasible. */
  *dual(iterations: number, cutoff: number = Number.POSITIVE_INFINITY): Pausable<boolean> {
    const { tableau, reduced, values } = this;
    yield* this.startDual();
    for (let left = iterations; left > 0 && (left % 4 > 0 || this.objective < cutoff); left--) {
      const leaving = this.steepestRow();
      if (leaving < 0) break;
      const weight = tableau.loadRow(leaving);
      const entering = this.dualRatioTest(values[leaving] < 0 ? 1 : -1);
      if (entering < 0) return false;
      tableau.loadColumn(entering);
      this.updateRowWeights(entering, weight);
      reduced[entering] = Math.max(0, reduced[entering]);
      if (!this.pivot(leaving, entering)) {
        yield* tableau.reinvert();
        yield* this.startDual();
      }
      if (tableau.work > WORK_PER_STEP) yield tableau.takeWork();
    }
    yield tableau.takeWork();
    return true;
  }

  private *startDual(): Pausable {
    const { reduced } = this;
    yield* this.refresh();
    this.weights.fill(Number.NaN);
    for (let v = 0; v < reduced.length; v++) if (reduced[v] < 0) reduced[v] = 1e-6 * (1 + ((v * 0.618034) % 1));
  }

  /** Primal steps from a feasible solution, with the true costs. */
  private *primal(iterations: number): Pausable {
    const { tableau } = this;
    yield* this.refresh();
    this.weights.fill(1);
    let steps = 0;
    for (; steps < iterations; steps++) {
      const entering = this.steepestColumn();
      if (entering < 0) break;
      tableau.loadColumn(entering);
      const leaving = this.primalRatioTest();
      if (leaving < 0) break;
      tableau.loadRow(leaving);
      this.updateColumnWeights(leaving, entering);
      if (!this.pivot(leaving, entering)) {
        yield* tableau.reinvert();
        yield* this.refresh();
      }
      if (tableau.work > WORK_PER_STEP) yield tableau.takeWork();
    }
    if (steps > 0) yield* this.refresh();
    yield tableau.takeWork();
  }

  /** Works out the solution from the basis, with a new inverse if the old one has drifted. */
  private *refresh(): Pausable {
    const { tableau, program, values, reduced } = this;
    const drift = (): number => tableau.solvePrimal(values) + tableau.solveDual(program.costs, reduced);
    if (drift() < LARGEST_DRIFT) return;
    yield* tableau.reinvert();
    drift();
  }

  /** The basic variable that is most out of bounds for its weight, or -1. */
  private steepestRow(): number {
    const { values, weights, banned } = this;
    let best = -1;
    let most = 0;
    for (let v = 0; v < values.length; v++) {
      const value = values[v];
      if (value > -TOLERANCE && (value < TOLERANCE || !banned[v])) continue;
      const isWeightKnown = weights[v] > 1e-6;
      if (!isWeightKnown) weights[v] = this.tableau.weightOf(v);
      if (value * value <= most * weights[v]) continue;
      best = v;
      most = (value * value) / weights[v];
    }
    return best;
  }

  /** The nonbasic variable that gains most for its weight, or -1. */
  private steepestColumn(): number {
    const { reduced, weights, banned } = this;
    let best = -1;
    let most = 0;
    for (let v = 0; v < reduced.length; v++) {
      const cost = reduced[v];
      if (cost > -10 * TOLERANCE || banned[v] || cost * cost <= most * weights[v]) continue;
      best = v;
      most = (cost * cost) / weights[v];
    }
    return best;
  }

  /** Harris's test: of the variables whose reduced cost reaches 0 about first, the one with the largest pivot. */
  private dualRatioTest(sign: number): number {
    const { reduced, banned, candidates, tableau } = this;
    const { row } = tableau;
    let count = 0;
    let limit = Number.POSITIVE_INFINITY;
    for (let v = 0; v < row.length; v++) {
      const rate = sign * row[v];
      if (rate < SMALLEST_PIVOT || reduced[v] > limit * rate || banned[v] || tableau.isBasic(v)) continue;
      candidates[count++] = v;
      limit = Math.min(limit, (Math.max(0, reduced[v]) + TOLERANCE) / rate);
    }
    return this.largestPivot(count, row, reduced, limit);
  }

  private primalRatioTest(): number {
    const { values, banned, candidates, tableau } = this;
    const { column } = tableau;
    let count = 0;
    let limit = Number.POSITIVE_INFINITY;
    for (let v = 0; v < column.length; v++) {
      const rate = banned[v] ? Math.abs(column[v]) : -column[v];
      if (rate < SMALLEST_PIVOT || values[v] > limit * rate || !tableau.isBasic(v)) continue;
      candidates[count++] = v;
      limit = Math.min(limit, (Math.max(0, values[v]) + TOLERANCE) / rate);
    }
    return this.largestPivot(count, column, values, limit);
  }

  private largestPivot(count: number, rates: Float64Array, room: Float64Array, limit: number): number {
    let best = -1;
    for (let k = 0; k < count; k++) {
      const v = this.candidates[k];
      const rate = Math.abs(rates[v]);
      if (room[v] <= limit * rate && (best < 0 || rate > Math.abs(rates[best]))) best = v;
    }
    return best;
  }

  /** Forrest and Goldfarb's steepest-edge update. */
  private updateRowWeights(entering: number, weight: number): void {
    const { weights, products, tableau } = this;
    const { column } = tableau;
    const pivot = tableau.row[entering];
    tableau.rowProducts(products);
    for (let v = 0; v < column.length; v++) {
      if (column[v] === 0) continue;
      const ratio = column[v] / pivot;
      weights[v] += ratio * (ratio * weight - 2 * products[v]);
    }
    weights[entering] = weight / (pivot * pivot);
  }

  /** Harris's Devex update. */
  private updateColumnWeights(leaving: number, entering: number): void {
    const { weights } = this;
    const { row } = this.tableau;
    const scale = weights[entering] / (row[entering] * row[entering]);
    for (let v = 0; v < row.length; v++) if (row[v] * row[v] * scale > weights[v]) weights[v] = row[v] * row[v] * scale;
    weights[leaving] = Math.max(1, scale);
    if (scale > 1e6) weights.fill(1);
  }

  /** Does nothing, and returns false, if rounding has made the row and the column disagree on the pivot. */
  private pivot(leaving: number, entering: number): boolean {
    const { tableau, values, reduced } = this;
    const { row, column, basis, n } = tableau;
    const pivot = row[entering];
    if (!(Math.abs(pivot - column[leaving]) < 1e-6 * Math.abs(pivot))) return false;
    const primalStep = -values[leaving] / pivot;
    const dualStep = reduced[entering] / pivot;
    for (let v = 0; v < n; v++) reduced[v] -= dualStep * row[v];
    for (let v = n; v < values.length; v++) values[v] += primalStep * column[v];
    for (let p = 0; p < basis.size; p++) {
      const c = basis.columns[p];
      const slack = n + basis.rows[p];
      values[c] += primalStep * column[c];
      reduced[slack] -= dualStep * row[slack];
      values[slack] = reduced[c] = 0;
    }
    values[leaving] = reduced[entering] = 0;
    values[entering] = primalStep;
    reduced[leaving] = dualStep;
    tableau.exchange(leaving, entering);
    return true;
  }
}
