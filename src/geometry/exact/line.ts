import { COST, countWork } from "../../support/work.js";
import { type Sign, signOf } from "./bigint.js";
import { crossError } from "./filter.js";
import type { Coefficients, Point } from "./point.js";

/** A point with a larger denominator takes notably longer to compute with. */
const LONG = 2n ** 128n;

export function lineCoefficients(from: Point, to: Point): Coefficients {
  const p = from.exact();
  const q = to.exact();
  return {
    a: p.y * q.w - p.w * q.y,
    b: p.w * q.x - p.x * q.w,
    c: p.x * q.y - p.y * q.x,
  };
}

export function exactSide(line: Coefficients, point: Point): Sign {
  const { x, y, w } = point.exact();
  countWork(COST.exactSide);
  if (w > LONG) countWork(COST.longExactSide);
  return signOf(line.a * x + line.b * y + line.c * w);
}

/** The directed line through two distinct points. It keeps its exact coefficients once they were needed. */
export class Line {
  private known: Coefficients | undefined;

  constructor(
    readonly from: Point,
    readonly to: Point,
  ) {
    this.known = undefined;
  }

  exact(): Coefficients {
    this.known ??= lineCoefficients(this.from, this.to);
    return this.known;
  }

  /** 1 if the point is on the left, -1 on the right, 0 on the line. */
  side(point: Point): Sign {
    const { from, to } = this;
    const ux = to.x - from.x;
    const uy = to.y - from.y;
    const vx = point.x - from.x;
    const vy = point.y - from.y;
    const cross = ux * vy - uy * vx;
    const bound = crossError(ux, uy, from.error + to.error, vx, vy, from.error + point.error);
    if (cross > bound) return 1;
    if (cross < -bound) return -1;
    if (point === from || point === to || point.wasMadeOn(this)) return 0;
    return exactSide(this.exact(), point);
  }

  /** 1 if the other line points to the left of this one, -1 to the right, 0 if they are parallel. */
  turn(other: Line): Sign {
    const ux = this.to.x - this.from.x;
    const uy = this.to.y - this.from.y;
    const vx = other.to.x - other.from.x;
    const vy = other.to.y - other.from.y;
    const cross = ux * vy - uy * vx;
    const bound = crossError(ux, uy, this.from.error + this.to.error, vx, vy, other.from.error + other.to.error);
    if (cross > bound) return 1;
    if (cross < -bound) return -1;
    if (other === this) return 0;
    countWork(COST.exactTurn);
    const p = this.exact();
    const q = other.exact();
    return signOf(p.a * q.b - p.b * q.a);
  }
}
