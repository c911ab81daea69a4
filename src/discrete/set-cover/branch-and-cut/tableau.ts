import type { Pausable } from "../../../support/pauses.js";
import { addTo, byColumn, type Constraint, type Lines, totalLength } from "../constraint.js";
import { type Basis, SparseVector } from "./basis.js";

/**
 * The rows and columns of a simplex tableau, worked out on demand from a basis. With n columns, variable v is column v
 * if v < n, and else the slack of constraint v - n.
 */
export class Tableau {
  /** The place in the basis of a basic column or of a tight constraint's slack; else -1. */
  readonly place: Int32Array;
  /** After `loadRow`: how that basic variable changes with each nonbasic one. */
  readonly row: Float64Array;
  /** After `loadColumn`: how each basic variable changes with that nonbasic one. */
  readonly column: Float64Array;
  /** Numbers visited so far. */
  work: number = 0;
  /** The parts of `row` and `column` that lie in the basis, by place. */
  private readonly basisRow: SparseVector;
  private readonly basisColumn: SparseVector;
  private readonly scratch: SparseVector;
  /** The constraints by column. The places are their slacks. */
  private readonly byColumn: Lines;

  constructor(
    readonly constraints: readonly Constraint[],
    readonly n: number,
    readonly basis: Basis,
  ) {
    const variables = n + constraints.length;
    const capacity = Math.min(n, constraints.length);
    this.place = new Int32Array(variables).fill(-1);
    this.markPlaces();
    this.row = new Float64Array(variables);
    this.column = new Float64Array(variables);
    this.basisRow = new SparseVector(capacity);
    this.basisColumn = new SparseVector(capacity);
    this.scratch = new SparseVector(capacity);
    this.byColumn = byColumn(constraints, n, n);
    this.work += 3 * totalLength(constraints);
  }

  /** The work since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  isBasic(variable: number): boolean {
    const isInBasisMatrix = this.place[variable] >= 0;
    return variable < this.n ? isInBasisMatrix : !isInBasisMatrix;
  }

  /** The squared length of a basic variable's row of the full inverse: its steepest-edge weight. */
  weightOf(variable: number): number {
    return this.inverseRow(variable, this.scratch);
  }

  /** Fills `row`, and returns the variable's weight. */
  loadRow(variable: number): number {
    const weight = this.inverseRow(variable, this.basisRow);
    this.combineRows(this.basisRow, this.row);
    if (variable >= this.n) addTo(this.row, this.constraints[variable - this.n], 1);
    return weight;
  }

  /** Fills `column`. */
  loadColumn(variable: number): void {
    const { n, place, scratch } = this;
    const { start, places: slacks, factors: entries } = this.byColumn;
    scratch.count = 0;
    const push = (q: number, value: number): void => {
      scratch.places[scratch.count++] = q;
      scratch.values[q] = value;
    };
    if (variable >= n) push(place[variable], 1);
    else
      for (let i = start[variable]; i < start[variable + 1]; i++)
        if (place[slacks[i]] >= 0) push(place[slacks[i]], -entries[i]);
    this.respond(scratch, this.basisColumn, this.column);
    if (variable < n) for (let i = start[variable]; i < start[variable + 1]; i++) this.column[slacks[i]] += entries[i];
  }

  /** The product of each basic variable's row of the inverse with the loaded one's. */
  rowProducts(products: Float64Array): void {
    this.respond(this.basisRow, this.scratch, products);
  }

  /** The basic solution. Returns how far rounding has moved it off the tight constraints. */
  solvePrimal(values: Float64Array): number {
    const { n, constraints, basis, basisRow } = this;
    for (let q = 0; q < basis.size; q++) basisRow.values[q] = constraints[basis.rows[q]].atLeast;
    basisRow.index(basis.size);
    this.respond(basisRow, this.scratch, values);
    for (let i = 0; i < constraints.length; i++) values[n + i] -= constraints[i].atLeast;
    return clear(values, basis.rows, n);
  }

  /** The reduced costs, which for slacks are the duals. Returns how far rounding has moved the basic columns' off 0. */
  solveDual(costs: Float64Array, reduced: Float64Array): number {
    const { scratch, basis } = this;
    scratch.values.fill(0, 0, basis.size);
    for (let p = 0; p < basis.size; p++) this.addInverseRow(scratch.values, p, costs[basis.columns[p]]);
    scratch.index(basis.size);
    this.combineRows(scratch, reduced);
    for (let c = 0; c < costs.length; c++) reduced[c] += costs[c];
    return clear(reduced, basis.columns, 0);
  }

