import type { Pausable } from "../../../support/pauses.js";
import { scramble } from "../../../support/random.js";
import { addTo, type Constraint, FUZZ, oneOf, restrict, rowConstraints, totalLength } from "../constraint.js";
import { type CoverMatrix, columnCount, indices } from "../matrix.js";
import type { Argument, Cut, Origin, Split, Weighing } from "./argument.js";
import { Basis } from "./basis.js";
import { Simplex } from "./simplex.js";

/**
 * Duals are rounded down to multiples of 1 / GRID, and to at most 1. With a few thousand of them, and whole factors of
 * a few hundred, every sum below 2^27 is then exact in doubles. A bound that passes -2^27 is of no use anyway.
 */
const GRID = 2 ** 26;
/** Costs fall short of 1 by up to this, which breaks the ties that stall the simplex method. */
const JITTER = 1e-5;
/** About this many columns work for each basic one. A column joins them if its load is above `NEAR`. */
const WORKING_PER_BASIC = 4;
const NEAR = 0.97;
/** Unless the bound depends on it, pricing ends when no load is above this. */
const TOLERATED_LOAD = 1.01;
/** After this many rounds of pricing no working column leaves, so that it must end. */
const ROUNDS_WITH_LEAVERS = 30;

/** A constraint of the linear program. */
interface Row {
  readonly whole: Constraint;
  /** In the working columns only, numbered by their place among those. */
  readonly working: Constraint;
  /** Cuts may be dropped again; rows of the matrix and branching decisions stay. */
  readonly isCut: boolean;
  /** Only of use in an argument. A cut has none if no argument is kept, so that its parts can be freed. */
  readonly origin: Origin | undefined;
}

/** A cut, and the rows whose half sum it is. */
export interface FoundCut {
  readonly cut: Constraint;
  readonly members: readonly number[];
}

/**
 * The covers that meet some further constraints and use no banned column, with their linear relaxation. The simplex
 * method sees only the working columns; the others are priced, and join when they would gain. Apart from the basis,
 * the members are replaced and never changed, so a clone shares them.
 */
export class Subproblem {
  /** Proven in exact arithmetic: no cover here has fewer columns, unless it has more than `optimize`'s limit. */
  bound: number = 0;
  /** The last solution of the relaxation: its cost, its values by working column, its slacks and duals by row. */
  objective: number = 0;
  values: Float64Array = new Float64Array(0);
  slacks: Float64Array = this.values;
  duals: Float64Array = this.values;
  /** By column, the duals of the constraints that it serves: 1 minus its reduced cost. */
  loads: Float64Array = this.values;
  /** The matrix's rows come first. */
  rows: readonly Row[] = [];
  /** If there is one, every inference is noted in it. */
  argument: Argument | undefined = undefined;
  /** These two ascend. A banned column stays among the working ones at least until it has left the basis. */
  working: Int32Array = new Int32Array(0);
  private allowed: Int32Array = this.working;
  private banned: Uint8Array = new Uint8Array(0);
  /** How many columns were allowed when the banned ones were last struck from the constraints. */
  private listed: number = 0;
  private basis: Basis = new Basis();

  /** All covers of a matrix. `cover` is one. */
  static of(matrix: CoverMatrix, cover: readonly number[]): Subproblem {
    const { rowCount, start } = matrix;
    const count = columnCount(matrix);
    const constraints = rowConstraints(matrix);
    const problem = new Subproblem();
    problem.allowed = indices(count);
    problem.banned = new Uint8Array(count);
    problem.listed = count;
    problem.loads = new Float64Array(count).map((_, c) => (start[c + 1] - start[c]) / rowCount);
    const isNarrow = count < 3 * rowCount + 100;
    problem.working = isNarrow ? problem.allowed : ascending([...cover, ...problem.heaviest(constraints, [])]);
    problem.add(constraints, false, [...constraints.keys()]);
    return problem;
  }

  clone(): Subproblem {
    return Object.assign(new Subproblem(), this, { basis: this.basis.clone() });
  }

  /** The size of the basis. */
  get size(): number {
    return this.basis.size;
  }

  /** Takes in cuts of the last solution, in place of those that it meets with slack. */
  renewCuts(found: readonly FoundCut[]): void {
    const origins: Cut[] = this.argument ? found.map(({ members }) => ({ parts: this.originsOf(members) })) : [];
    this.argument?.steps.push(...origins);
    this.dropLooseCuts();
    this.add(
      found.map(({ cut }) => cut),
      true,
      origins,
    );
  }

