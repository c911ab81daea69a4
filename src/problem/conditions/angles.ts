import { Rational } from "../../geometry/exact/rational.js";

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
  return [Math.cos(angle), Math.sin(angle)];
}
