import { Line } from "../../geometry/exact/line.js";
import { type Point, pointOfDoubles, pointOfHomogeneous } from "../../geometry/exact/point.js";
import { Rational } from "../../geometry/exact/rational.js";
import { atan2, cos, sin } from "../../support/elementary.js";
import { uncounted } from "../../support/work.js";

export const RADIANS_PER_DEGREE = Math.PI / 180;

/** In radians. A thousand times what a sine, a cosine or an arc tangent and their arguments are off by. */
export const ANGLE_MARGIN = 2 ** -38;

const EIGHTH_TURN = new Rational(45n);
const COMPASS = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
] as const;

/**
 * A vector at an angle in degrees. Only multiples of 45° have rational slopes, and those are exact. Any other is turned a
 * hair too far: anticlockwise (1) or clockwise (-1), whichever is safe.
 */
export function direction(degrees: Rational, safeSide: 1 | -1): readonly [number, number] {
  const eighths = degrees.divide(EIGHTH_TURN);
  const whole = Number(((eighths.floor() % 8n) + 8n) % 8n);
  const rest = eighths.subtract(new Rational(eighths.floor()));
  if (rest.sign() === 0) return COMPASS[whole];
  const angle = ((whole + rest.toNumber()) * Math.PI) / 4 + safeSide * ANGLE_MARGIN;
  return [cos(angle), sin(angle)];
}

/** The line from a guard that goes `ahead` steps towards the outside of a wall for `along` steps along it. Exact. */
export function ray(guard: Point, wall: Line, ahead: number, along: number): Line {
  const { x: p, y: q, w: scale } = pointOfDoubles(ahead, along).exact();
  const from = wall.from.exact();
  const to = wall.to.exact();
  const ux = to.x * from.w - from.x * to.w;
  const uy = to.y * from.w - from.y * to.w;
  const w = scale * from.w * to.w;
  const g = guard.exact();
  const [dx, dy] = [p * uy + q * ux, q * uy - p * ux];
  return new Line(guard, pointOfHomogeneous({ x: g.x * w + dx * g.w, y: g.y * w + dy * g.w, w: g.w * w }));
}

const angles = new WeakMap<Line, number>();

/** The direction of a wall in degrees, correct but for the last bits, wherever the wall lies. */
export function angleOf(wall: Line): number {
  const known = angles.get(wall);
  if (known !== undefined) return known;
  const { from, to } = wall;
  const radians = uncounted(() =>
    atan2(to.exactY.subtract(from.exactY).toNumber(), to.exactX.subtract(from.exactX).toNumber()),
  );
  angles.set(wall, radians / RADIANS_PER_DEGREE);
  return radians / RADIANS_PER_DEGREE;
}

/** By how many degrees two directions differ, from 0 to 180. */
export function turnBetween(first: number, second: number): number {
  const turn = Math.abs((first % 360) - (second % 360)) % 360;
  return Math.min(turn, 360 - turn);
}

/** The two headings with which a guard on a wall looks along it: with its cone's right edge, and with its left one. */
export function headingsAlong(wall: Line, coneWidth: number): [number, number] {
  return [angleOf(wall) + coneWidth / 2, angleOf(wall) + 180 - coneWidth / 2];
}

/** Whether no exact `direction` runs along a wall. */
export function isSlanted(wall: Line): boolean {
  return angleOf(wall) % 45 !== 0;
}
