import { Budget } from "../../support/budget.js";
import { interruptible } from "../../support/interrupt.js";
import { type OptionSpec, SIGNAL_SPEC } from "../../support/option-spec.js";

/** When work on a set cover must end. */
export interface CoverLimits {
  /** In seconds. */
  readonly timeLimit?: number;
  /** Ends the search early. */
  readonly signal?: AbortSignal;
  /** @internal Instead of `timeLimit` and `signal`. */
  readonly budget?: Budget;
}

export const LIMIT_SPECS: Readonly<Record<keyof CoverLimits, OptionSpec>> = {
  timeLimit: { kind: "number", least: 0 },
  signal: SIGNAL_SPEC,
  budget: { kind: "object" },
};

/** Does some work within the limits. Ctrl-C and a notebook's Stop end it too. */
export function withinLimits<T>(limits: CoverLimits, work: (budget: Budget) => Promise<T>): Promise<T> {
  const { budget, timeLimit, signal } = limits;
  return budget ? work(budget) : interruptible(signal, (stop) => work(new Budget(timeLimit, stop)));
}
