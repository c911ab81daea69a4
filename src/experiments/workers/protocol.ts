import type { Configuration } from "../configuration.js";
import type { Outcome, Run } from "../run-record.js";

/** A run, or a rehearsal of it that prints nothing and whose result is dropped. */
export interface RunRequest {
  readonly kind: "run" | "rehearsal";
  readonly configuration: Configuration;
  readonly store: string;
  readonly instance: string;
  readonly class: string;
  readonly seed: number;
}

/** What a worker process is asked to do. */
export type Request =
  RunRequest | { readonly kind: "warm-up"; readonly configuration: Configuration; readonly seconds: number };

type Answer = "status" | "problem" | "lowerBound" | "upperBound" | "phases" | "rounds";

/** What came of a run. */
export interface Result extends Pick<Run, Answer | "outcome" | "seconds" | "cpuSeconds" | "peakMemory" | "error"> {
  /** As JSON. */
  readonly solution: string | null;
}

export type Reply =
  | { readonly kind: "started" }
  /** A worker is spent when it has changed in a way that the next run could notice. */
  | { readonly kind: "done"; readonly result?: Result; readonly isSpent: boolean }
  /** The run could not begin, through no fault of its solver. */
  | { readonly kind: "refused"; readonly message: string };

/** What the watchdog writes to standard error as it kills its process, before the outcome and the peak memory. */
export const VERDICT = "agplab watchdog:";

/** The places in the Int32Array that a worker shares with its watchdog. */
export const GAUGES = { millisecondsLeft: 0, peakKibibytes: 1 } as const;

/** The seconds after which a run that has not kept its time limit is hung. */
export function patienceFor(timeLimit: number): number {
  return timeLimit + Math.max(5, 0.1 * timeLimit);
}

export function failure(outcome: Outcome, error: string, seconds: number): Result {
  const answer = { problem: null, lowerBound: null, upperBound: null, phases: null, rounds: [], solution: null };
  return { outcome, status: "none", ...answer, seconds, cpuSeconds: null, peakMemory: null, error };
}
