import type { Solution } from "../../problem/solution.js";
import { isRecord } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { NO_ANSWER, type Outcome, type Run } from "./run-record.js";

type Answer =
  | keyof typeof NO_ANSWER
  | "value"
  | "valueBound"
  | "share"
  | "shareBound"
  | "gaveUp"
  | "floatingPointBound"
  | "numbers"
  | "checked";
type Usage = "seconds" | "repeats" | "cpuSeconds" | "work" | "peakMemory";

/** What came of a run. */
export interface Result extends Pick<Run, Answer | Usage | "outcome" | "error" | "stack" | "inputs"> {
  /** As JSON. */
  readonly solution: string | null;
  /** The part of its seconds in which it waited for a processor. */
  readonly waited?: number;
}

const OUTCOMES: ReadonlyMap<Solution["ended"], Outcome> = new Map([
  ["time-limit", "time-limit"],
  ["interrupted", "time-limit"],
  ["work-limit", "work-limit"],
]);

export function failure(outcome: Outcome, error: string, seconds: number): Result {
  return { outcome, ...NO_ANSWER, seconds, cpuSeconds: null, peakMemory: null, error, solution: null };
}

/** This works out the exact coordinates of the solution's points. A run's count of work includes that, so read it afterwards. */
export function resultOf(solution: Solution, seconds: number): Result {
  const { status, ended, problem, lowerBound, upperBound, guards, phases, rounds = [] } = solution ?? {};
  const isBound = (bound: number): boolean => Number.isFinite(bound) || (bound === Infinity && !!problem?.variant);
  const hasBounds = isBound(lowerBound) && isBound(upperBound);
  if (!hasBounds || !Array.isArray(guards) || !["optimal", "feasible"].includes(status)) {
    throw new InputError("the solver must return a solution, with status, lowerBound, upperBound and guards");
  }
  if (!Array.isArray(rounds) || rounds.some((round) => !isRecord(round)))
    throw new InputError("a solution's rounds must be a list of objects");
  const outcome = OUTCOMES.get(ended) ?? "finished";
  const kind = solution.weights ? { ...problem, fractional: true as const } : problem;
  const answer = { status, problem: kind ?? null, lowerBound, upperBound, phases: phases ?? null, rounds };
  const { value, valueBound, share, shareBound, gaveUp, floatingPointBound } = solution;
  const usage = { seconds, cpuSeconds: null, peakMemory: null };
  return {
    outcome,
    ...answer,
    ...(problem?.variant && { value, valueBound }),
    share,
    shareBound,
    gaveUp,
    floatingPointBound,
    ...usage,
    error: null,
    solution: `${JSON.stringify(solution)}\n`,
  };
}
