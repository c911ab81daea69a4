import { bitLength } from "../../geometry/exact/bigint.js";
import type { Rational } from "../../geometry/exact/rational.js";

const MOST_ZEROS = 8;

/** A number as people would type it, exactly: 2.5, 3e200 or 1/3. */
export function numberText(value: Rational): string {
  const { numerator, denominator } = value.abs();
  const places = bitLength(denominator);
  const scaled = numerator * 10n ** BigInt(places);
  if (numerator === 0n || scaled % denominator !== 0n) return `${value}`;
  const all = `${scaled / denominator}`;
  let length = all.length;
  while (all[length - 1] === "0") length--;
  const text = decimalText(all.slice(0, length), all.length - places);
  return text.length > 2 * `${value}`.length + 2 ? `${value}` : `${value.sign() < 0 ? "-" : ""}${text}`;
}

/** Digits with the decimal point this many places after their start. */
function decimalText(digits: string, point: number): string {
  if (point > digits.length + MOST_ZEROS || point < -MOST_ZEROS)
    return `${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}e${point - 1}`;
  if (point <= 0) return `0.${"0".repeat(-point)}${digits}`;
  return point >= digits.length ? digits.padEnd(point, "0") : `${digits.slice(0, point)}.${digits.slice(point)}`;
}
