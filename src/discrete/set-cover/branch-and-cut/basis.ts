/** A dense vector with a list of the places where it is not zero. */
export class SparseVector {
  readonly values: Float64Array;
  readonly places: Int32Array;
  count: number = 0;

  constructor(capacity: number) {
    this.values = new Float64Array(capacity + 3);
    this.places = new Int32Array(capacity);
  }

  /** Lists the places among the first `size`, and clears rounding noise. */
  index(size: number): void {
    const { values, places } = this;
    let count = 0;
    for (let i = 0; i < size; i++) {
      if (Math.abs(values[i]) > 1e-11) places[count++] = i;
      else values[i] = 0;
    }
    this.count = count;
  }
}

/**
 * A simplex basis: as many basic columns as tight rows, and the inverse of the square matrix where they meet. Covers
 * are small beside their matrices, so this inverse is too, and is kept dense.
 */
export class Basis {
  columns: number[] = [];
  rows: number[] = [];
  /** `inverse[p * stride + q]` is how `columns[p]` changes with the slack of `rows[q]`. */
  inverse: Float64Array = new Float64Array(0);
  /** A multiple of 4. */
  stride: number = 0;

  get size(): number {
    return this.columns.length;
  }

  clone(): Basis {
    const copy = new Basis();
    copy.columns = [...this.columns];
    copy.rows = [...this.rows];
    copy.inverse = this.inverse.slice();
    copy.stride = this.stride;
    return copy;
  }

  /** The inverse times a vector. Here and in `eliminate`, four lines at a time go twice as fast as one. */
  multiply({ values, places, count }: SparseVector, result: SparseVector): void {
    const { inverse, stride, size } = this;
    const sums = result.values;
    for (let p = 0; p < size; p += 4) {
      const a = p * stride;
      const b = a + stride;
      const c = b + stride;
      const d = c + stride;
      let sa = 0;
      let sb = 0;
      let sc = 0;
      let sd = 0;
      for (let i = 0; i < count; i++) {
        const q = places[i];
        const value = values[q];
        sa += inverse[(a + q) | 0] * value;
        sb += inverse[(b + q) | 0] * value;
        sc += inverse[(c + q) | 0] * value;
        sd += inverse[(d + q) | 0] * value;
      }
      sums[p] = sa;
      sums[p + 1] = sb;
      sums[p + 2] = sc;
      sums[p + 3] = sd;
    }
    result.index(size);
  }

  /**
   * Exchanges two variables. `row` is how the leaving one changes with the tight rows' slacks, `column` how the basic
   * columns change with the entering one, and `pivot` how the one does with the other. An entering column and a row
   * that becomes tight are written to place `size`, for `settle` to name.
   */
  eliminate(row: SparseVector, column: SparseVector, pivot: number): void {
    const { size } = this;
    if (size === this.stride) this.widen();
    const { inverse, stride } = this;
    const { values, places, count } = row;
    const { values: factors, places: lines } = column;
    let k = 0;
    for (; k + 3 < column.count; k += 4) {
      const a = lines[k] * stride;
      const b = lines[k + 1] * stride;
      const c = lines[k + 2] * stride;
      const d = lines[k + 3] * stride;
      const fa = factors[lines[k]] / pivot;
      const fb = factors[lines[k + 1]] / pivot;
      const fc = factors[lines[k + 2]] / pivot;
      const fd = factors[lines[k + 3]] / pivot;
      for (let i = 0; i < count; i++) {
        const q = places[i];
        const value = values[q];
        inverse[(a + q) | 0] -= fa * value;
        inverse[(b + q) | 0] -= fb * value;
        inverse[(c + q) | 0] -= fc * value;
        inverse[(d + q) | 0] -= fd * value;
      }
    }
    for (; k < column.count; k++) {
      const factor = factors[lines[k]] / pivot;
      for (let i = 0; i < count; i++) inverse[lines[k] * stride + places[i]] -= factor * values[places[i]];
    }
    for (let i = 0; i < size; i++) {
      inverse[size * stride + i] = -values[i] / pivot;
      inverse[i * stride + size] = column.values[i] / pivot;
    }
    inverse[size * stride + size] = 1 / pivot;
  }

  /** Ends an exchange: appends a column and a row, and removes those at two places. -1 stands for none. */
  settle(newColumn: number, newRow: number, oldColumnPlace: number, oldRowPlace: number): void {
    const { columns, rows, inverse, stride, size } = this;
    if (newColumn >= 0) columns.push(newColumn);
    if (newRow >= 0) rows.push(newRow);
    if (oldColumnPlace >= 0) {
      const last = columns.length - 1;
      inverse.copyWithin(oldColumnPlace * stride, last * stride, last * stride + size + 1);
      columns[oldColumnPlace] = columns[last];
      columns.pop();
    }
    if (oldRowPlace >= 0) {
      const last = rows.length - 1;
      for (let p = 0; p < columns.length; p++) inverse[p * stride + oldRowPlace] = inverse[p * stride + last];
      rows[oldRowPlace] = rows[last];
      rows.pop();
    }
  }

  private widen(): void {
    const { inverse, stride } = this;
    this.stride = 4 * Math.ceil(0.3 * stride) + 8;
    this.inverse = new Float64Array(this.stride * this.stride);
    for (let p = 0; p < stride; p++) this.inverse.set(inverse.subarray(p * stride, (p + 1) * stride), p * this.stride);
  }
}
