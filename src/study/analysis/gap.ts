// The gap between a run's bounds as time goes by. It compares runs that never close it.
import type { Run } from "../experiments/run-record.js";

/** From this moment on, the bounds are so far apart: a share of the upper one. */
export interface GapStep {
  readonly seconds: number;
  readonly gap: number;
}

type Course = Pick<Run, "rounds" | "seconds" | "lowerBound" | "upperBound" | "shareBound" | "outcome" | "timeLimit">;

/** At most 1, also for a defined problem, whose bounds may be negative or infinite. */
function gapBetween(lowerBound: number, upperBound: number): number {
  if (upperBound === lowerBound) return 0;
  const gap = Math.abs(upperBound - lowerBound) / Math.max(Math.abs(upperBound), Math.abs(lowerBound));
  return Number.isNaN(gap) ? 1 : Math.min(gap, 1);
}

/** It is 1 until the first round ends. A run has no steps if it failed, or if it seeks a share and not the fewest guards. */
export function gapSteps({ rounds, seconds, lowerBound, upperBound, shareBound }: Course): GapStep[] {
  if (lowerBound === null || upperBound === null || shareBound !== undefined) return [];
  // Rounds are timed by the clock, and the run without its waits for a processor.
  const scale = Math.min(1, seconds / (rounds.at(-1)?.seconds || seconds)) || 0;
  return [
    { seconds: 0, gap: 1 },
    ...rounds.map((round) => ({ seconds: scale * round.seconds, gap: gapBetween(round.lowerBound, round.upperBound) })),
    { seconds, gap: gapBetween(lowerBound, upperBound) },
  ];
}

/** The area under the gap, in seconds. A run that ended by itself keeps its last gap until its time limit. */
export function gapIntegral(run: Course): number | null {
  const steps = gapSteps(run);
  if (steps.length === 0) return null;
  const end = run.outcome === "work-limit" ? run.seconds : Math.max(run.seconds, run.timeLimit);
  return steps.reduce((area, { seconds, gap }, i) => area + gap * ((steps[i + 1]?.seconds ?? end) - seconds), 0);
}
