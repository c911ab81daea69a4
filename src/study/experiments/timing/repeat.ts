import type { Result } from "../result.js";
import { balancedOrder } from "./order.js";
import type { Timings } from "./timings.js";

/** Seconds. A block is repeated if one of its runs is shorter than this, and for about this long for each. */
const SHORT = 0.5;
/** Runs within this factor of the quickest are its rivals. They are timed equally often, and so are equally warm. */
const RIVALRY = 4;
/** Seconds. No longer run is ever repeated. */
export const LONGEST_REPEATED = RIVALRY * SHORT;
const FEWEST_TIMINGS = 3;

/** A finished run that may be timed again. */
export interface Repeatable {
  readonly timings: Timings;
  /** Undefined if it was interrupted. */
  readonly again: () => Promise<Result | undefined>;
}

function wantingMore(runs: readonly Repeatable[], most: number): Repeatable[] {
  const able = runs.filter(({ timings }) => timings.isRepeatable);
  const secondsOf = ({ timings }: Repeatable): number => timings.typical.seconds;
  const [quickest] = able.toSorted((a, b) => secondsOf(a) - secondsOf(b));
  if (!quickest || secondsOf(quickest) >= SHORT || able.every(({ timings }) => timings.isSteady)) return [];
  return able.filter((one) => {
    const { count } = one.timings;
    const pacemaker = secondsOf(one) < RIVALRY * secondsOf(quickest) ? quickest : one;
    return count < most && (count < FEWEST_TIMINGS || pacemaker.timings.totalSeconds < SHORT);
  });
}

/** Times a block's short runs in turn until all are steady, their time is spent, or each has `most` timings. */
export async function repeatUntilSteady(runs: readonly Repeatable[], block: number, most: number): Promise<void> {
  for (let lap = 1; ; lap++) {
    const next = wantingMore(runs, most);
    if (next.length === 0) return;
    for (const { timings, again } of balancedOrder(next, block + lap)) timings.add(await again());
  }
}
