// Exact comparisons count work, and engines sort with different comparisons. This sort makes the ones that Node's makes.
//
// It is Timsort (Peters, 2002): find ascending runs, lengthen the short ones by insertion, and merge neighbours. While one
// run keeps winning a merge, it gallops: it looks ahead in steps that double.

type Compare<T> = (a: T, b: T) => number;

interface Stretch {
  readonly start: number;
  readonly length: number;
}

/** So many wins in a row start a gallop. */
const GALLOP = 7;

/** The first place in a stretch whose item does not precede. The search starts at `hint`, counted from the stretch's start. */
function gallop<T>(
  items: readonly T[],
  { start, length }: Stretch,
  hint: number,
  precedes: (item: T) => boolean,
): number {
  const isBeyond = precedes(items[start + hint]);
  const room = isBeyond ? length - hint : hint + 1;
  let near = 0;
  let far = 1;
  while (far < room && precedes(items[start + hint + (isBeyond ? far : -far)]) === isBeyond) {
    near = far;
    far = 2 * far + 1;
  }
  far = Math.min(far, room);
  let low = isBeyond ? hint + near + 1 : hint - far + 1;
  let high = isBeyond ? hint + far : hint - near;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (precedes(items[start + middle])) low = middle + 1;
    else high = middle;
  }
  return high;
}

/** What is left of one run in a merge. It is used up from its front or, if `step` is -1, from its back. */
interface Side<T> {
  readonly items: readonly T[];
  next: number;
  left: number;
  /** The test for those of its items that come before one of the other side's. */
  readonly precedes: (rival: T) => (item: T) => boolean;
}

class Sorter<T> {
  private readonly runs: Stretch[] = [];
  private winsToGallop: number = GALLOP;

  constructor(
    private readonly items: T[],
    private readonly compare: Compare<T>,
  ) {}

  sort(): void {
    const { items, runs } = this;
    const shortest = Math.ceil(items.length / 2 ** Math.max(0, 26 - Math.clz32(items.length)));
    for (let start = 0; start < items.length; ) {
      const found = this.runAt(start);
      const length = Math.max(found, Math.min(shortest, items.length - start));
      for (let i = found; i < length; i++) this.insert(start, start + i);
      runs.push({ start, length });
      this.balance();
      start += length;
    }
    while (runs.length > 1) this.mergeNearTop();
  }

  /** The length of the run that begins here. One that descends is turned round. */
  private runAt(start: number): number {
    const { items, compare } = this;
    if (start + 1 === items.length) return 1;
    const descends = compare(items[start + 1], items[start]) < 0;
    let end = start + 2;
    while (end < items.length && compare(items[end], items[end - 1]) < 0 === descends) end++;
    for (let i = start, j = end - 1; descends && i < j; i++, j--) [items[i], items[j]] = [items[j], items[i]];
    return end - start;
  }

