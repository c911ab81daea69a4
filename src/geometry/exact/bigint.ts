import { COST, countWork } from "../../support/work.js";

export type Sign = -1 | 0 | 1;

export function signOf(value: bigint): Sign {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function gcd(first: bigint, second: bigint): bigint {
  let a = abs(first);
  let b = abs(second);
  let steps = 0;
  for (; b !== 0n; steps++) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  countWork(COST.gcdStep * steps);
  return a;
}

/** The number of bits in |value|; 0 for 0. */
export function bitLength(value: bigint): number {
  const hex = abs(value).toString(16);
  return 4 * hex.length + 28 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** The largest integer not above num / den, for den > 0. */
export function floorDivide(num: bigint, den: bigint): bigint {
  const quotient = num / den;
  return num < 0n && quotient * den !== num ? quotient - 1n : quotient;
}

const SAFE = 2n ** 53n;

/** The double nearest to num / den, for den > 0. A subnormal result may be one unit off. */
export function quotientToNumber(num: bigint, den: bigint): number {
  const size = abs(num);
  if (size <= SAFE && den <= SAFE) return Number(num) / Number(den);
  countWork(COST.longQuotient);
  const shift = 66 + bitLength(den) - bitLength(size);
  const top = shift > 0 ? size << BigInt(shift) : size;
  const bottom = shift > 0 ? den : den << BigInt(-shift);
  const quotient = top / bottom;
  // The lowest bit records a remainder, so that the one rounding below breaks ties the right way.
  const rounded = Number(quotient * bottom === top ? quotient : quotient | 1n);
  if (rounded === 0) return 0;
  const half = shift >> 1;
  return (num < 0n ? -rounded : rounded) * 2 ** -half * 2 ** (half - shift);
}

/** Whether num / den is a double. It may answer no for one that is, never the reverse. */
export function isDouble(num: bigint, den: bigint): boolean {
  return num === 0n || (num <= SAFE && num >= -SAFE && den <= SAFE && (den & (den - 1n)) === 0n);
}
