// How much of each long sweep runs. `npm test` runs a tenth, .ci/run all of it, and `AGPLAB_SWEEP=10 npm test` ten times
// as much. The seeds are fixed, so a longer sweep begins with the cases of a shorter one.
import { test } from "vitest";

const SHARE = Number(process.env.AGPLAB_SWEEP ?? 0.1);
if (!(SHARE > 0)) throw new Error(`AGPLAB_SWEEP must be a positive number, not "${process.env.AGPLAB_SWEEP}"`);

export const isFullSweep = SHARE >= 1;

/** In place of `test`, for one long case that cannot be cut. It runs only in a full sweep. */
export const longTest = test.runIf(isFullSweep);

/** How many cases to try now, of a sweep that has `count` in full: `{ numRuns: sweep(300) }`. */
export const sweep = (count: number) => Math.ceil(count * SHARE);

/** The cases to try now, evenly spread from the first on: `test.each(sweepOver(cases))(…)`. */
export function sweepOver<Case>(cases: readonly Case[]): Case[] {
  const count = Math.min(cases.length, sweep(cases.length));
  return Array.from({ length: count }, (_, i) => cases[Math.floor((i * cases.length) / count)]);
}