  private insert(start: number, place: number): void {
    const { items, compare } = this;
    const item = items[place];
    let low = start;
    let high = place;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(item, items[middle]) < 0) high = middle;
      else low = middle + 1;
    }
    for (let i = place; i > low; i--) items[i] = items[i - 1];
    items[low] = item;
  }

  /** The length of a run, counted from the newest. */
  private lengthAt(depth: number): number {
    return this.runs.at(-depth)?.length ?? Infinity;
  }

  /** Merges until each run is longer than the next two together. */
  private balance(): void {
    while (this.runs.length > 1) {
      const [first, second, third, fourth] = [1, 2, 3, 4].map((depth) => this.lengthAt(depth));
      if (third <= second + first || (this.runs.length > 3 && fourth <= third + second)) this.mergeNearTop();
      else if (second <= first) this.mergeAt(this.runs.length - 2);
      else return;
    }
  }

  private mergeNearTop(): void {
    this.mergeAt(this.runs.length - (this.lengthAt(3) < this.lengthAt(1) ? 3 : 2));
  }

  /** Merges a run with the next. The ends that are in place already stay there, and the shorter rest is copied out. */
  private mergeAt(index: number): void {
    const { items, compare, runs } = this;
    const [low, high] = [runs[index], runs[index + 1]];
    runs.splice(index, 2, { start: low.start, length: low.length + high.length });
    const lowPrecedes = (rival: T) => (item: T) => !(compare(rival, item) < 0);
    const highPrecedes = (rival: T) => (item: T) => compare(item, rival) < 0;
    const start = low.start + gallop(items, low, 0, lowPrecedes(items[high.start]));
    const lows = high.start - start;
    if (lows === 0) return;
    const highs = gallop(items, high, high.length - 1, highPrecedes(items[high.start - 1]));
    if (highs === 0) return;
    const end = high.start + highs;
    if (lows <= highs) {
      const copied = { items: items.slice(start, high.start), next: 0, left: lows, precedes: lowPrecedes };
      this.merge(copied, { items, next: high.start, left: highs, precedes: highPrecedes }, start, 1);
    } else {
      const copied = { items: items.slice(high.start, end), next: highs - 1, left: highs, precedes: highPrecedes };
      this.merge(copied, { items, next: high.start - 1, left: lows, precedes: lowPrecedes }, end - 1, -1);
    }
  }

  /** Fills the items from `target` on. The first comes from the side that stayed, and the last from the copied one. */
  private merge(copied: Side<T>, stayed: Side<T>, target: number, step: 1 | -1): void {
    const [low, high] = step > 0 ? [copied, stayed] : [stayed, copied];
    const isDecided = (): boolean => stayed.left === 0 || copied.left <= 1;
    const take = (side: Side<T>, count: number): number => {
      for (let i = 0; i < count; i++, target += step, side.next += step) this.items[target] = side.items[side.next];
      side.left -= count;
      return count;
    };
    /** Takes all of one side that goes before the other's next, and then that. Returns how many the first were. */
    const leap = (side: Side<T>, other: Side<T>): number => {
      const stretch = { start: step > 0 ? side.next : side.next - side.left + 1, length: side.left };
      const place = gallop(side.items, stretch, step > 0 ? 0 : side.left - 1, side.precedes(other.items[other.next]));
      const count = take(side, step > 0 ? place : side.left - place);
      if (!isDecided()) take(other, 1);
      return count;
    };
    take(stayed, 1);
    while (!isDecided()) {
      let winner: Side<T> | undefined;
      for (let wins = 0; wins < this.winsToGallop && !isDecided(); wins++) {
        const side = this.compare(high.items[high.next], low.items[low.next]) < 0 ? stayed : copied;
        if (side !== winner) wins = 0;
        winner = side;
        take(side, 1);
      }
      if (isDecided()) break;
      this.winsToGallop++;
      for (let longest = GALLOP; longest >= GALLOP && !isDecided(); ) {
        this.winsToGallop = Math.max(1, this.winsToGallop - 1);
        longest = leap(low, high);
        if (!isDecided()) longest = Math.max(longest, leap(high, low));
      }
      if (!isDecided()) this.winsToGallop++;
    }
    take(stayed, stayed.left);
    take(copied, copied.left);
  }
}

/** A sorted copy. As with `toSorted`, what is undefined comes last, and is not compared. */
export function sortedAsInNode<T>(items: readonly T[], compare: Compare<T>): T[] {
  const sorted: T[] = items.filter((item) => item !== undefined);
  new Sorter(sorted, compare).sort();
  while (sorted.length < items.length) sorted.push(undefined as T);
  return sorted;
}

/** From now on this worker's arrays sort as Node's do. */
export function sortAsInNode(): void {
  const { sort, toSorted } = Array.prototype;
  Object.assign(Array.prototype, {
    sort(this: unknown[], compare?: Compare<unknown>): unknown[] {
      if (typeof compare !== "function" || !Array.isArray(this)) return sort.call(this, compare);
      const sorted = sortedAsInNode(this, compare);
      for (let i = 0; i < sorted.length; i++) this[i] = sorted[i];
      return this;
    },
    toSorted(this: unknown[], compare?: Compare<unknown>): unknown[] {
      const isOurs = typeof compare === "function" && Array.isArray(this);
      return isOurs ? sortedAsInNode(this, compare) : toSorted.call(this, compare);
    },
  });
}
