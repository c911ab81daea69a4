import { askConditions } from "./conditions/index.js";
import type { SolvedProblem } from "./problem.js";

/** A share in per cent, rounded down, so that only all of it reads 100%. */
export function percent(share: number, decimals: number = 2): string {
  const scale = 10 ** decimals;
  return `${Math.floor(Math.round(share * 1e9) / (1e7 / scale)) / scale}%`;
}

/** What sets a problem apart from the classic ones, as one phrase for each condition. */
export function conditionsInWords(problem: Partial<SolvedProblem>): string[] {
  const phrases = askConditions(problem, (condition, value) => condition.inWords?.(value));
  const { fading } = problem;
  const ends = fading?.radius === undefined ? "" : `, and ends at ${fading.radius}`;
  return fading ? [...phrases, `light fades with α = ${fading.alpha}${ends}`] : phrases;
}

/** A value in six digits at most, which is enough to read. */
export function valueInWords(value: number): string {
  if (value === Number.POSITIVE_INFINITY) return "infinite";
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}
