/** An AVP whose constraint the LP's solution violates, with the guards or witnesses in use that see it. */
export interface Violation<Place> {
  readonly place: Place;
  readonly amount: number;
  readonly seenBy: ArrayLike<number>;
}

export const SEPARATORS = ["most-violated", "all-avps", "greedy", "avp-edges"] as const;
export type Separator = (typeof SEPARATORS)[number];

/** Rows, or columns, that share nothing with a more violated one. Among equals, those with a large support go first. */
function independent<Place>(sorted: readonly Violation<Place>[]): Violation<Place>[] {
  const taken = new Set<number>();
  return sorted.filter(({ seenBy }) => {
    const seers = Array.from(seenBy);
    if (seers.some((seer) => taken.has(seer))) return false;
    for (const seer of seers) taken.add(seer);
    return true;
  });
}

/** The places that get a new witness or guard, the most violated first. */
export function choosePlaces<Place>(separator: Separator, violations: readonly Violation<Place>[]): Place[] {
  const sorted = violations.toSorted((a, b) => b.amount - a.amount || b.seenBy.length - a.seenBy.length);
  const chosen =
    separator === "most-violated" ? sorted.slice(0, 1) : separator === "greedy" ? independent(sorted) : sorted;
  return chosen.map(({ place }) => place);
}
