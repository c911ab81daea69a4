/** Holm's correction of p-values for having made all these tests together. A null is no test. */
export function holmCorrected(values: readonly (number | null)[]): (number | null)[] {
  const tests = values.flatMap((p, i) => (p === null ? [] : [{ p, i }])).sort((a, b) => a.p - b.p);
  const corrected = [...values];
  let floor = 0;
  for (const [rank, { p, i }] of tests.entries()) {
    floor = Math.max(floor, Math.min(1, p * (tests.length - rank)));
    corrected[i] = floor;
  }
  return corrected;
}
