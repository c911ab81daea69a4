import { InputError } from "../../support/input-error.js";
import { type Length, splitLength, UNIT_NAMES } from "../../support/lengths.js";
import { type Rational, rational } from "../exact/rational.js";
import { metresPerDegree, UNITS } from "../polygon/axes.js";
import type { Polygon } from "../polygon/polygon.js";
import { Page } from "./page.js";

/** What tells how large a plan is. */
export type Sited = Pick<Polygon, "outline" | "axes" | "system" | "unit">;

const WEB_MERCATOR = /^EPSG:(3857|3785|900913|102100)$/;
/** UTM on WGS 84, ETRS89 and NAD83, and the grids of Britain, France, the Netherlands and Switzerland. */
const GRID_IN_METRES = /^EPSG:(32[67]\d\d|258\d\d|269[0-2]\d|27700|2154|28992|2056)$/;
const EQUATOR_RADIUS = 6_378_137;
/** In metres. A plan of another size most likely has another unit than it is said to. */
const [SMALLEST_PLAN, LARGEST_PLAN] = [2, 5000];

/** Web Mercator stretches more the farther it is from the equator, and north and east all but alike. */
function mercatorUnit(rooms: readonly Sited[]): Rational {
  const latitude = (Math.atan(Math.sinh(rooms[0].outline[0].y / EQUATOR_RADIUS)) * 180) / Math.PI;
  const [east] = metresPerDegree(latitude);
  return rational((east / ((EQUATOR_RADIUS * Math.PI) / 180)).toPrecision(6));
}

/** The metres in a plan's unit of length, or why they are not known. For longitude and latitude that unit is the metre. */
export function metresPerUnit(rooms: readonly Sited[]): Rational | InputError {
  const { axes, system = "", unit = system } = rooms[0];
  if (axes === "lon-lat" || GRID_IN_METRES.test(unit)) return rational(1);
  if (WEB_MERCATOR.test(unit)) return mercatorUnit(rooms);
  const metres = UNITS.get(unit);
  const advice = "say what one unit is, with --unit mm, cm, m, in or ft";
  if (!metres)
    return new InputError(`the file does not state its unit: ${advice}. If it is in degrees, add --axes lon-lat`);
  const size = new Page(rooms, 1).extent * rational(metres).toNumber();
  if (size >= SMALLEST_PLAN && size <= LARGEST_PLAN) return rational(metres);
  return new InputError(
    `if its unit is ${unit}, the whole plan is ${Number(size.toPrecision(3))} m long, which no building is: ${advice}`,
  );
}

/** A length in a plan's own units. */
export function inUnitsOf(rooms: readonly Sited[], length: Length): number {
  if (typeof length === "number") return length;
  const parts = splitLength(length);
  if (!parts) throw new InputError(`${JSON.stringify(length)} is no length`);
  const unit = metresPerUnit(rooms);
  if (unit instanceof InputError) throw unit;
  const metres = rational(parts.amount).multiply(rational(UNITS.get(UNIT_NAMES[parts.unit]) ?? 1));
  return metres.divide(unit).toNumber();
}
