import { type CoverMatrix, columnCount, indices } from "../matrix.js";
import { Basis } from "./basis.js";
import { addTo, type Constraint, restrict, rowConstraints, type Steps, totalLength } from "./constraint.js";
import { Simplex } from "./simplex.js";
import { T } from "./tune.js";

/** Duals are rounded down to multiples of 1 / GRID, at most 1. Sums of them with whole factors are then exact. */
const GRID = 2 ** 26;
/** Values closer than this to a whole number count as whole. */
export const FUZZ = 1e-3;

/** A number in [0, 1) that depends on `id` alone, to break the ties that unit costs are full of. */
function jitter(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}

/** A constraint of the linear program. */
interface Row {
  readonly whole: Constraint;
  /** In the working columns only, numbered by their place among those. */
  readonly working: Constraint;
  readonly rightSide: number;
  /** Cuts may be dropped again; rows of the matrix and branching decisions stay. */
  readonly isCut: boolean;
}

/**
 * The covers that meet some further constraints and use no banned column, with their linear relaxation. The simplex
 * method sees only the working columns; the others are priced, and join when they would gain.
 */
export class Subproblem {
  /** Proven in exact arithmetic: no cover here has fewer columns, unless it has more than `optimize`'s limit. */
  bound: number = 0;
  /** The last solution of the relaxation: its cost, its values by working column, its slacks and duals by row. */
  objective: number = 0;
  values: Float64Array = new Float64Array(0);
  slacks: Float64Array = new Float64Array(0);
  duals: Float64Array = new Float64Array(0);
  /** By column, the duals of the constraints that it serves: 1 minus its reduced cost. */
  loads: Float64Array = new Float64Array(0);
  /** The matrix's rows come first. */
  rows: readonly Row[] = [];
  /** These two ascend. A banned column stays among the working ones until it has left the basis. */
  working: Int32Array = new Int32Array(0);
  allowed: Int32Array = new Int32Array(0);
  private banned: Uint8Array = new Uint8Array(0);
  /** How many columns were allowed when the banned ones were last struck from the constraints. */
  private listed: number = 0;
  private basis: Basis = new Basis();
  private added: number = 0;

  /** All covers of a matrix. `cover` is one. */
  static of(matrix: CoverMatrix, cover: readonly number[]): Subproblem {
    const problem = new Subproblem();
    const count = columnCount(matrix);
    problem.allowed = indices(count);
    problem.banned = new Uint8Array(count);
    problem.listed = count;
    problem.loads = new Float64Array(count).map((_, c) => (matrix.start[c + 1] - matrix.start[c]) / matrix.rowCount);
    const constraints = rowConstraints(matrix);
    problem.working =
      count < T.all * matrix.rowCount + 100
        ? problem.allowed
        : ascending([...cover, ...constraints.map((constraint) => problem.heaviest(constraint))]);
    problem.add(constraints, false);
    return problem;
  }

  clone(): Subproblem {
    return Object.assign(new Subproblem(), this, { basis: this.basis.clone() });
  }

  get size(): number {
    return this.basis.size;
  }

  add(constraints: readonly Constraint[], isCut: boolean): void {
    const working = restrict(constraints, this.places());
    const rows = constraints.map((whole, k) => {
      return { whole, working: working[k], rightSide: whole.atLeast - T.pb * jitter(this.added++), isCut };
    });
    this.rows = this.rows.concat(rows);
  }

  ban(columns: Iterable<number>): void {
    const banned = this.banned.slice();
    for (const c of columns) banned[c] = 1;
    this.banned = banned;
    this.allowed = this.allowed.filter((c) => !banned[c]);
  }

  /** Drops the cuts that the last solution has more than this slack in. */
  dropLooseCuts(slack: number): void {
    const newRow = new Int32Array(this.rows.length);
    let count = 0;
    this.rows = this.rows.filter((row, i) => {
      newRow[i] = count;
      return (!row.isCut || !(this.slacks[i] > slack)) && ++count;
    });
    this.basis.rows = this.basis.rows.map((i) => newRow[i]);
  }

  /** About what the relaxation's value would be, from a few dual steps on the working columns. */
  *estimate(iterations: number, cutoff: number): Steps<number> {
    const simplex = this.simplex();
    return (yield* simplex.dual(iterations, cutoff)) ? Math.min(cutoff, simplex.objective) : cutoff;
  }

  /**
   * Solves the relaxation, and bans the columns that no cover of at most `limit` columns can use. It prices to the end
   * only while that may lift the bound above `goal`. False if the simplex method failed.
   */
  *optimize(limit: number, goal: number = limit): Steps<boolean> {
    for (let round = 0; ; round++) {
      if (!this.serveEveryRow()) {
        this.bound = Number.POSITIVE_INFINITY;
        return true;
      }
      const simplex = this.simplex();
      if (!(yield* simplex.solve())) return false;
      const n = this.working.length;
      this.objective = simplex.objective;
      this.values = simplex.values.subarray(0, n);
      this.slacks = simplex.values.subarray(n);
      this.duals = simplex.reduced
        .subarray(n)
        .map((dual) => (dual > 0 ? Math.floor(Math.min(1, dual) * GRID) / GRID : 0));
      const peak = yield* this.price(limit);
      const undecided = this.bound <= goal && this.objective > goal;
      if (this.bound > limit || peak < 1 + (undecided ? 1e-6 : T.peak)) return true;
      if (!(yield* this.renewWorkingColumns(round < 30))) return true;
    }
  }

