import type { Line } from "../../geometry/exact/line.js";
import { rational } from "../../geometry/exact/rational.js";
import { cos, sin } from "../../support/elementary.js";
import { beside, inBoth, wallOf } from "../patch.js";
import { ANGLE_MARGIN, direction, RADIANS_PER_DEGREE, ray } from "./angles.js";
import type { Condition } from "./condition.js";
import type { Limit } from "./limit.js";

/** A point of a wall counts only if the guard is within `angle` degrees of the wall's normal there. */
function facing(angle: number): Limit | undefined {
  if (angle === 90) return undefined;
  const [ahead, along] = direction(rational(angle), -1);
  const cosine = cos(angle * RADIANS_PER_DEGREE);
  const sine = sin(angle * RADIANS_PER_DEGREE);
  return {
    judge({ at }) {
      const known = new Map<Line, Line[]>();
      return (patch) => {
        const wall = wallOf(patch) as Line;
        if (along <= 0) return "none";
        const rays = known.get(wall) ?? [ray(at, wall, ahead, -along), ray(at, wall, ahead, along)];
        known.set(wall, rays);
        return inBoth(beside(patch, rays[0], 1), beside(patch, rays[1], -1));
      };
    },
    mayCover({ x, y, blur, wall }) {
      if (!wall) return true;
      const ux = wall.to.x - wall.from.x;
      const uy = wall.to.y - wall.from.y;
      const length = Math.sqrt(ux * ux + uy * uy);
      // The blur is also more than the error of the wall's ends, which may tilt it.
      const tilt = ANGLE_MARGIN + blur / length;
      const isBeyond = (side: number): boolean =>
        x.every((_, i) => {
          const outside = (side * (ux * x[i] + uy * y[i]) * cosine - (ux * y[i] - uy * x[i]) * sine) / length;
          return outside > blur + tilt * (Math.abs(x[i]) + Math.abs(y[i]));
        });
      return !isBeyond(1) && !isBeyond(-1);
    },
    trim(track) {
      const { from, to } = track.wall as Line;
      const ux = to.x - from.x;
      const uy = to.y - from.y;
      track.keepLeftOf(cosine * uy - sine * ux, -sine * uy - cosine * ux);
      track.keepLeftOf(-cosine * uy - sine * ux, cosine * ux - sine * uy);
    },
  };
}

export const incidence: Condition<number> = {
  spec: { kind: "positive", most: 90, description: "a wall counts only within this angle of its normal" },
  field: { label: "Incidence", placeholder: "90°" },
  inWords: (degrees) => `a wall counts within ${degrees}° of its normal`,
  clash: (_, { cover }: { cover?: string }) =>
    cover === "walls" ? undefined : 'the option incidence is only for cover "walls"',
  limit: facing,
};