  /** The covers with one of these columns, and those with none. The argument goes on in the last split that is made. */
  split(columns: readonly number[]): Subproblem[] {
    const split: Split = { columns };
    const withOne = this.clone();
    withOne.add([oneOf(Int32Array.from(columns))], false, [split]);
    const withNone = this.clone();
    withNone.ban(columns);
    if (this.argument) {
      withOne.argument = { steps: [] };
      withNone.argument = { steps: [] };
      this.argument.cases = { split, withOne: withOne.argument, withNone: withNone.argument };
    }
    return [withOne, withNone];
  }

  private add(constraints: readonly Constraint[], isCut: boolean, origins: readonly Origin[]): void {
    const working = restrict(constraints, this.places());
    const added = constraints.map((whole, k) => ({ whole, working: working[k], isCut, origin: origins[k] }));
    this.rows = this.rows.concat(added);
  }

  private ban(columns: Iterable<number>): void {
    const banned = this.banned.slice();
    for (const c of columns) banned[c] = 1;
    this.banned = banned;
    this.allowed = this.allowed.filter((c) => !banned[c]);
  }

  /** Drops the cuts that the last solution meets with slack. That solution's slacks and duals no longer fit then. */
  dropLooseCuts(): void {
    const kept = [...this.rows.keys()].filter((i) => !(this.rows[i].isCut && this.slacks[i] > 10 * FUZZ));
    const newRow = new Map(kept.map((i, k) => [i, k]));
    this.rows = kept.map((i) => this.rows[i]);
    this.basis.rows = this.basis.rows.map((i) => newRow.get(i) as number);
  }

  /** About what the relaxation's value would be, from a few dual steps on the working columns. */
  *estimate(iterations: number, cutoff: number): Pausable<number> {
    const simplex = this.simplex();
    return (yield* simplex.dual(iterations, cutoff)) ? Math.min(cutoff, simplex.objective) : cutoff;
  }

  /**
   * Solves the relaxation, and bans the columns that no cover of at most `limit` columns can use. It prices to the end
   * only while that may prove more than the `proven` number of columns. False if the simplex method failed.
   */
  *optimize(limit: number, proven: number): Pausable<boolean> {
    if (this.allowed.length < 0.8 * this.listed) yield this.strikeBanned();
    for (let round = 0; ; round++) {
      const hopeless = this.serveEveryRow();
      if (hopeless) {
        this.bound = Number.POSITIVE_INFINITY;
        if (this.argument) this.argument.closing = { origins: [hopeless.origin as Origin], weights: [1], unit: 0 };
        return true;
      }
      const simplex = this.simplex();
      if (!(yield* simplex.solve())) return false;
      const n = this.working.length;
      this.objective = simplex.objective;
      this.values = simplex.values.subarray(0, n);
      this.slacks = simplex.values.subarray(n);
      this.duals = simplex.reduced.subarray(n).map(onGrid);
      const peak = yield* this.price(limit);
      const mayProveMore = this.objective > Math.max(proven, Math.ceil(this.bound));
      if (this.bound > limit || peak < (mayProveMore ? 1 + 1e-6 : TOLERATED_LOAD)) return true;
      if (!this.renewWorkingColumns(round < ROUNDS_WITH_LEAVERS)) return true;
      yield 2 * totalLength(this.rows.map((row) => row.whole));
    }
  }

  /** Takes a solution of the relaxation that was found in another way, and proves from it what it can. */
  *adopt({ values, slacks, duals }: Pick<Subproblem, "values" | "slacks" | "duals">, limit: number): Pausable {
    this.objective = values.reduce((sum, value) => sum + value, 0);
    this.values = values;
    this.slacks = slacks;
    this.duals = duals.map(onGrid);
    yield* this.price(limit);
  }

  /** Works out the loads and the bound from the duals, bans by reduced cost, and returns the largest load. */
  private *price(limit: number): Pausable<number> {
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
    // A cover x has Σ load · x ≥ sum. So Σ x ≥ sum + Σ (1 - load) x, and also Σ x ≥ sum / peak.
    let bound = sum;
    let peak = 1;
    for (let k = 0; k < allowed.length; k++) {
      const load = loads[allowed[k]];
      if (load > 1) bound -= load - 1;
      if (load > peak) peak = load;
    }
    this.loads = loads;
    // The division is the one step that rounds, by far less than is taken off.
    const best = Math.max(bound, sum / peak - 1e-6);
    if (this.argument && best > this.bound) this.argument.closing = this.weighing(best === bound ? 1 : peak);
    this.bound = Math.max(this.bound, best);
    if (this.bound <= limit && bound + 1 > limit) this.ban(allowed.filter((c) => bound + 1 - loads[c] > limit));
    if (this.allowed.length < allowed.length) this.argument?.steps.push(this.weighing(1));
    yield work;
    return peak;
  }