  /** Works out the loads and the bound, bans by reduced cost, and returns the largest load. */
  private *price(limit: number): Steps<number> {
    const { allowed, duals, rows } = this;
    const loads = new Float64Array(this.banned.length);
    let sum = 0;
    let work = 3 * allowed.length;
    for (let i = 0; i < rows.length; i++) {
      if (duals[i] === 0) continue;
      sum += duals[i] * rows[i].whole.atLeast;
      addTo(loads, rows[i].whole, duals[i]);
      work += rows[i].whole.columns.length;
    }
    // For a cover x, Σ x ≥ sum + Σ (1 - load) x, and also peak · Σ x ≥ sum.
    let bound = sum;
    let peak = 1;
    for (let k = 0; k < allowed.length; k++) {
      const load = loads[allowed[k]];
      if (load > 1) bound -= load - 1;
      if (load > peak) peak = load;
    }
    this.loads = loads;
    this.bound = Math.max(this.bound, bound, sum / peak - 1e-6);
    if (this.bound <= limit && bound + 1 > limit) this.ban(allowed.filter((c) => bound + 1 - loads[c] > limit));
    yield work;
    return peak;
  }

  /** Strikes the banned columns from the constraints, if there are many. Between a solution and the next. */
  *tidy(): Steps {
    if (this.allowed.length > 0.8 * this.listed) return;
    this.listed = this.allowed.length;
    const kept = new Int32Array(this.banned.length).fill(-1);
    for (const c of [...this.allowed, ...this.basicColumns()]) kept[c] = c;
    const before = this.rows.map((row) => row.whole);
    const wholes = restrict(before, kept);
    this.rows = this.rows.map((row, i) => ({ ...row, whole: wholes[i] }));
    this.setWorking([...this.working].filter((c) => kept[c] >= 0));
    yield 2 * totalLength(before);
  }

  /** Takes in the most loaded columns, and lets the least loaded go if `mayDrop`. False if none would gain. */
  private *renewWorkingColumns(mayDrop: boolean): Steps<boolean> {
    const { loads, working } = this;
    const places = this.places();
    const wanted = this.basis.rows.map((i) => this.heaviest(this.rows[i].whole, places, true)).filter((c) => c >= 0);
    if (!wanted.some((c) => loads[c] > 1)) return false;
    const room = mayDrop ? T.room * this.size + 50 : working.length;
    const kept = [...working].filter((c) => !this.banned[c]);
    if (kept.length > room) kept.sort((a, b) => loads[b] - loads[a]).length = room;
    this.setWorking([...kept, ...wanted.filter((c) => loads[c] > T.near)]);
    yield 2 * totalLength(this.rows.map((row) => row.whole));
    return true;
  }

  /** Gives each constraint a working column that is allowed. False if one has no allowed column at all. */
  private serveEveryRow(): boolean {
    const { banned, working } = this;
    const unserved = this.rows.filter((row) => row.working.columns.every((place) => banned[working[place]]));
    const wanted = unserved.map((row) => this.heaviest(row.whole));
    if (wanted.includes(-1)) return false;
    if (wanted.length > 0) this.setWorking([...working, ...wanted]);
    return true;
  }

  /** The allowed column of a constraint with the largest load, or -1. Those with a place in `taken` don't count. */
  private heaviest({ columns }: Constraint, taken?: Int32Array, take?: boolean): number {
    const { loads, banned } = this;
    let best = -1;
    let most = -1;
    for (let i = 0; i < columns.length; i++) {
      const c = columns[i];
      if (loads[c] <= most || banned[c] || (taken && taken[c] >= 0)) continue;
      best = c;
      most = loads[c];
    }
    if (take && taken && best >= 0) taken[best] = 0;
    return best;
  }

  private basicColumns(): number[] {
    return this.basis.columns.map((place) => this.working[place]);
  }

  /** Each column's place among the working ones, or -1. */
  private places(): Int32Array {
    const places = new Int32Array(this.banned.length).fill(-1);
    for (let place = 0; place < this.working.length; place++) places[this.working[place]] = place;
    return places;
  }

  private setWorking(columns: readonly number[]): void {
    const basic = this.basicColumns();
    this.working = ascending([...columns, ...basic]);
    const places = this.places();
    this.basis.columns = basic.map((c) => places[c]);
    const wholes = this.rows.map((row) => row.whole);
    const working = restrict(wholes, places);
    this.rows = this.rows.map((row, i) => ({ ...row, working: working[i] }));
  }

  private simplex(): Simplex {
    const { rows, working } = this;
    const costs = new Float64Array(working.length);
    const banned = new Uint8Array(working.length);
    for (let place = 0; place < working.length; place++) {
      costs[place] = 1 - T.pc * jitter(working[place]);
      banned[place] = this.banned[working[place]];
    }
    const rightSides = new Float64Array(rows.map((row) => row.rightSide));
    return new Simplex({ constraints: rows.map((row) => row.working), rightSides, costs, banned }, this.basis);
  }
}

function ascending(columns: readonly number[]): Int32Array {
  return new Int32Array(columns).sort().filter((c, i, all) => i === 0 || c !== all[i - 1]);
}
