import type { ConvexPiece } from "../../geometry/arrangement/convex-piece.js";
import { pointAlong } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { rationalOfDouble } from "../../geometry/exact/rational.js";
import { COST, countWork } from "../../support/work.js";
import type { SolverRun } from "../run.js";
import type { Darkest, Light, Method } from "./darkest.js";
import { apart, type Falloff, type Place, ROUNDING } from "./falloff.js";
import { rimSide, simplePointNear } from "./rim.js";

/** The point A + u (B - A) + v (C - A) of the first simplex. A segment has no C, and v is 0. */
interface Corner extends Place {
  readonly u: number;
  readonly v: number;
  /** For a corner of the first simplex: the lights that are exactly the radius away. */
  readonly onRimOf?: readonly Light[];
}

/** A simplex of this many blurs across is not halved again. */
const SMALLEST = 64;

/** How far, as a share, a witness may move to a simple point, and how much brighter that may be. */
const SNAP = 2 ** -23;

/** Light is sampled this share of the way inside the first simplex, since more lights may see its boundary. */
const INSET = 2 ** -26;

function between(a: Corner, b: Corner, share: number): Corner {
  const mix = (from: number, to: number): number => from + share * (to - from);
  return { x: mix(a.x, b.x), y: mix(a.y, b.y), u: mix(a.u, b.u), v: mix(a.v, b.v) };
}

function exactPoint([a, b, c = b]: readonly Point[], { u, v }: Corner): Point {
  const share = rationalOfDouble(u).add(rationalOfDouble(v));
  return pointAlong(a, pointAlong(b, c, rationalOfDouble(v).divide(share)), share);
}

/** Simplex partitioning: triangles are halved at their longest side until the bound on each is good enough. */
export class ContinuousMethod implements Method {
  /** Witnesses that stand for a whole smallest simplex. */
  private readonly vague: WeakSet<Point> = new WeakSet();

  constructor(
    private readonly run: SolverRun,
    private readonly falloff: Falloff,
  ) {}

  share(guard: Point, point: Point): number {
    const { falloff } = this;
    const play = this.vague.has(point) ? 4 * SMALLEST * falloff.blur : 0;
    return falloff.atLeast(apart(falloff.place(guard), falloff.place(point)) + play);
  }

  bound({ corners }: ConvexPiece, lights: readonly Light[]): number {
    return this.boundOn(
      corners.map((corner) => this.falloff.place(corner)),
      lights,
    );
  }

  search(piece: ConvexPiece, lights: readonly Light[], darkest: Darkest): void {
    for (const part of this.run.model.target.partsOf(piece)) {
      if (part.length === 2) this.partition(part, lights, darkest);
      for (let i = 2; i < part.length; i++) this.partition([part[0], part[i - 1], part[i]], lights, darkest);
    }
  }

  private partition(simplex: readonly Point[], lights: readonly Light[], darkest: Darkest): void {
    const first = simplex.map((point, i) => this.firstCorner(point, i, lights));
    // The bounds leave out a corner on a rim, so it gets a look of its own.
    for (const point of simplex.filter((_, i) => first[i].onRimOf))
      darkest.accept(this.lightOn(point, darkest), () => point);
    const middle = between(between(first[0], first[1], 0.5), first[first.length - 1], 0.25);
    const sample = (corner: Corner): void => {
      const inset = between(corner, middle, INSET);
      darkest.found(this.lightAt(inset, lights), () => exactPoint(simplex, inset));
    };
    for (const corner of [middle, ...first]) sample(corner);
    const open = [{ corners: first, bound: this.boundOn(first, lights) }];
    for (let part = open.pop(); part; part = open.pop()) {
      const { corners, bound } = part;
      if (darkest.settles(bound)) continue;
      const lengths = corners.map((corner, i) => apart(corner, corners[(i + 1) % corners.length]));
      const from = lengths.indexOf(Math.max(...lengths));
      const to = (from + 1) % corners.length;
      const half = between(corners[from], corners[to], 0.5);
      if (lengths[from] < SMALLEST * this.falloff.blur) {
        darkest.accept(bound, () =>
          this.witnessNear(exactPoint(simplex, between(half, middle, INSET / 16)), bound, darkest),
        );
        continue;
      }
      sample(half);
      const halves = [corners.with(from, half), corners.with(to, half)];
      open.push(
        ...halves.map((one) => ({ corners: one, bound: this.boundOn(one, lights) })).sort((a, b) => b.bound - a.bound),
      );
    }
  }

  private firstCorner(point: Point, position: number, lights: readonly Light[]): Corner {
    const { falloff } = this;
    const place = falloff.place(point);
    const rims = lights.filter(
      (light) => falloff.isNearRim(apart(light, place)) && rimSide(falloff.fading, light.view.origin, point) === 0,
    );
    return {
      ...place,
      u: Number(position === 1),
      v: Number(position === 2),
      onRimOf: rims.length > 0 ? rims : undefined,
    };
  }

  /** Halving only fails where rims meet. If they meet in a simple point that is as dark, that is the true witness. */
  private witnessNear(point: Point, light: number, darkest: Darkest): Point {
    const simple = simplePointNear(point, this.falloff.diameter * SNAP);
    const counts = simple && this.run.model.target.holds(simple);
    if (counts && this.lightOn(simple, darkest) <= light * (1 + SNAP)) return simple;
    this.vague.add(point);
    return point;
  }

  /** Never more than the true light. */
  private lightOn(point: Point, { lights }: Darkest): number {
    let sum = 0;
    for (const { view, weight } of lights) {
      const share = this.share(view.origin, point);
      if (share > 0 && view.contains(point)) sum += weight * share;
    }
    return sum;
  }

  /** Never less than the true light of these lights. */
  private lightAt(place: Place, lights: readonly Light[]): number {
    let sum = 0;
    for (const light of lights) sum += light.weight * this.falloff.atMost(apart(light, place));
    return sum;
  }

  /**
   * Each light gives a convex region at least what it gives the farthest corner. Better: d^-α is convex in d², so it
   * lies above its tangent at that corner, which is concave in the point, also when capped at 1. A sum of concave
   * functions is least at a corner. The error of this falls with the square of the region's size.
   */
  private boundOn(corners: readonly (Place & Partial<Corner>)[], lights: readonly Light[]): number {
    const { falloff } = this;
    const slope = falloff.fading.alpha / 2;
    countWork(COST.simplex);
    countWork(COST.lightOnSimplex * lights.length);
    const sums = corners.map(() => 0);
    const distances = corners.map(() => 0);
    for (const light of lights) {
      let farthest = 0;
      for (let i = 0; i < corners.length; i++) {
        distances[i] = apart(light, corners[i]);
        farthest = Math.max(farthest, distances[i]);
      }
      const isInside = (corner: Partial<Corner>, i: number): boolean =>
        falloff.atLeast(distances[i]) > 0 || corner.onRimOf?.includes(light) === true;
      const touchesRim = falloff.isNearRim(farthest) && corners.every(isInside);
      const least = touchesRim ? falloff.atLeastInside(farthest) : falloff.atLeast(farthest);
      const touch = Math.max(1, farthest + falloff.blur);
      for (let i = 0; i < corners.length; i++) {
        const gain = slope * Math.max(0, 1 - ROUNDING - ((distances[i] + falloff.blur) / touch) ** 2);
        sums[i] += light.weight * Math.min(1 - ROUNDING, least * (1 + gain));
      }
    }
    return Math.min(...sums);
  }
}
