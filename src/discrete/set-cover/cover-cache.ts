import type { Bounds, CoverMatrix } from "./matrix.js";

/** The cache forgets its oldest components once it holds this many matrix entries. */
const CAPACITY = 4_000_000;

/** Remembers what is known of components by their content, so that one that comes up again is not solved again. */
export class CoverCache {
  private readonly known: Map<number, { matrix: CoverMatrix; cover: Bounds }> = new Map();
  private entries: number = 0;

  get(matrix: CoverMatrix): Bounds | undefined {
    const found = this.known.get(hash(matrix));
    return found && same(found.matrix.start, matrix.start) && same(found.matrix.rows, matrix.rows)
      ? found.cover
      : undefined;
  }

  set(matrix: CoverMatrix, cover: Bounds): void {
    const key = hash(matrix);
    this.forget(key);
    for (const oldest of this.known.keys()) {
      if (this.entries + matrix.rows.length <= CAPACITY) break;
      this.forget(oldest);
    }
    this.known.set(key, { matrix: { ...matrix, start: matrix.start.slice(), rows: matrix.rows.slice() }, cover });
    this.entries += matrix.rows.length;
  }

  private forget(key: number): void {
    this.entries -= this.known.get(key)?.matrix.rows.length ?? 0;
    this.known.delete(key);
  }
}

function hash({ start, rows }: CoverMatrix): number {
  let value = start.length;
  for (const items of [start, rows]) {
    for (let i = 0; i < items.length; i++) value = Math.imul(value ^ (value >>> 15) ^ items[i], 0x2c1b3c6d);
  }
  return value;
}

function same(first: Int32Array, second: Int32Array): boolean {
  return first.length === second.length && first.every((item, i) => item === second[i]);
}