  /** Exchanges the variables whose row and column are loaded. */
  exchange(leaving: number, entering: number): void {
    const { n, basis, place } = this;
    basis.eliminate(this.basisRow, this.basisColumn, this.row[entering]);
    basis.settle(entering < n ? entering : -1, leaving < n ? -1 : leaving - n, place[leaving], place[entering]);
    place[leaving] = place[entering] = -1;
    this.markPlaces();
    this.work += this.basisRow.count * this.basisColumn.count + 6 * place.length;
  }

  /** Builds the inverse anew, to be rid of rounding errors. Columns that depend on others leave the basis. */
  *reinvert(): Pausable {
    const { n, basis, column } = this;
    const { columns } = basis;
    const open = new Set(basis.rows.map((i) => n + i));
    basis.columns = [];
    basis.rows = [];
    this.place.fill(-1);
    for (const c of columns) {
      this.loadColumn(c);
      let best = -1;
      for (const slack of open) if (Math.abs(column[slack]) > (best < 0 ? 1e-6 : Math.abs(column[best]))) best = slack;
      if (best < 0) continue;
      open.delete(best);
      this.loadRow(best);
      this.exchange(best, c);
      yield this.takeWork();
    }
  }

  private markPlaces(): void {
    const { columns, rows } = this.basis;
    for (let p = 0; p < columns.length; p++) this.place[columns[p]] = this.place[this.n + rows[p]] = p;
  }

  private addInverseRow(sums: Float64Array, p: number, factor: number): void {
    const { inverse, stride, size } = this.basis;
    for (let q = 0, at = p * stride; q < size; q++, at++) sums[q] += factor * inverse[at];
    this.work += size;
  }

  /** How a basic variable changes with the slacks of the tight constraints. Returns its weight. */
  private inverseRow(variable: number, result: SparseVector): number {
    const { n, place, basis } = this;
    result.values.fill(0, 0, basis.size);
    if (variable < n) this.addInverseRow(result.values, place[variable], 1);
    else {
      const { columns, values } = this.constraints[variable - n];
      for (let i = 0; i < columns.length; i++) {
        if (place[columns[i]] >= 0) this.addInverseRow(result.values, place[columns[i]], values[i]);
      }
    }
    result.index(basis.size);
    let weight = variable < n ? 0 : 1;
    for (let k = 0; k < result.count; k++) weight += result.values[result.places[k]] ** 2;
    return weight;
  }

  /** By variable: the factors for the tight constraints' slacks, and minus their combination for the columns. */
  private combineRows(factors: SparseVector, result: Float64Array): void {
    const { n, constraints, basis } = this;
    result.fill(0);
    for (let k = 0; k < factors.count; k++) {
      const q = factors.places[k];
      const constraint = constraints[basis.rows[q]];
      result[n + basis.rows[q]] = factors.values[q];
      addTo(result, constraint, -factors.values[q]);
      this.work += constraint.columns.length;
    }
  }

  /** How the basic columns (by place) and all variables change when the tight constraints' left sides do. */
  private respond(change: SparseVector, byPlace: SparseVector, byVariable: Float64Array): void {
    const { start, places: slacks, factors: entries } = this.byColumn;
    const { size, columns } = this.basis;
    this.basis.multiply(change, byPlace);
    byVariable.fill(0);
    let work = size * change.count;
    for (let k = 0; k < byPlace.count; k++) {
      const c = columns[byPlace.places[k]];
      const amount = byPlace.values[byPlace.places[k]];
      byVariable[c] = amount;
      for (let i = start[c], end = start[c + 1]; i < end; i++) byVariable[slacks[i]] += amount * entries[i];
      work += start[c + 1] - start[c];
    }
    this.work += work;
  }
}

/** Sets the listed values to 0, and returns the largest size that one had. */
function clear(values: Float64Array, listed: readonly number[], offset: number): number {
  let largest = 0;
  for (const i of listed) {
    largest = Math.max(largest, Math.abs(values[offset + i]));
    values[offset + i] = 0;
  }
  return largest;
}
