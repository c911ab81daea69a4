import { seededRandom, shuffled } from "../../../support/random.js";

/**
 * The order of some runs in one of many turns. Any `length` turns from a multiple of `length` on are a Latin square,
 * in which each has each place once. The squares after the first are shuffled, so that none always follows the same other.
 */
export function balancedOrder<T>(runs: readonly T[], turn: number): T[] {
  const square = Math.floor(turn / runs.length);
  const order = square === 0 ? runs : shuffled(runs, seededRandom(square));
  const start = turn % runs.length;
  return [...order.slice(start), ...order.slice(0, start)];
}
