import { quotientToNumber } from "../../geometry/exact/bigint.js";
import type { Point } from "../../geometry/exact/point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { Fading } from "../../problem/problem.js";
import { exp, log } from "../../support/elementary.js";
import { InputError } from "../../support/input-error.js";
import { rimSide } from "./rim.js";

/** A point in doubles, measured from the gallery's first vertex. */
export interface Place {
  readonly x: number;
  readonly y: number;
}

/** Covers the relative error of a power, of a weight's double, and of a sum of up to a million terms. */
export const ROUNDING = 2 ** -32;

/** Weights are scaled by this much more than was proven, so that a second check with its own rounding agrees. */
export const SAFETY = 1 + 2 ** -28;

/** Beyond this, lengths or weights would leave the range of doubles when multiplied. */
const LARGEST = 1e100;

export function apart(a: Place, b: Place): number {
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** The survey's ρ: the share of a light that arrives at some distance. */
export function fade({ alpha, radius = Number.POSITIVE_INFINITY }: Fading, distance: number): number {
  if (distance >= radius) return 0;
  if (distance <= 1) return 1;
  return alpha === 2 ? 1 / (distance * distance) : exp(-alpha * log(distance));
}

export function exactOffset(from: Point, to: Point): Place {
  const p = from.exact();
  const q = to.exact();
  return {
    x: quotientToNumber(q.x * p.w - p.x * q.w, p.w * q.w),
    y: quotientToNumber(q.y * p.w - p.y * q.w, p.w * q.w),
  };
}

/** Proven bounds on ρ between the points of one gallery. ρ is irrational, so they are doubles with a margin. */
export class Falloff {
  readonly fading: Fading;
  /** No two points of the gallery are farther apart. */
  readonly diameter: number;
  /** Bounds the error of a distance between places, many times over: they may have been halved thousands of times. */
  readonly blur: number;
  private readonly origin: Point;
  private readonly endless: Fading;

  constructor(gallery: Polygon, fading: Fading) {
    const { alpha, radius = Number.POSITIVE_INFINITY } = fading;
    if (!(alpha >= 0 && Number.isFinite(alpha)))
      throw new InputError(`alpha must be finite and not negative, but is ${alpha}`);
    if (!(radius > 0)) throw new InputError(`the radius must be above 0, but is ${radius}`);
    this.fading = Number.isFinite(radius) ? { alpha, radius } : { alpha };
    this.endless = { alpha };
    this.origin = gallery.vertices[0];
    const reach = gallery.outline.reduce(
      (most, v) => Math.max(most, apart(exactOffset(this.origin, v), { x: 0, y: 0 })),
      0,
    );
    this.blur = reach * 2 ** -36 + 1e-140;
    this.diameter = 2 * (reach + this.blur);
    if (!(this.diameter < LARGEST && Math.min(radius, this.diameter) ** alpha < LARGEST)) {
      throw new InputError(
        `light that fades with alpha ${alpha} is too faint for doubles across this gallery: scale the gallery down`,
      );
    }
  }

  /** Within a sixteenth of the blur, in each coordinate. */
  place(point: Point): Place {
    const { origin } = this;
    const isSharp = point.error + origin.error <= this.blur / 32;
    return isSharp ? { x: point.x - origin.x, y: point.y - origin.y } : exactOffset(origin, point);
  }

  /** At most the true ρ, for places this far apart. */
  atLeast(distance: number): number {
    return fade(this.fading, distance + this.blur) * (1 - ROUNDING);
  }

  /** The same for places that are known to be nearer than the radius. */
  atLeastInside(distance: number): number {
    return fade(this.endless, distance + this.blur) * (1 - ROUNDING);
  }

  /** Whether places this far apart may be just the radius apart. */
  isNearRim(distance: number): boolean {
    return Math.abs(distance - (this.fading.radius ?? Number.POSITIVE_INFINITY)) <= this.blur;
  }

  /** At least the true ρ, for places this far apart. */
  atMost(distance: number): number {
    return fade(this.fading, Math.max(0, distance - this.blur)) * (1 + ROUNDING);
  }

  /** The same for two points, where it is decided exactly whether the light reaches. */
  atMostBetween(a: Point, b: Point): number {
    const distance = apart(this.place(a), this.place(b));
    return this.isNearRim(distance) && rimSide(this.fading, a, b) >= 0 ? 0 : this.atMost(distance);
  }
}
