import type { Box } from "../../../geometry/polygon/doubles.js";

/** Items bucketed by the square cells that their boxes meet. */
export class Grid<T> {
  private readonly bounds: Box;
  private readonly size: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells: (T[] | undefined)[];
  /** For each cell, how many of its first items are known to be gone. */
  private readonly skipped: Int32Array;
  private readonly isGone: (item: T) => boolean;

  constructor(bounds: Box, cellSize: number, isGone: (item: T) => boolean = () => false) {
    this.isGone = isGone;
    this.bounds = bounds;
    this.size = cellSize;
    this.columns = Math.floor((bounds.right - bounds.left) / cellSize) + 1;
    this.rows = Math.floor((bounds.top - bounds.bottom) / cellSize) + 1;
    this.cells = new Array(this.columns * this.rows);
    this.skipped = new Int32Array(this.cells.length);
  }

  add(box: Box, item: T): void {
    this.someCell(box, (cell) => {
      this.cells[cell] ??= [];
      this.cells[cell].push(item);
      return false;
    });
  }

  /** The first item near the box that passes the test. An item may be tested more than once. */
  find(box: Box, test: (item: T) => boolean): T | undefined {
    let found: T | undefined;
    this.someCell(box, (cell) => {
      const items = this.cells[cell] ?? [];
      for (let i = this.skipped[cell]; i < items.length && found === undefined; i++) {
        if (!this.isGone(items[i])) found = test(items[i]) ? items[i] : undefined;
        else if (i === this.skipped[cell]) this.skipped[cell]++;
      }
      return found !== undefined;
    });
    return found;
  }

  private someCell(box: Box, isLast: (cell: number) => boolean): void {
    const { bounds, size, columns, rows } = this;
    const firstColumn = Math.max(0, Math.floor((box.left - bounds.left) / size));
    const lastColumn = Math.min(columns - 1, Math.floor((box.right - bounds.left) / size));
    const lastRow = Math.min(rows - 1, Math.floor((box.top - bounds.bottom) / size));
    for (let row = Math.max(0, Math.floor((box.bottom - bounds.bottom) / size)); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) if (isLast(row * columns + column)) return;
    }
  }
}
