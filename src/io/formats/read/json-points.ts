import { Point, point } from "../../../geometry/exact/point.js";
import { Rational, type RationalLike, rational } from "../../../geometry/exact/rational.js";
import { checkVertices } from "../../../geometry/floor/limits.js";
import { ringName } from "../../../geometry/polygon/faults.js";
import { InputError } from "../../../support/input-error.js";
import { at, placed } from "../../../support/messages.js";
import { described, digitsOf, isObject, listOf } from "../text/json.js";

/** A number, a string such as "91/3", or CG:SHOP's `{ num, den }`. */
function coordinate(value: unknown): RationalLike {
  if (typeof value === "string" || typeof value === "number" || typeof value === "bigint") return value;
  if (value instanceof Rational) return value;
  if (isObject(value) && "num" in value) {
    return rational(coordinate(value.num)).divide(rational(coordinate(value.den ?? 1)));
  }
  const digits = digitsOf(value);
  if (digits === undefined) throw new InputError(`expected a number, but found ${described(value)}`);
  return digits;
}

/** `[x, y]`, perhaps with Z and M after them, or `{ x, y }`. */
export function jsonPoint(value: unknown): Point {
  if (value instanceof Point) return value;
  if (isObject(value))
    return point(coordinate("x" in value ? value.x : value.X), coordinate("y" in value ? value.y : value.Y));
  if (!Array.isArray(value) || value.length < 2 || value.length > 4) {
    throw new InputError(`expected a point such as [x, y], but found ${described(value)}`);
  }
  for (let i = 2; i < value.length; i++) if (value[i] !== null) coordinate(value[i]);
  return point(coordinate(value[0]), coordinate(value[1]));
}

export function jsonPoints(value: unknown, one: string = "vertex"): Point[] {
  const list = listOf(value, "points");
  checkVertices(list.length);
  return Array.from(list, (item, i) => {
    try {
      return jsonPoint(item);
    } catch (error) {
      throw placed(`${one} ${i + 1}`, error);
    }
  });
}

/** An outline and its holes. */
export function jsonRings(value: unknown): Point[][] {
  return Array.from(listOf(value, "rings"), (ring, i) => at(ringName(i), () => jsonPoints(ring)));
}
