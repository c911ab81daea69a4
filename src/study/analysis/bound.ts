import type { Duel } from "./head-to-head.js";
import type { Interval } from "./statistics/bootstrap.js";

/**
 * What a speedup with unsolved runs says of the one that no limit would give. That is `at most` as high if only the solver
 * failed, and `at least` as high if only the baseline did. If each failed somewhere, it may lie `either way`.
 */
export type Bound = "at most" | "at least" | "either way";

export function boundOf(duels: readonly Duel[]): Bound | null {
  const mayBeLower = duels.some((duel) => duel.solverFailed);
  const mayBeHigher = duels.some((duel) => duel.baselineFailed);
  if (mayBeLower) return mayBeHigher ? "either way" : "at most";
  return mayBeHigher ? "at least" : null;
}

/** A speedup's interval, open on each side that its bound leaves open. Verdicts rest on this one. */
export function widened({ low, high }: Interval, bound: unknown): Interval {
  if (low === null || high === null) return { low, high };
  return {
    low: bound === "at most" || bound === "either way" ? 0 : low,
    high: bound === "at least" || bound === "either way" ? Infinity : high,
  };
}
