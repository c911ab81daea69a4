import type { Progress } from "../solvers/run.js";
import type { Solution } from "../solvers/solution.js";

const SECONDS_BETWEEN_REPORTS = 1;

function shown(bound: number): string {
  return Number.isInteger(bound) ? `${bound}` : bound.toFixed(4);
}

/** Reports on standard error, once a second at most. */
export function progressReporter(): (progress: Progress) => void {
  let last = 0;
  return ({ round, seconds, lowerBound, upperBound, witnesses }) => {
    if (seconds - last < SECONDS_BETWEEN_REPORTS) return;
    last = seconds;
    console.error(
      `${seconds.toFixed(1)} s, round ${round}: bounds ${shown(lowerBound)}..${shown(upperBound)}, ${witnesses} witnesses`,
    );
  };
}

export function summary({
  problem,
  status,
  ended,
  lowerBound,
  upperBound,
  guards,
  weights,
  witnesses,
  seconds,
}: Solution): string {
  const count = `${guards.length} ${problem.guards} guard${guards.length === 1 ? "" : "s"}`;
  const total = weights ? ` of total weight ${shown(upperBound)}` : "";
  const why = { finished: "", "time-limit": " (stopped at the time limit)", interrupted: " (interrupted)" }[ended];
  return [
    `${status}: ${count}${total} cover${guards.length === 1 ? "s" : ""} the ${problem.cover}`,
    `lower bound ${shown(lowerBound)}, from ${witnesses.length} witness${witnesses.length === 1 ? "" : "es"}`,
    `${seconds.toFixed(2)} s${why}`,
  ].join("\n");
}
