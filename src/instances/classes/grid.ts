import type { Box } from "./lattice.js";

/** Items bucketed by the square cells that their boxes meet. */
export class Grid<T> {
  private readonly bounds: Box;
  private readonly size: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells: (T[] | undefined)[];

  constructor(bounds: Box, cellSize: number) {
    this.bounds = bounds;
    this.size = cellSize;
    this.columns = Math.floor((bounds.right - bounds.left) / cellSize) + 1;
    this.rows = Math.floor((bounds.top - bounds.bottom) / cellSize) + 1;
    this.cells = new Array(this.columns * this.rows);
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
      found = this.cells[cell]?.find(test);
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
