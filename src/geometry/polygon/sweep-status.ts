const CHUNK = 512;

/**
 * The walls that a sweep line crosses, from bottom to top. They are kept in chunks, so that an edit moves a few
 * hundred entries and not all of them. A cursor marks the place of the next edit.
 */
export class SweepStatus {
  /** No chunk is empty. */
  private readonly chunks: number[][] = [];
  private chunk: number = 0;
  private offset: number = 0;

  /** Puts the cursor before the first wall that is not `below`. */
  seek(below: (wall: number) => boolean): void {
    const { chunks } = this;
    this.chunk = countWhile(chunks.length - 1, (i) => below(chunks[i][chunks[i].length - 1]));
    const walls = chunks[this.chunk] ?? [];
    this.offset = countWhile(walls.length, (i) => below(walls[i]));
  }

  /** The wall under the cursor, or -1. */
  get before(): number {
    if (this.offset > 0) return this.chunks[this.chunk][this.offset - 1];
    return this.chunk > 0 ? (this.chunks[this.chunk - 1].at(-1) ?? -1) : -1;
  }

  /** The wall over the cursor, or -1. */
  get after(): number {
    return this.chunks[this.chunk]?.[this.offset] ?? this.chunks[this.chunk + 1]?.[0] ?? -1;
  }

  removeAfter(): void {
    if (this.offset === this.chunks[this.chunk].length) [this.chunk, this.offset] = [this.chunk + 1, 0];
    this.chunks[this.chunk].splice(this.offset, 1);
    if (this.chunks[this.chunk].length === 0) this.chunks.splice(this.chunk, 1);
  }

  /** Inserts a wall and moves the cursor past it. */
  insert(wall: number): void {
    this.chunks[this.chunk] ??= [];
    const walls = this.chunks[this.chunk];
    walls.splice(this.offset++, 0, wall);
    if (walls.length < 2 * CHUNK) return;
    this.chunks.splice(this.chunk + 1, 0, walls.splice(CHUNK));
    if (this.offset > CHUNK) [this.chunk, this.offset] = [this.chunk + 1, this.offset - CHUNK];
  }
}

/** How many of 0..count-1 pass a test that holds for a prefix of them. */
export function countWhile(count: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
