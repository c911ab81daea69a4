import type { Progress, Solution } from "../problem/solution.js";
import { idealValue, type Variant } from "../problem/variant.js";
import { conditionsInWords, percent, valueInWords } from "../problem/words.js";
import { counted } from "../support/messages.js";

const SECONDS_BETWEEN_REPORTS = 1;

const ENDINGS: Record<Solution["ended"], string> = {
  finished: "",
  "time-limit": " (stopped at the time limit)",
  "work-limit": " (stopped at the work limit)",
  interrupted: " (interrupted)",
};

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

function conditions(problem: Solution["problem"]): string[] {
  const isHeuristic = problem.fading && problem.guards === "point" && !problem.positions;
  return [...conditionsInWords(problem), ...(isHeuristic ? ["with free positions this method is a heuristic"] : [])];
}

/** Such as "the area", or "99.9% of the walls". */
export function coveredInWords({ cover }: Solution["problem"], share: number = 1): string {
  return share === 1 ? `the ${cover}` : `${percent(share, 3)} of the ${cover}`;
}

/** Such as "chromatic, colours: 3". */
export function worthInWords({ name, measure }: Variant, value: number): string {
  return `${name}, ${measure}: ${valueInWords(value)}`;
}

function valueBoundInWords(variant: Variant, { value = 0, valueBound = 0, status }: Solution): string {
  const worth = worthInWords(variant, value);
  if (status === "optimal") return `${worth}, and no guards do better`;
  if (valueBound === idealValue(variant)) return `${worth}, and no bound is known`;
  return `${worth}, and the optimum is at ${variant.goal === "least" ? "least" : "most"} ${valueInWords(valueBound)}`;
}

function boundInWords(solution: Solution): string {
  if (solution.problem.variant) return valueBoundInWords(solution.problem.variant, solution);
  const { lowerBound, witnesses, tiles, share = 1, shareBound, floatingPointBound } = solution;
  if (shareBound !== undefined && share < 1)
    return shareBound < 1 ? `so many guards cover at most a share of ${shareBound}` : "no bound on the share is known";
  const points = tiles ? counted(witnesses.length, "tile") : counted(witnesses.length, "witness", "witnesses");
  const source = solution.share !== undefined && witnesses.length === 0 ? "the most that one guard can cover" : points;
  return `lower bound ${shown(lowerBound)}, from ${source}${floatingPointBound ? ", by HiGHS in floating point" : ""}`;
}

export function summary(solution: Solution): string {
  const { problem, status, ended, lowerBound, upperBound, guards, weights, share, gaveUp, seconds } = solution;
  const total = weights ? ` of total weight ${shown(upperBound)}` : "";
  const hasGap = weights && status === "feasible" && lowerBound > 0;
  const gap = hasGap ? `; the gap is ${(100 * (upperBound / lowerBound - 1)).toPrecision(2)}%` : "";
  return [
    `${status}: ${counted(guards.length, `${problem.guards} guard`)}${total} cover${guards.length === 1 ? "s" : ""} ${coveredInWords(problem, share)}`,
    ...conditions(problem),
    `${boundInWords(solution)}${gap}`,
    ...(gaveUp ? [`gave up: ${gaveUp}`] : []),
    `${seconds.toFixed(2)} s${ENDINGS[ended]}`,
  ].join("\n");
}
