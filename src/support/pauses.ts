import type { Budget } from "./budget.js";
import { COST, countWork } from "./work.js";

/**
 * Long work that pauses often. One caller runs it at once, and another lets the event loop run in the pauses. Work that
 * does not count itself yields how many numbers it has visited since the last pause, so that a caller can ration it.
 */
export type Pausable<Result = void> = Generator<number | undefined, Result, void>;

/** Does some work up to its next pause, and counts the visits that it reports. */
export function resume<Result>(work: Pausable<Result>): IteratorResult<number | undefined, Result> {
  const step = work.next();
  if (!step.done && step.value !== undefined) countWork(COST.proofVisit * Math.round(step.value));
  return step;
}

/** The result of some work. `check` is called in each pause, and may throw to end it. */
export function atOnce<Result>(work: Pausable<Result>, check: () => void = () => {}): Result {
  for (;;) {
    const step = resume(work);
    if (step.done) return step.value;
    check();
  }
}

/** The result of work that watches the budget itself, and ends early with what it has. A timer can abort the budget. */
export async function breathing<Result>(
  work: Pausable<Result>,
  budget: Budget,
  check: () => void = () => {},
): Promise<Result> {
  for (;;) {
    const step = resume(work);
    if (step.done) return step.value;
    await budget.breathe();
    check();
  }
}

/** The same for work that has no partial result. Throws `OutOfTime` if the budget ends first. */
export function inTime<Result>(work: Pausable<Result>, budget: Budget): Promise<Result> {
  return breathing(work, budget, budget.check);
}

/** Does the numbers below `count` in ranges of `size`, with a pause between two. The loop itself stays a plain, fast one. */
export function* inRanges(count: number, size: number, work: (first: number, end: number) => void): Pausable {
  for (let first = 0; first < count; first += size) {
    if (first > 0) yield;
    work(first, Math.min(count, first + size));
  }
}

/** Like `items.map(change)`, with a pause after every `size` items. */
export function* mapped<Item, Result>(
  items: readonly Item[],
  change: (item: Item, index: number) => Result,
  size: number = 16,
): Pausable<Result[]> {
  const results: Result[] = [];
  yield* inRanges(items.length, size, (first, end) => {
    for (let i = first; i < end; i++) results.push(change(items[i], i));
  });
  return results;
}
