import { errorFunction, sum } from "simple-statistics";

/** Up to this many differences the p-value is exact, at a cost that is cubic in their number. */
const MOST_FOR_EXACT = 400;

/** Sizes this close are tied: log(2/1) and log(1/2), say, need not be exact opposites in doubles. */
const TIE = 1e-12;

/** Twice the ranks of ascending sizes. Ties share their mean rank, and doubling keeps that whole. */
function doubledRanks(sizes: readonly number[]): number[] {
  const ranks: number[] = [];
  while (ranks.length < sizes.length) {
    const first = ranks.length;
    let last = first;
    while (last + 1 < sizes.length && sizes[last + 1] - sizes[first] <= TIE) last++;
    while (ranks.length <= last) ranks.push(first + last + 2);
  }
  return ranks;
}

/** The chance that the ranks whose coins come up heads sum to `most` or less. */
function exactTail(ranks: readonly number[], most: number): number {
  const chances = new Float64Array(most + 1);
  chances[0] = 1;
  for (const rank of ranks) {
    for (let total = most; total >= 0; total--) {
      chances[total] = (chances[total] + (total >= rank ? chances[total - rank] : 0)) / 2;
    }
  }
  return chances.reduce((a, b) => a + b);
}

function normalTail(ranks: readonly number[], most: number): number {
  const z = (sum([...ranks]) / 2 - most) / Math.sqrt(sum(ranks.map((rank) => rank ** 2)) / 4);
  return Math.max(Number.EPSILON, 1 - errorFunction(z / Math.SQRT2)) / 2;
}

/** The two-sided p-value of Wilcoxon's signed-rank test that differences are symmetric about 0. Zeros are left out. */
export function signedRankTest(differences: readonly number[]): number {
  const sorted = differences.filter((d) => Math.abs(d) > TIE).sort((a, b) => Math.abs(a) - Math.abs(b));
  const ranks = doubledRanks(sorted.map(Math.abs));
  const positive = sum(ranks.filter((_, i) => sorted[i] > 0));
  const smaller = Math.min(positive, sum(ranks) - positive);
  return Math.min(1, 2 * (ranks.length <= MOST_FOR_EXACT ? exactTail : normalTail)(ranks, smaller));
}
