import { quantile, sampleWithReplacement } from "simple-statistics";
import { seededRandom } from "../../../support/random.js";

const RESAMPLES = 2000;

/** With fewer values than this, a percentile interval is far narrower than 95% and would mislead. */
const FEWEST_VALUES = 3;

export interface Interval {
  readonly low: number | null;
  readonly high: number | null;
}

/** The 95% percentile interval of a statistic. It is seeded, so the same values give the same interval. */
export function bootstrapInterval<T>(values: readonly T[], statistic: (sample: T[]) => number): Interval {
  if (values.length < FEWEST_VALUES) return { low: null, high: null };
  const random = seededRandom(1);
  const pool = [...values];
  const resampled = (): number => statistic(sampleWithReplacement(pool, pool.length, random));
  const estimates = Array.from({ length: RESAMPLES }, resampled).filter(Number.isFinite);
  const [low, high] = quantile(estimates, [0.025, 0.975]);
  return { low, high };
}
