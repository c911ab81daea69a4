/*
 * A measure of effort without a clock. Each costly loop counts what it did, weighted so that one unit takes about a
 * nanosecond. The count depends only on the course of the computation, so it is the same on every machine. Like the clock,
 * it belongs to the thread: to measure something, read it before and after.
 */

export { COST } from "./work-costs.js";

/** About so much work is done in a second. */
export const WORK_PER_SECOND = 1e9;

const total = new Float64Array(1);
/** The part of the total that does not belong to the computation whose turn it is. */
const ofOthers = new Float64Array(1);

/** Adds a whole number of units. */
export function countWork(units: number): void {
  total[0] += units;
}

export function workSoFar(): number {
  return total[0];
}

/** Like `workSoFar`, but it stands still during `whileOthersWork`. */
export function ownWork(): number {
  return total[0] - ofOthers[0];
}

/** Waits for something, and then for a turn of the event loop that is the caller's alone. */
export async function whileOthersWork<T>(waiting: Promise<T>): Promise<T> {
  const own = ownWork();
  try {
    return await waiting;
  } finally {
    await new Promise((resume) => (globalThis.setImmediate ?? setTimeout)(resume));
    ofOthers[0] = total[0] - own;
  }
}

/**
 * Does something without counting it. Whatever fills a cache that outlives a solve goes here, such as a gallery's mesh:
 * counted, it would make the first solve of a gallery differ from the second.
 */
export function uncounted<T>(work: () => T): T {
  const before = total[0];
  try {
    return work();
  } finally {
    total[0] = before;
  }
}

/** The meters that have started and not stopped. */
const running = new Set<WorkMeter>();

/** For work that was cut off, and will never stop its meter. */
export function forgetMeters(): void {
  running.clear();
}

/** Measures some work that lets others run in between. The count is the thread's, so two at once spoil each other. */
export class WorkMeter {
  private readonly start: number = workSoFar();
  private isAlone: boolean = running.size === 0;

  constructor() {
    for (const other of running) other.isAlone = false;
    running.add(this);
  }

  /** The work so far, or nothing if another meter has run meanwhile. */
  get reading(): number | undefined {
    return this.isAlone ? workSoFar() - this.start : undefined;
  }

  stop(): void {
    running.delete(this);
  }
}
