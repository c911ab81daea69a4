import type { Axes } from "../../../../geometry/polygon/axes.js";
import type { Finding, Part } from "../../checks/check-claim.js";
import type { Result } from "../../result.js";
import type { Configuration } from "../configuration.js";

/** Where a worker finds a gallery. */
export interface StoredGallery {
  readonly store: string;
  readonly instance: string;
  readonly axes?: Axes;
}

/** A run. A rerun, which takes its place, prints nothing. A repeat only times it, and returns no solution either. */
export interface RunRequest {
  readonly kind: "run" | "rerun" | "repeat";
  readonly configuration: Configuration;
  readonly gallery: StoredGallery;
  readonly seed: number;
}

export interface CheckRequest {
  readonly kind: "check";
  /** It has the definition of a user's problem. */
  readonly configuration: Configuration;
  readonly gallery: StoredGallery;
  /** As JSON. */
  readonly solution: string;
  readonly part: Part;
  readonly timeLimit: number;
}

/** What a worker process is asked to do. */
export type Request =
  | RunRequest
  | CheckRequest
  | { readonly kind: "warm-up"; readonly configuration: Configuration; readonly seconds: number };

/** What came of a request. A warm-up that went well has neither a result nor a finding. */
export interface Report {
  readonly result?: Result;
  readonly finding?: Finding;
  /** Whether the worker has changed in a way that a solver could notice. */
  readonly isSpent?: boolean;
  /** Whether it holds so much memory that the next run's peak would be blurred. */
  readonly hasGrown?: boolean;
}

export type Reply =
  | { readonly kind: "started" }
  /** The run has read this. */
  | { readonly kind: "input"; readonly name: string; readonly value: string }
  | { readonly kind: "done"; readonly report: Report }
  /** The run could not begin, through no fault of its solver. */
  | { readonly kind: "refused"; readonly message: string };

/** What the watchdog writes to standard error as it kills its process, before the outcome and the peak memory. */
export const VERDICT = "agplab watchdog:";

/** The places in the Int32Array that a worker shares with its watchdog. */
export const GAUGES = { millisecondsLeft: 0, peakKibibytes: 1, millisecondsAsleep: 2, allowances: 3 } as const;

/** The processor seconds after which a run that has not kept its time limit is hung. */
export function patienceFor(timeLimit: number): number {
  return timeLimit + Math.max(5, 0.1 * timeLimit);
}
