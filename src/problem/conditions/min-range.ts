import { moved } from "../../geometry/exact/circles.js";
import { Line } from "../../geometry/exact/line.js";
import type { Point } from "../../geometry/exact/point.js";
import { inUnitsOf } from "../../geometry/floor/scale.js";
import { boxOf } from "../../geometry/polygon/doubles.js";
import { atan2, cos, sin } from "../../support/elementary.js";
import type { Length } from "../../support/lengths.js";
import { beside, type Overlap, type Patch } from "../patch.js";
import type { Condition } from "./condition.js";
import type { Limit } from "./limit.js";

/** The blind disc is replaced by a polygon with this many sides round it, whose corners stick out by 0.03%. */
const SIDES = 128;
const STEP = (2 * Math.PI) / SIDES;

/** One side of that polygon, with the disc on its right. Those along the axes touch the disc if its radius is short. */
function sideOf(centre: Point, radius: number, side: number): Line {
  const isExact = side % (SIDES / 4) === 0 && Number.isInteger(radius * 1024) && radius < 2 ** 20;
  const [x, y] = [cos, sin].map((of) =>
    isExact ? radius * Math.round(of(side * STEP)) : radius * (1 + 2 ** -36) * of(side * STEP),
  );
  const foot = moved(centre, x, y);
  return new Line(foot, moved(foot, y, -x));
}

function blindDisc(radius: number): Limit | undefined {
  if (radius === 0) return undefined;
  return {
    judge({ at }) {
      const sides: Line[] = [];
      return (patch: Patch): Overlap => {
        const { left, bottom, right, top } = boxOf(patch.corners);
        const facing = Math.round(atan2((bottom + top) / 2 - at.y, (left + right) / 2 - at.x) / STEP);
        for (let k = 0; k < SIDES; k++) {
          const side = (facing + SIDES + k) % SIDES;
          sides[side] ??= sideOf(at, radius, side);
          const overlap = beside(patch, sides[side]);
          if (overlap !== "none") return overlap;
        }
        return "none";
      };
    },
    mayCover: ({ x, y, blur }) => x.some((_, i) => Math.sqrt(x[i] ** 2 + y[i] ** 2) + blur >= radius),
    trim: (track) => track.drop(() => track.keepWithin(radius / cos(STEP / 2))),
  };
}

export const minRange: Condition<number, Length> = {
  spec: { kind: "length", mayBeZero: true, description: "a guard covers nothing nearer" },
  field: { label: "Least range", placeholder: "0" },
  inWords: (radius) => `the least range is ${radius}`,
  stated: (radius, rooms) => inUnitsOf(rooms, radius),
  clash: (radius, { range = Number.POSITIVE_INFINITY }: { range?: number }) =>
    radius < range ? undefined : `the option minRange must be less than the range, but is ${radius}`,
  limit: blindDisc,
};
