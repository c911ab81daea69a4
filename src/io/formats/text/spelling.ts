import { abs, bitLength } from "../../../geometry/exact/bigint.js";
import { type Rational, rational } from "../../../geometry/exact/rational.js";

/** `scaled / 10^places`, without trailing zeros. */
export function withPoint(scaled: bigint, places: number): string {
  const digits = abs(scaled)
    .toString()
    .padStart(places + 1, "0");
  let end = digits.length;
  while (end > digits.length - places && digits[end - 1] === "0") end--;
  const decimals = digits.slice(digits.length - places, end);
  return `${scaled < 0n ? "-" : ""}${digits.slice(0, digits.length - places)}${decimals && `.${decimals}`}`;
}

/** A number as a decimal, if it has one that ends. */
export function finiteDecimal({ numerator, denominator }: Rational): string | undefined {
  if (denominator === 1n) return `${numerator}`;
  // A denominator made of twos and fives has fewer of each than it has bits.
  const most = bitLength(denominator);
  const power = 10n ** BigInt(most);
  return power % denominator === 0n ? withPoint(numerator * (power / denominator), most) : undefined;
}

const COORDINATE = /(?<=\()-?\d+\/[1-9]\d*(?=, )|(?<=, )-?\d+\/[1-9]\d*(?=\))/g;

/** A message with its points spelt as a file has them: a fraction stays one only if the file's text holds it. */
export function speltAsIn(text: string | undefined, message: string): string {
  return message.replace(COORDINATE, (fraction) =>
    text?.includes(fraction) ? fraction : (finiteDecimal(rational(fraction)) ?? fraction),
  );
}
