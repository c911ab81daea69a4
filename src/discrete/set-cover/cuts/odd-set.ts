import { COST, countWork } from "../../../support/work.js";

/**
 * An odd number of rows, as the constraint Σ ceil(c / 2) x ≥ (size + 1) / 2, where c counts the set's rows that a column
 * covers. Every whole cover meets it, whatever columns there are. A single row's set is that row's own constraint.
 */
export type OddSet = readonly number[];

export function rightSide(set: OddSet): number {
  return (set.length + 1) / 2;
}

/** Given lists that each name an index once: ceil(c / 2) for each index that c of them name. */
export function halvedCounts(lists: Iterable<ArrayLike<number>>): Map<number, number> {
  const counts = new Map<number, number>();
  for (const list of lists) for (let i = 0; i < list.length; i++) counts.set(list[i], (counts.get(list[i]) ?? 0) + 1);
  for (const [index, count] of counts) if (count > 1) counts.set(index, Math.ceil(count / 2));
  countWork(COST.cutCoefficient * counts.size);
  return counts;
}