  /** The duals, each divided by `scale`, in whole numbers. */
  private weighing(scale: number): Weighing {
    const used = [...this.rows.keys()].filter((i) => this.duals[i] > 0);
    return { origins: this.originsOf(used), weights: used.map((i) => this.duals[i] * GRID), unit: scale * GRID };
  }

  private originsOf(rows: readonly number[]): Origin[] {
    return rows.map((i) => this.rows[i].origin as Origin);
  }

  /** Strikes the banned columns from the constraints, and returns the work. */
  private strikeBanned(): number {
    this.listed = this.allowed.length;
    const kept = new Int32Array(this.banned.length).fill(-1);
    for (const c of this.allowed) kept[c] = c;
    for (const c of this.basicColumns()) kept[c] = c;
    const before = this.rows.map((row) => row.whole);
    this.setWorking(
      [...this.working].filter((c) => kept[c] >= 0),
      restrict(before, kept),
    );
    return 2 * totalLength(before);
  }

  /** Takes in the most loaded columns, and lets the least loaded go if it `mayDrop`. False if none would gain. */
  private renewWorkingColumns(mayDrop: boolean): boolean {
    const { loads, working } = this;
    const tight = this.basis.rows.map((i) => this.rows[i].whole);
    const wanted = this.heaviest(tight, working);
    if (!wanted.some((c) => loads[c] > 1)) return false;
    const kept = [...working].filter((c) => !this.banned[c]).sort((a, b) => loads[b] - loads[a]);
    if (mayDrop) kept.splice(WORKING_PER_BASIC * this.size + 50);
    this.setWorking([...kept, ...wanted.filter((c) => loads[c] > NEAR)]);
    return true;
  }

  /** Gives each constraint a working column that is allowed. Returns one that has no allowed column, if any. */
  private serveEveryRow(): Row | undefined {
    const { banned, working } = this;
    const unserved = this.rows.filter((row) => row.working.columns.every((place) => banned[working[place]]));
    const wanted = unserved.map((row) => this.heaviest([row.whole], []));
    const hopeless = unserved.find((_, k) => wanted[k].length === 0);
    if (!hopeless && wanted.length > 0) this.setWorking([...working, ...wanted.flat()]);
    return hopeless;
  }

  /** For each constraint in turn, its allowed column with the largest load, if any is left that is not `taken`. */
  private heaviest(constraints: readonly Constraint[], taken: Iterable<number>): number[] {
    const { loads } = this;
    const barred = this.banned.slice();
    for (const c of taken) barred[c] = 1;
    const found: number[] = [];
    for (const { columns } of constraints) {
      let best = -1;
      let most = -1;
      for (let i = 0; i < columns.length; i++) {
        const c = columns[i];
        if (loads[c] <= most || barred[c]) continue;
        best = c;
        most = loads[c];
      }
      if (best < 0) continue;
      barred[best] = 1;
      found.push(best);
    }
    return found;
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

  /** These columns and the basic ones become the working ones. */
  setWorking(columns: readonly number[], wholes: Constraint[] = this.rows.map((row) => row.whole)): void {
    const basic = this.basicColumns();
    this.working = ascending([...columns, ...basic]);
    const places = this.places();
    this.basis.columns = basic.map((c) => places[c]);
    const working = restrict(wholes, places);
    this.rows = this.rows.map(({ isCut, origin }, i) => ({ whole: wholes[i], working: working[i], isCut, origin }));
  }

  private simplex(): Simplex {
    const { rows, working } = this;
    const costs = new Float64Array(working.length);
    const banned = new Uint8Array(working.length);
    for (let place = 0; place < working.length; place++) {
      costs[place] = 1 - (JITTER * (scramble(working[place] + 1) >>> 0)) / 2 ** 32;
      banned[place] = this.banned[working[place]];
    }
    return new Simplex({ constraints: rows.map((row) => row.working), costs, banned }, this.basis);
  }
}

function onGrid(dual: number): number {
  return dual > 0 ? Math.floor(Math.min(1, dual) * GRID) / GRID : 0;
}

function ascending(columns: readonly number[]): Int32Array {
  return new Int32Array(columns).sort().filter((c, i, all) => i === 0 || c !== all[i - 1]);
}
