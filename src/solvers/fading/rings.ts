import { Line } from "../../geometry/exact/line.js";
import { type Point, pointOfDoubles, pointOfHomogeneous } from "../../geometry/exact/point.js";
import { acos, cos, exp, log, sin } from "../../support/elementary.js";
import { COST, countWork } from "../../support/work.js";
import { apart, type Falloff, type Place } from "./falloff.js";

/** Far more than rounding can move the corners of a ring, as a share of its radius. */
const PLAY = 2 ** -30;

/**
 * The radii of the rings, which are regular polygons inscribed in circles. What arrives inside a ring is at most 1 + ε
 * times less than ρ: the polygon loses up to a quarter of that factor, and the step from ring to ring the rest.
 */
export class Steps {
  readonly falloff: Falloff;
  readonly radii: number[] = [];
  private readonly sides: number;
  private readonly refinement: number;
  /** A ring holds the circle of this share of its radius. */
  readonly inner: number;
  private readonly shares: number[];

  /** Each refinement doubles the sides of the last ring, which loses the light between itself and the rim. */
  constructor(falloff: Falloff, epsilon: number, refinement: number) {
    const { alpha, radius = Number.POSITIVE_INFINITY } = falloff.fading;
    const allowance = 0.99 * log(1 + epsilon);
    this.refinement = refinement;
    this.falloff = falloff;
    this.sides = 8 * Math.ceil(Math.PI / acos(exp(-allowance / (4 * Math.max(1, alpha)))) / 8);
    this.inner = cos(Math.PI / this.sides) * (1 - 2 * PLAY);
    const growth = exp(allowance / alpha) * this.inner;
    const last = Math.min(Math.max(0, radius - 1024 * falloff.blur), 2 * falloff.diameter);
    for (let next = 1; next < last; next *= growth) this.radii.push(next);
    this.radii.push(last);
    this.shares = this.radii.map((one) => falloff.atLeast(one));
  }

  /** The share of the light that all of a ring gets. Outside the last there is none. */
  shareOf(ring: number): number {
    return this.shares[ring] ?? 0;
  }

  sideCount(ring: number): number {
    return ring === this.radii.length - 1 ? this.sides << this.refinement : this.sides;
  }

  /** The first ring whose radius is at least this. */
  reaching(distance: number): number {
    let [low, high] = [0, this.radii.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.radii[middle] < distance) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** The rings round one guard, as exact polygons that are built when first needed. */
export class Rings {
  private readonly place: Place;
  private readonly known: Map<number, Line[]> = new Map();

  constructor(
    private readonly steps: Steps,
    private readonly centre: Point,
  ) {
    this.place = steps.falloff.place(centre);
  }

  /** The first ring that holds all these points. */
  holding(points: readonly Point[]): number {
    countWork(COST.ringLookup * points.length);
    const { radii, inner, falloff } = this.steps;
    let ring = 0;
    for (const point of points) {
      const distance = apart(this.place, falloff.place(point));
      const holds = (): boolean =>
        distance + falloff.blur < radii[ring] * inner || this.sidesOf(ring).every((side) => side.side(point) >= 0);
      if (distance - falloff.blur > radii[ring]) ring = this.steps.reaching(distance - falloff.blur);
      while (ring < radii.length && !holds()) ring++;
    }
    return ring;
  }

  /** A line through a convex region, if that may reach into a ring that does not hold all of it. */
  sideAcross(corners: readonly Point[]): Line | undefined {
    const ring = this.holding(corners) - 1;
    if (ring < 0) return undefined;
    let across: Line | undefined;
    countWork(COST.ringSide * this.steps.sideCount(ring));
    for (const line of this.sidesOf(ring)) {
      if (!corners.some((corner) => line.side(corner) < 0)) continue;
      if (!corners.some((corner) => line.side(corner) > 0)) return undefined;
      across ??= line;
    }
    return across;
  }

  private sidesOf(ring: number): Line[] {
    const known = this.known.get(ring);
    if (known) return known;
    const sides = this.steps.sideCount(ring);
    const radius = this.steps.radii[ring] * (1 - PLAY);
    const c = this.centre.exact();
    const corners = Array.from({ length: sides }, (_, k) => {
      const angle = (2 * Math.PI * k) / sides;
      const short = (share: number): number => (Math.round(share * 2 ** 40) / 2 ** 40) * radius;
      const { x, y, w } = pointOfDoubles(short(cos(angle)), short(sin(angle))).exact();
      return pointOfHomogeneous({ x: c.x * w + x * c.w, y: c.y * w + y * c.w, w: c.w * w });
    });
    const lines = corners.map((corner, k) => new Line(corner, corners[(k + 1) % sides]));
    this.known.set(ring, lines);
    return lines;
  }
}
