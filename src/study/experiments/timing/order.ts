import { seededRandom, shuffled } from "../../../support/random.js";

/**
 * The order of some contestants in one of many turns. Any `length` turns from a multiple of `length` on are a Latin square,
 * in which each has each place once. The squares after the first are shuffled, so that none always follows the same other.
 */
export function balancedOrder<T>(contestants: readonly T[], turn: number): T[] {
  const square = Math.floor(turn / contestants.length);
  const order = square === 0 ? contestants : shuffled(contestants, seededRandom(square));
  const start = turn % contestants.length;
  return [...order.slice(start), ...order.slice(0, start)];
}
