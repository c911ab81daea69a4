import { bitLength } from "../../../../geometry/exact/bigint.js";
import { NUMBER_LIMITS, type Rational, type RationalLike, rational } from "../../../../geometry/exact/rational.js";
import { checkTokens } from "../../../../geometry/floor/limits.js";
import { InputError } from "../../../../support/input-error.js";
import { quoted } from "../../../../support/messages.js";

/** SVG's `matrix(a b c d e f)`, exactly. */
export type Matrix = readonly Rational[];
export type Pair = readonly [Rational, Rational];

export const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/;

export function matrix(...entries: RationalLike[]): Matrix {
  return entries.map(rational);
}

export const IDENTITY = matrix(1, 0, 0, 1, 0, 0);

export function translation(x: RationalLike, y: RationalLike): Matrix {
  return matrix(1, 0, 0, 1, x, y);
}

export function apply(m: Matrix, [x, y]: Pair): Pair {
  if (m === IDENTITY) return [x, y];
  return [m[0].multiply(x).add(m[2].multiply(y)).add(m[4]), m[1].multiply(x).add(m[3].multiply(y)).add(m[5])];
}

/** First `inner`, then `outer`. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  if (inner === IDENTITY) return outer;
  const linear = outer.slice(0, 4).concat(IDENTITY.slice(4));
  const product = [linear, linear, outer].flatMap((m, i) => apply(m, [inner[2 * i], inner[2 * i + 1]]));
  if (product.some((entry) => bitLength(entry.numerator) + bitLength(entry.denominator) > NUMBER_LIMITS.digits)) {
    throw new InputError(`the transforms multiply to numbers beyond the limit of ${NUMBER_LIMITS.digits} bits`);
  }
  return product;
}

/** A list such as `points` and `viewBox` hold. */
export function numbersOf(text: string): Rational[] {
  const numbers = new RegExp(NUMBER, "g");
  checkTokens(text, numbers);
  if (/[^\s,]/.test(text.replace(numbers, ""))) throw new InputError(`${quoted(text)} is not a list of numbers`);
  return Array.from(text.matchAll(numbers), ([word]) => rational(word));
}

/** To 14 places, which is exact wherever the true value is rational. */
function trigonometric(of: (radians: number) => number, degrees: Rational): Rational {
  return rational(of(((degrees.toNumber() % 360) * Math.PI) / 180).toFixed(14));
}

export function rotation(degrees: Rational): Matrix {
  if (degrees.sign() === 0) return IDENTITY;
  const [cos, sin] = [trigonometric(Math.cos, degrees), trigonometric(Math.sin, degrees)];
  return matrix(cos, sin, sin.negate(), cos, 0, 0);
}

/** `a b c d`, in doubles. */
export function linearPart(m: Matrix): number[] {
  return m.slice(0, 4).map((entry) => entry.toNumber());
}

function step(name: string, values: readonly Rational[]): Matrix | undefined {
  const [first, second, third] = values;
  switch (`${name.toLowerCase()} ${values.length}`) {
    case "matrix 6":
      return values;
    case "translate 1":
    case "translate 2":
      return translation(first, second ?? 0);
    case "scale 1":
    case "scale 2":
      return matrix(first, 0, 0, second ?? first, 0, 0);
    case "rotate 1":
      return rotation(first);
    case "rotate 3":
      return [translation(second, third), rotation(first), translation(second.negate(), third.negate())].reduce(
        compose,
      );
    case "skewx 1":
      return matrix(1, 0, trigonometric(Math.tan, first), 1, 0, 0);
    case "skewy 1":
      return matrix(1, trigonometric(Math.tan, first), 0, 1, 0, 0);
    default:
      return undefined;
  }
}

export function parseTransform(text: string): Matrix {
  const parts = text.trim() === "none" ? [""] : text.split(")");
  if (parts.pop()?.trim()) throw new InputError(`${quoted(text)} is not a transform`);
  return parts.reduce((outer, part) => {
    const [, name = "", values = ""] = /^[\s,]*(\w+)\s*\((.*)$/s.exec(part) ?? [];
    const inner = step(name, numbersOf(values));
    if (!inner) throw new InputError(`${quoted(`${part.trim()})`)} is not a transform`);
    return compose(outer, inner);
  }, IDENTITY);
}
