import { moved } from "../../geometry/exact/circles.js";
import { Line } from "../../geometry/exact/line.js";
import { Rational, rational } from "../../geometry/exact/rational.js";
import { cos, sin } from "../../support/elementary.js";
import { beside, inBoth, inEither } from "../patch.js";
import { ANGLE_MARGIN, direction, headingsAlong, isSlanted, RADIANS_PER_DEGREE, ray, turnBetween } from "./angles.js";
import type { Condition } from "./condition.js";
import type { Limit, Sensor } from "./limit.js";

/** Narrower than this, the margins of the two edges could overlap. Such a cone counts as empty. */
const NARROWEST = 1e-6;

/**
 * No number of degrees is the direction of a slanted wall. So a heading that is this near to putting an edge of the cone along
 * the guard's own wall stands for the one that does. In radians it is far less than `ANGLE_MARGIN`, for which all bounds allow.
 */
const ALONG_WALL = 2 ** -36;

/** The right and the left edge of a sensor's cone. Where one is not exact, it is turned a hair inwards. */
function edgesOf({ at, heading }: Sensor, fov: number, walls: readonly Line[]): [Line, Line] {
  for (const wall of walls.filter(isSlanted)) {
    const [isRightAlong, isLeftAlong] = headingsAlong(wall, fov).map((one) => turnBetween(one, heading) <= ALONG_WALL);
    const [cos, sin] = direction(rational(fov), -1);
    if (isRightAlong) return [ray(at, wall, 0, 1), ray(at, wall, -sin, cos)];
    if (isLeftAlong) return [ray(at, wall, -sin, -cos), ray(at, wall, 0, -1)];
  }
  const half = rational(fov).divide(new Rational(2n));
  return [
    new Line(at, moved(at, ...direction(rational(heading).subtract(half), 1))),
    new Line(at, moved(at, ...direction(rational(heading).add(half), -1))),
  ];
}

/** A guard covers only a closed cone of `fov` degrees round its heading. */
function cone(fov: number): Limit | undefined {
  if (fov === 360) return undefined;
  const isConvex = fov <= 180;
  const edges = { heading: Number.NaN, rightX: 0, rightY: 0, leftX: 0, leftY: 0 };
  return {
    coneWidth: fov,
    judge(sensor, walls) {
      if (fov < NARROWEST) return () => "none";
      const [right, left] = edgesOf(sensor, fov, walls);
      // The margins could make a cone of a hair over 180° narrower than that, and the two half-planes then too much.
      const join = fov < 180 + NARROWEST ? inBoth : inEither;
      return (patch) => join(beside(patch, right, 1), beside(patch, left, -1));
    },
    // Some heading covers any one witness. Which of them go together is for `headingsFor` to say.
    mayCover: () => true,
    trim(track, { heading }) {
      if (heading !== edges.heading) {
        // A hair too wide, or rounding would lose a wall that lies just along an edge.
        const right = (heading - fov / 2) * RADIANS_PER_DEGREE - ANGLE_MARGIN;
        const left = (heading + fov / 2) * RADIANS_PER_DEGREE + ANGLE_MARGIN;
        edges.heading = heading;
        edges.rightX = cos(right);
        edges.rightY = sin(right);
        edges.leftX = cos(left);
        edges.leftY = sin(left);
      }
      const keep = (sign: number): void => {
        track.keepLeftOf(sign * edges.rightX, sign * edges.rightY);
        track.keepLeftOf(-sign * edges.leftX, -sign * edges.leftY);
      };
      if (isConvex) keep(1);
      else track.drop(() => keep(-1));
    },
  };
}

export const fov: Condition<number> = {
  spec: { kind: "positive", most: 360, description: "each guard sees a cone this many degrees wide" },
  field: { label: "Cone (°)", placeholder: "360" },
  inWords: (degrees) => `each guard sees a cone of ${degrees}°`,
  limit: cone,
};
