import { refuseArgument } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { COST, countWork } from "../../support/work.js";
import { abs, floorDivide, gcd, quotientToNumber, type Sign, signOf } from "./bigint.js";

/**
 * Anything that names a rational: `3`, `0.1` (which is 1/10), `"91/3"`, `"1e-30"`, `7n`.
 * @example
 * const halves: RationalLike[] = [0.5, "1/2", "5e-1"];
 * halves.map(rational).join(); // "1/2,1/2,1/2"
 */
export type RationalLike = Rational | number | bigint | string;

/**
 * An exact fraction in lowest terms, with a positive denominator.
 * @example
 * rational("1/3").add(rational(0.5)).toString(); // "5/6"
 */
export class Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator: bigint = 1n) {
    if (typeof numerator !== "bigint" || typeof denominator !== "bigint")
      throw new InputError('new Rational takes two bigints, such as 1n and 3n; rational("1/3") takes text and numbers');
    countWork(COST.rational);
    if (denominator === 0n) throw new InputError(`${numerator}/0 has a zero denominator`);
    const common = denominator === 1n ? 1n : gcd(numerator, denominator) * BigInt(signOf(denominator));
    this.numerator = common === 1n ? numerator : numerator / common;
    this.denominator = common === 1n ? denominator : denominator / common;
  }

  add(other: Rational): Rational {
    const { numerator, denominator } = rational(other);
    return new Rational(this.numerator * denominator + numerator * this.denominator, this.denominator * denominator);
  }

  subtract(other: Rational): Rational {
    return this.add(rational(other).negate());
  }

  multiply(other: Rational): Rational {
    const { numerator, denominator } = rational(other);
    return new Rational(this.numerator * numerator, this.denominator * denominator);
  }

  divide(other: Rational): Rational {
    const { numerator, denominator } = rational(other);
    return new Rational(this.numerator * denominator, this.denominator * numerator);
  }

  negate(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  abs(): Rational {
    return new Rational(abs(this.numerator), this.denominator);
  }

  floor(): bigint {
    return floorDivide(this.numerator, this.denominator);
  }

  sign(): Sign {
    return signOf(this.numerator);
  }

  /** -1, 0 or 1 as this is below, equal to or above the other. */
  compare(other: Rational): Sign {
    const { numerator, denominator } = rational(other);
    return signOf(this.numerator * denominator - numerator * this.denominator);
  }

  equals(other: Rational): boolean {
    const { numerator, denominator } = rational(other);
    return this.numerator === numerator && this.denominator === denominator;
  }

  /** The nearest double. */
  toNumber(): number {
    return quotientToNumber(this.numerator, this.denominator);
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

/** The longest number we read, in characters, and the largest power of ten. Past them a short word costs minutes. */
export const NUMBER_LIMITS = { digits: 10_000, exponent: 5_000 } as const;

const FRACTION = /^([+-]?\d+)\/([+-]?\d+)$/;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

function parse(text: string): Rational {
  const shown = JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
  if (text.length > NUMBER_LIMITS.digits) {
    throw new InputError(`${shown} is longer than the limit of ${NUMBER_LIMITS.digits} digits`);
  }
  const fraction = FRACTION.exec(text);
  if (fraction) return new Rational(BigInt(fraction[1]), BigInt(fraction[2]));
  const [, sign, whole = "", decimals = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  if (whole + decimals === "") throw new InputError(`${shown} is not a number`);
  if (Math.abs(Number(exponent)) > NUMBER_LIMITS.exponent) {
    throw new InputError(`${shown} has an exponent beyond the limit of ±${NUMBER_LIMITS.exponent}`);
  }
  const digits = BigInt(sign + whole + decimals);
  const power = Number(exponent) - decimals.length;
  return power >= 0 ? new Rational(digits * 10n ** BigInt(power)) : new Rational(digits, 10n ** BigInt(-power));
}

/**
 * The rational that a number, a fraction or a decimal names. A decimal means what is written: 0.1 is 1/10.
 * @example
 * rational(0.1).toString(); // "1/10"
 */
export function rational(value: RationalLike): Rational {
  if (value instanceof Rational) return value;
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return new Rational(BigInt(value));
  if (typeof value === "object" && value !== null && !("toString" in value))
    refuseArgument("a number", "a number, a bigint, or text such as 1/3", value);
  return parse(String(value).trim());
}

/** The exact binary value of a finite double, where `rational` would take its shortest decimal. */
export function rationalOfDouble(value: number): Rational {
  if (!Number.isFinite(value)) throw new InputError(`${value} is not a finite number`);
  let scaled = value;
  let bits = 0n;
  for (; !Number.isInteger(scaled); bits += 8n) scaled *= 256;
  return new Rational(BigInt(scaled), 1n << bits);
}
