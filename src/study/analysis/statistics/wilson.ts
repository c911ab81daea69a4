/** The normal distribution's 97.5% point. */
const Z = 1.959963984540054;

/** Wilson's 95% interval for a share of so many trials. Unlike the textbook one, it has a width at 0 and at 1. */
export function wilsonInterval(share: number, trials: number): { low: number; high: number } {
  const weight = Z ** 2 / trials;
  const middle = (share + weight / 2) / (1 + weight);
  const reach = Math.sqrt(weight * share * (1 - share) + weight ** 2 / 4) / (1 + weight);
  return { low: share === 0 ? 0 : middle - reach, high: share === 1 ? 1 : middle + reach };
}
