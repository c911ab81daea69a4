import { grown } from "./literals.js";

/** Many growing lists in one array: list i is `items[start[i]..end[i])`. A push may move that list, and replace `items`. */
export class ListPool {
  items: Int32Array = new Int32Array(1024);
  start: Int32Array = new Int32Array(0);
  end: Int32Array = new Int32Array(0);
  /** Where each list's room ends. */
  private limit: Int32Array = new Int32Array(0);
  private used: number = 0;

  growTo(listCount: number): void {
    this.start = grown(this.start, listCount);
    this.end = grown(this.end, listCount);
    this.limit = grown(this.limit, listCount);
  }

  push(list: number, item: number): void {
    if (this.end[list] === this.limit[list]) this.move(list);
    this.items[this.end[list]++] = item;
  }

  /** For lists that hold nothing but pairs. */
  pushPair(list: number, first: number, second: number): void {
    if (this.end[list] === this.limit[list]) this.move(list);
    const end = this.end[list];
    this.items[end] = first;
    this.items[end + 1] = second;
    this.end[list] = end + 2;
  }

  /** Empties all lists. They keep their room. */
  clear(): void {
    this.end.set(this.start);
  }

  /** Moves a full list behind all others, with twice the room. */
  private move(list: number): void {
    const length = this.end[list] - this.start[list];
    const room = Math.max(4, 2 * length);
    if (this.used + room > this.items.length) this.items = grown(this.items, Math.ceil(1.5 * (this.used + room)));
    this.items.copyWithin(this.used, this.start[list], this.end[list]);
    this.start[list] = this.used;
    this.end[list] = this.used + length;
    this.used += room;
    this.limit[list] = this.used;
  }
}
